// Packs the built extension as rt.vsix.
import { createVSIX } from "@vscode/vsce";

// Everything is bundled, and with no repository to point to, the links of the README stay relative.
await createVSIX({
  packagePath: "rt.vsix",
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});

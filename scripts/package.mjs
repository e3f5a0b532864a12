// Packs the built extension as rt.vsix.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createVSIX } from "@vscode/vsce";

const PAGE = "out/extension-page.md";

/** The extension's page cannot load the extension's own files, so pictures are embedded and links to files become text. */
function standalone(markdown) {
  return markdown.replace(
    /```.*?```|`[^`\n]*`|(!?)\[([^\]]*)\]\((?!https:)([^)]*)\)/gs,
    (code, isImage, text, path) => {
      if (path === undefined) return code;
      return isImage ? `![${text}](data:image/png;base64,${readFileSync(path, "base64")})` : text;
    },
  );
}

mkdirSync("out", { recursive: true });
writeFileSync(PAGE, standalone(readFileSync("README.md", "utf8")));
await createVSIX({
  packagePath: "rt.vsix",
  readmePath: PAGE,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});

// Builds the extension, checks the tour, and opens it in VS Code if that is installed.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

await import("../esbuild.mjs");
await import("./package.mjs");

console.log("\nThe tour's types, and its one deliberate error:\n");
spawnSync(process.execPath, ["dist/rt.js", "check", "--types", "examples/tour.rt"], { stdio: "inherit" });

/** On Windows, `code` is a batch file, which only a shell can start. @param {string[]} args @returns {boolean} */
function code(...args) {
  const shell = process.platform === "win32";
  return spawnSync("code", shell ? args.map((arg) => `"${arg}"`) : args, { stdio: "ignore", shell }).status === 0;
}

if (
  code("--version") &&
  code(`--extensionDevelopmentPath=${resolve(".")}`, resolve("examples"), resolve("examples/tour.rt"))
) {
  console.log("\nOpened the tour in VS Code, with the extension loaded. To keep it: code --install-extension rt.vsix");
} else {
  console.log(
    '\nVS Code\'s `code` command could not be started. To install the extension, run "Extensions: Install from VSIX…"',
  );
  console.log(`in VS Code and choose ${resolve("rt.vsix")}. Then open examples/tour.rt.`);
}

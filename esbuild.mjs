// Bundles the command, the server, the API, the extension and the playground into dist/.
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { ASSET_EXTENSIONS, loadAsset } from "./scripts/assets.cjs";
import { buildPlayground } from "./scripts/build-playground.mjs";
import { noticesFor } from "./scripts/notices.mjs";

/** @type {import("esbuild").Plugin} */
const assets = {
  name: "assets",
  setup(bundler) {
    for (const extension of ASSET_EXTENSIONS) {
      bundler.onLoad({ filter: new RegExp(`\\${extension}$`) }, ({ path }) => ({
        contents: loadAsset(path, extension),
        loader: "text",
      }));
    }
  },
};

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

/** @type {import("esbuild").BuildOptions} */
const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  // Names stay, so that a logged stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 400,
  sourcemap: true,
  metafile: true,
  legalComments: "none",
  logLevel: "warning",
  define: { RT_VERSION: JSON.stringify(version) },
  // The rest of Ohm compiles grammars and makes semantics, which rt does not do once it is built.
  alias: { "ohm-js": "./node_modules/ohm-js/src/main-kernel.js" },
  plugins: [assets],
};

/** @type {import("esbuild").BuildOptions} */
const browser = { ...common, platform: "browser", target: "es2022" };

// VS Code needs `main` to name the extension. Whatever else loads `main`, and not `exports`, wants the API.
const API_OUTSIDE_EDITOR = `"use strict";
try { require("vscode"); } catch { module.exports = require("./api.js"); return; }`;

rmSync("dist", { recursive: true, force: true });
const workers = build({
  ...browser,
  entryPoints: { server: "server/src/lsp/in-worker.ts", sandbox: "server/src/sandbox/main.ts" },
  outdir: "dist/web",
  external: ["node:worker_threads"],
  sourcemap: "external",
});
const playground = buildPlayground(browser, workers);
const results = await Promise.all([
  build({ ...common, entryPoints: ["server/src/cli/main.ts"], outfile: "dist/command.js", external: ["./server.js"] }),
  build({ ...common, entryPoints: ["server/src/lsp/in-node.ts"], outfile: "dist/server.js" }),
  build({ ...common, entryPoints: ["server/src/api.ts"], outfile: "dist/api.js" }),
  build({
    ...common,
    entryPoints: ["client/src/extension.ts"],
    outfile: "dist/extension.js",
    external: ["vscode"],
    banner: { js: API_OUTSIDE_EDITOR },
  }),
  build({ ...browser, entryPoints: ["client/src/webview/graph.ts"], outfile: "dist/graph.js" }),
  build({
    ...browser,
    entryPoints: ["client/src/web-extension.ts"],
    outfile: "dist/web/extension.js",
    format: "cjs",
    external: ["vscode"],
  }),
  workers,
]);
await playground;
// esbuild escapes other characters than ASCII everywhere but in regular expressions.
const command = readFileSync("dist/command.js", "utf8").replace(
  /[^\0-\x7f]/g,
  (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
);
writeFileSync("dist/command.js", command);
await build({
  ...common,
  entryPoints: ["server/src/cli/launch.ts"],
  outfile: "dist/rt.js",
  define: { RT_BUILD: JSON.stringify(createHash("sha1").update(command).digest("hex")) },
  banner: { js: "#!/usr/bin/env node" },
});
chmodSync("dist/rt.js", 0o755);
// Editors other than VS Code open these copies for "go to definition".
mkdirSync("dist/std");
const standard = readdirSync("server/src/std").filter((name) => name.endsWith(".rt"));
for (const [from, to] of [
  ["analysis/prelude.rt", "prelude.rt"],
  ...standard.map((name) => [`std/${name}`, `std/${name}`]),
]) {
  copyFileSync(`server/src/${from}`, `dist/${to}`);
  chmodSync(`dist/${to}`, 0o444);
}
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesFor(results));

// The benchmark is bundled too, so that it times the code as it is shipped.
if (process.argv.includes("--bench")) {
  await build({
    ...common,
    entryPoints: ["bench/main.ts"],
    outfile: "out/bench/main.js",
    external: ["typescript/package.json"],
  });
}

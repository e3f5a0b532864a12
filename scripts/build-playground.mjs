// Makes the playground's static site in dist/playground/. Its two workers are the web extension's.
import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { build } from "esbuild";
import { noticesFor } from "./notices.mjs";

const SOURCES = "client/src/playground";
const SITE = "dist/playground";

/** @param {string} folder @param {RegExp} wanted @returns {Record<string, string>} the texts, by their paths in it */
function textsIn(folder, wanted) {
  const paths = readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => wanted.test(path) && statSync(join(folder, path)).isFile());
  return Object.fromEntries(
    paths.toSorted().map((path) => [path, readFileSync(join(folder, path), "utf8").replaceAll("\r\n", "\n")]),
  );
}

/** @type {import("esbuild").Plugin} */
const content = {
  name: "content",
  setup(bundler) {
    bundler.onResolve({ filter: /^rt:content$/ }, ({ path }) => ({ path, namespace: "content" }));
    bundler.onLoad({ filter: /./, namespace: "content" }, () => ({
      contents: JSON.stringify({ examples: textsIn("examples", /\.(rt|txt)$/), pages: textsIn("docs", /\.md$/) }),
      loader: "json",
    }));
  },
};

/** @param {import("esbuild").BuildOptions} options @param {Promise<import("esbuild").BuildResult>} workers */
export async function buildPlayground(options, workers) {
  const page = build({
    ...options,
    entryPoints: {
      main: `${SOURCES}/main.ts`,
      page: `${SOURCES}/styles/page.css`,
      editor: `${SOURCES}/styles/editor.css`,
    },
    outdir: SITE,
    minifyIdentifiers: true,
    sourcemap: false,
    plugins: [...options.plugins, content],
  });
  const results = await Promise.all([page, workers]);
  for (const name of ["index.html", "icon.svg"]) copyFileSync(join(SOURCES, name), join(SITE, name));
  for (const name of ["server.js", "sandbox.js"]) copyFileSync(join("dist/web", name), join(SITE, name));
  writeFileSync(join(SITE, "THIRD-PARTY-NOTICES.txt"), noticesFor(results));
}

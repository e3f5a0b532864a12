// The licences of the packages that end up in the bundles.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** @param {import("esbuild").BuildResult[]} builds @returns {string} */
export function noticesFor(builds) {
  const bundledFiles = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(bundledFiles.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...folders].toSorted().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : ""}\n`;
  });
  return notices.join(`\n${"-".repeat(80)}\n\n`);
}

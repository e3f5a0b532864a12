// Installs the dependencies if they are missing or out of date, so that each npm script works on a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** @param {string} path @returns {any} */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

const { packages } = readJson("package-lock.json");
const isInstalled = Object.keys(readJson("package.json").devDependencies).every((name) => {
  const folder = `node_modules/${name}`;
  return (
    existsSync(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === packages[folder]?.version
  );
});

if (!isInstalled) {
  // An npm that runs this script passes its own settings down, and the tools belong here whatever those say.
  const here = "--global=false --location=project --dry-run=false";
  // On Windows, npm is a batch file, which only a shell can start. Standard output is left to `npm pack`.
  const { status } = spawnSync(`npm ci ${here} --include=dev --ignore-scripts --no-audit --no-fund`, {
    stdio: ["inherit", process.stderr, "inherit"],
    shell: true,
  });
  if (status !== 0) process.exit(status ?? 1);
}

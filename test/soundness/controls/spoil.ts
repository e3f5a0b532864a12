// Builds the trials with a spoiled checker. It all happens in memory, and no source file changes.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import { compileFunction } from "node:vm";
import { build } from "esbuild";
import { ASSET_EXTENSIONS, loadAsset } from "../../../scripts/assets.cjs";

const pathOf = ({ file }) => join(__dirname, "../../../server/src/checker", file);

export const loaderOf = ({ file }) => (extname(file) === ".ts" ? "ts" : "text");

/** The text of the spoiled file. Throws if the spoiling no longer fits the source. */
export function spoiledSource(spoiling) {
  const { name, file, piece, replacement } = spoiling;
  const pattern = new RegExp(piece.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/\s+/g, "\\s+"));
  const around = readFileSync(pathOf(spoiling), "utf8").split(pattern);
  if (around.length !== 2)
    throw new Error(`"${name}" needs \`${piece}\` once in ${file}, and finds it ${around.length - 1} times`);
  return around.join(replacement);
}

const assets = new Map();

function spoiler(spoiling) {
  const load = ({ path }) => {
    if (path === pathOf(spoiling)) return { contents: spoiledSource(spoiling), loader: loaderOf(spoiling) };
    if (!ASSET_EXTENSIONS.includes(extname(path))) return undefined;
    if (!assets.has(path)) assets.set(path, loadAsset(path, extname(path)));
    return { contents: assets.get(path), loader: "text" };
  };
  return { name: "spoiler", setup: (bundler) => bundler.onLoad({ filter: /./ }, load) };
}

/** The exports of a file of `test/soundness`, over the spoiled checker. */
export async function spoiledModule(file, spoiling) {
  const entry = join(__dirname, "..", file);
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    platform: "node",
    packages: "external",
    write: false,
    logLevel: "silent",
    plugins: [spoiler(spoiling)],
  });
  const module = { exports: {} };
  compileFunction(outputFiles[0].text, ["module", "require"])(module, createRequire(entry));
  return module.exports;
}

/** The strategies that a hunt takes in turn. Their number is odd, so that each gets seeds of both kinds. */
const TURNS = {
  cases: ["cases"],
  lodgers: ["lodgers"],
  none: ["probes", "stacks", "probes", "probes", "statements"],
  other: ["stacks", "stacks", "probes", "stacks", "stacks"],
};

/** Makes programs on the spoiling's topic until one shows a violation, or `limit` have not. */
export async function hunt(spoiling, limit) {
  const { Trials } = await spoiledModule("trial.ts", spoiling);
  const strategies = TURNS[spoiling.topic] ?? TURNS.other;
  for (let seed = 0; seed < limit; seed++) {
    const strategy = strategies[seed % strategies.length];
    const { violation } = new Trials(strategy, Infinity, spoiling.topic).run(seed, 1);
    if (violation) return { strategy, programs: seed + 1, violation };
  }
  return undefined;
}

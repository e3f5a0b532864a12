/** `npm run bench -- [PART…]` prints the tables of `docs/performance.md`. */
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import {
  measureCheckerAlone,
  measureColdStart,
  measureExamples,
  measureExtremes,
  measureMixedNesting,
  measureNesting,
  measureScaling,
} from "./batch";
import { measureEarlyHover, measureEditInOneBlock, measureEdits, measureHeap, measureHints } from "./editor";
import { measureRunning } from "./running";

const PARTS: Readonly<Record<string, (folder: string) => unknown>> = {
  heap: measureHeap,
  edits: measureEdits,
  block: measureEditInOneBlock,
  hover: measureEarlyHover,
  hints: measureHints,
  cold: measureColdStart,
  scaling: measureScaling,
  checker: measureCheckerAlone,
  nesting: measureNesting,
  proposals: measureMixedNesting,
  examples: measureExamples,
  limits: measureExtremes,
  running: measureRunning,
};

async function main(chosen: readonly string[]): Promise<void> {
  const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`there is no part "${unknown}"; the parts are ${Object.keys(PARTS).join(", ")}`);
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}`);
  const folder = mkdtempSync(join(tmpdir(), "rt-bench-"));
  try {
    for (const [name, measure] of Object.entries(PARTS))
      if (chosen.length === 0 || chosen.includes(name)) await measure(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

void main(process.argv.slice(2));

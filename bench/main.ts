/** `npm run bench -- [PART…]` prints the tables of `docs/performance.md`. */
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import {
  describeWorkloads,
  measureCheckerAlone,
  measureColdStart,
  measureExamples,
  measureExtremes,
  measureMixedNesting,
  measureNesting,
  measureScaling,
} from "./batch";
import { measureEarlyHover, measureEditInOneBlock, measureEdits, measureHeap, measureHints } from "./editor";
import { measureProject } from "./project";
import { measureCompletionInOneFunction, measureRequests } from "./requests";
import { measureRunning } from "./running";

const PARTS: Readonly<Record<string, (folder: string) => unknown>> = {
  workloads: describeWorkloads,
  edits: measureEdits,
  requests: measureRequests,
  completion: measureCompletionInOneFunction,
  project: measureProject,
  heap: measureHeap,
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
  process.env.XDG_CACHE_HOME = folder;
  // Node reads these certificates as it starts, which would add the same tens of milliseconds to rt and to `tsc`.
  delete process.env.NODE_EXTRA_CA_CERTS;
  try {
    for (const [name, measure] of Object.entries(PARTS))
      if (chosen.length === 0 || chosen.includes(name)) await measure(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

void main(process.argv.slice(2));

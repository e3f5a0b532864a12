// npm run test:soundness [PROGRAMS] [FIRST_SEED]
import { STRATEGIES, Trials } from "./trial";

const [count = 1_000, firstSeed = 1_000_000] = process.argv.slice(2).map(Number);
if (!(count > 0 && Number.isInteger(count) && Number.isInteger(firstSeed))) {
  console.error("usage: npm run test:soundness [PROGRAMS] [FIRST_SEED]");
  process.exit(2);
}
const all = Object.keys(STRATEGIES).map((strategy) => new Trials(strategy, 50).run(firstSeed, count));
console.table(Object.fromEntries(all.map(({ strategy, counts }) => [strategy, counts])));
const faults = all.flatMap(({ violation, malformed }) => [violation, malformed[0]].filter(Boolean));
for (const fault of faults) console.log(fault);
const programs = all.reduce((sum, { counts }) => sum + counts.programs, 0);
console.log(`${programs - faults.length} passed, ${faults.length} failed`);
process.exitCode = faults.length > 0 ? 1 : 0;

// npm run test:soundness [ACCEPTED_STATEMENTS] [FIRST_SEED]
import { runTrials } from "./trial";

const [wanted = 100_000, firstSeed = 1_000_000] = process.argv.slice(2).map(Number);
const { violations, ...counts } = runTrials(firstSeed, wanted, 4);
console.table(counts);
for (const { seed, failure, at, program } of violations) {
  console.log(`Seed ${seed} is accepted, and then: ${failure}\n\n${program.slice(0, program.indexOf("\n", at))}`);
}
console.log(`${counts.programs - violations.length} passed, ${violations.length} failed`);
process.exitCode = violations.length > 0 ? 1 : 0;

// npm run test:soundness:controls [PART_OF_A_NAME] [PROGRAMS]
// Spoils each rule in turn, and says how many programs it takes to catch that. With a name, it shows the program too.
import { hunt } from "./spoil";
import { SPOILINGS } from "./spoilings";

const [wanted = "", limit = "3000"] = process.argv.slice(2);
const chosen = SPOILINGS.filter(({ name }) => name.includes(wanted));
if (chosen.length === 0 || !/^[1-9]\d*$/.test(limit)) {
  const names = SPOILINGS.map(({ name }) => `\n  ${name}`).join("");
  console.error(`usage: npm run test:soundness:controls [PART_OF_A_NAME] [PROGRAMS]\nThe names are:${names}`);
  process.exit(2);
}

async function main() {
  let missed = 0;
  for (const spoiling of chosen) {
    const found = await hunt(spoiling, Number(limit));
    if (!found) missed++;
    const outcome = found ? `${String(found.programs).padStart(5)} ${found.strategy}` : `MISSED in ${limit}`;
    console.log(`${outcome.padEnd(18)}${spoiling.name}`);
    if (found && wanted) console.log(`\n${found.violation}`);
  }
  console.log(`${chosen.length - missed} passed, ${missed} failed`);
  process.exitCode = missed > 0 ? 1 : 0;
}

void main();

// Grows a program one generated statement at a time, keeping those that the checker accepts, and runs each.
import { Document } from "../../server/src/analysis/document";
import { isWarning } from "../../server/src/checker/core/problem";
import { execute } from "../support/programs";
import { Random } from "../support/random";
import { Generator, LIBRARY } from "./generator";

const STATEMENTS = 28;
const RUN = { monitor: true, steps: 20_000 };

/** Odd seeds write no type arguments. `onStatement` gets the program so far, with the new statement at its end. */
export function growProgram(seed, onStatement = () => {}) {
  const generator = new Generator(new Random(seed), seed % 2 === 1);
  const document = new Document(LIBRARY);
  let [text, scope] = [LIBRARY, []];
  for (let count = 0; count < STATEMENTS; count++) {
    const statement = generator.statement(scope, 1 + (count % 3));
    document.update(`${text}${statement.text}\n`);
    const { parseErrors, checked } = document.finish().items.at(-1);
    const codes = [...parseErrors, ...checked.problems].map(({ code }) => code).filter((code) => !isWarning(code));
    onStatement(document.text, codes);
    if (codes.length > 0) continue;
    text = document.text;
    if (statement.entry) scope = [...scope, statement.entry];
  }
  return text;
}

export function runTrials(firstSeed, acceptedWanted, controlEvery = 1) {
  const tally = {
    programs: 0,
    accepted: 0,
    rejected: 0,
    controls: 0,
    controlsTripped: 0,
    malformed: 0,
    violations: [],
  };
  for (let seed = firstSeed; tally.accepted < acceptedWanted && tally.violations.length === 0; seed++) {
    const program = growProgram(seed, (text, codes) => {
      if (codes.length === 0) return void tally.accepted++;
      if (codes.includes("syntax") || codes.includes("unbound-name")) tally.malformed++;
      if (tally.rejected++ % controlEvery !== 0) return;
      tally.controls++;
      const kind = execute(text, RUN).failure?.kind;
      if (kind === "race" || kind === "expired") tally.controlsTripped++;
    });
    tally.programs++;
    // Only the step limit may stop an accepted program.
    const { failure } = execute(program, RUN);
    if (failure && !failure.message.includes("more steps"))
      tally.violations.push({ seed, failure: failure.message, at: failure.site.home.start, program });
  }
  return tally;
}

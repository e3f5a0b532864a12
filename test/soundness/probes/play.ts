// Makes moves in a program.
import { store, takesValues } from "../generator/uses";

const TRIES = 5;

export function untilAccepted(generator, program, make, tries = TRIES) {
  for (let count = 0; count < tries; count++) {
    const { text, entries } = make(generator.fresh());
    if (program.offer({ text: generator.withOmissions(text), entries })) return;
  }
}

/** One of `moves`, from one of `subjects`; and often a value is put into what it made. Gives the entries that it added. */
export function playOne(generator, program, moves, subjects) {
  const { random } = generator;
  const { scope } = program;
  const subjectsOf = ({ suits }) => subjects.filter((entry) => suits(entry, generator));
  const possible = moves.filter((each) => subjectsOf(each).length > 0);
  if (possible.length === 0) return [];
  const move = random.weighted(possible.map((each) => [each.weight, () => each]));
  const subject = generator.recent(subjectsOf(move));
  untilAccepted(generator, program, (name) => move.make(generator, name, subject, scope, program));
  const made = program.scope.slice(scope.length);
  for (const target of made.filter((entry) => takesValues(entry) && random.chance(0.7)))
    untilAccepted(generator, program, () => ({ text: store(generator, target, scope, 0) }));
  return made;
}

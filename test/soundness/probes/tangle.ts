// The first half of a probe: makes many routes to a few cells, with types that say as little of them as the checker allows.
import { ascribed, binding } from "../generator/statements";
import { takeUpTopic } from "../generator/topics";
import { store, takesValues } from "../generator/uses";
import { ARENA, CELL, ref, TASK } from "../types/plain-types";
import { BASIC_LAYERS } from "../types/random-types";
import { MOVES, OPENINGS, WRAPS } from "./moves";

const MOVES_IN_A_PROBE = 8;
const TRIES = 5;

export function tangle(generator, program) {
  const { random } = generator;
  begin(generator, program);
  chooseFavourites(generator, program);
  // Some faults need several moves of a few kinds in a row, which an even mix of all kinds would seldom make.
  const moves = [random.pick(WRAPS), ...OPENINGS, ...MOVES.filter(() => random.chance(0.35))];
  for (let count = 0; count < MOVES_IN_A_PROBE; count++) {
    const { scope } = program;
    const subjectsOf = ({ suits }) => scope.filter((entry) => suits(entry, generator));
    const possible = (count === 0 ? WRAPS : moves).filter((move) => subjectsOf(move).length > 0);
    const move = random.weighted(possible.map((each) => [each.weight, () => each]));
    const subject = generator.recent(subjectsOf(move));
    untilAccepted(generator, program, (name) => move.make(generator, name, subject, scope, program));
    const made = program.scope[scope.length];
    if (made && takesValues(made) && random.chance(0.6))
      untilAccepted(generator, program, () => ({ text: store(generator, made, scope, 0) }));
  }
}

/** Two cells; and in half of the probes an arena, perhaps a second or an alias, and something to put in it. */
function begin(generator, program) {
  const { random } = generator;
  const start = (type, value = generator.introduce(type, program.scope, -1)) =>
    program.offer(binding(generator.fresh(), type, value));
  const hasArenas = random.chance(0.5);
  if (hasArenas) start(ARENA, "arena()");
  if (hasArenas && random.chance(0.4)) start(ARENA, generator.expression(ARENA, program.scope, 0));
  start(CELL);
  start(CELL);
  if (random.chance(0.2)) start(TASK);
  const type = random.pick([CELL, ref(CELL)]);
  if (hasArenas) untilAccepted(generator, program, (name) => ascribed(generator, name, type, program.scope, 0));
}

/** The kinds of layer that the probe puts on. With few of them, the same two often meet. */
function chooseFavourites(generator, program) {
  const { random } = generator;
  const count = generator.onlyTopic ? 1 : random.pick([0, 1, 1, 2]);
  const topics = Array.from({ length: count }, () => takeUpTopic(generator, program)).flat();
  const basic = Array.from({ length: topics.length > 0 ? 1 + random.below(2) : 3 }, () => random.pick(BASIC_LAYERS));
  generator.favourites = [...topics, ...basic];
}

function untilAccepted(generator, program, make) {
  for (let tries = 0; tries < TRIES; tries++) {
    const { text, entries } = make(generator.fresh());
    if (program.offer({ text: generator.withOmissions(text), entries })) return;
  }
}

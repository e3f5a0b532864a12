// The first half of a probe: makes many routes to a few cells, with types that say as little of them as the checker allows.
import { ascribed, binding } from "../generator/statements";
import { takeUpTopic } from "../generator/topics";
import { ARENA, CELL, ref, TASK } from "../types/plain-types";
import { BASIC_LAYERS } from "../types/random-types";
import { MOVES, WRAPS } from "./moves";
import { playOne, untilAccepted } from "./play";

const MOVES_IN_A_PROBE = 8;

export function tangle(generator, program) {
  const { random } = generator;
  begin(generator, program);
  // With few kinds of layer, the same two often meet.
  const topic = generator.onlyTopic || random.chance(0.5) ? takeUpTopic(generator, program) : [];
  generator.favourites = [...topic, ...Array.from({ length: 3 - topic.length }, () => random.pick(BASIC_LAYERS))];
  // Some faults need several moves of a few kinds in a row, which an even mix of all kinds would seldom make.
  const moves = [random.pick(WRAPS), ...MOVES.filter(() => random.chance(0.35))];
  for (let count = 0; count < MOVES_IN_A_PROBE; count++)
    playOne(generator, program, count === 0 ? WRAPS : moves, program.scope);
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

// The first half of a probe: makes many routes to a few cells, with types that say as little of them as the checker allows.
import { binding, cast, part, recursive, reliant } from "../generator/statements";
import { store, takesValues } from "../generator/uses";
import { inletsOf } from "../types/kinds";
import { CELL, fun, TASK, UNIT } from "../types/plain-types";
import { randomLayer } from "../types/random-types";

const MOVES = 9;
const TRIES = 5;

/** Each move has a weight, says which values it can start from, and makes a statement from one of them. */
const MOVE_TABLE = [
  { weight: 5, suits: isSmall, make: wrap },
  { weight: 2, suits: isSmall, make: wrapInBlock },
  { weight: 2, suits: isSmall, make: wrapAsWritten },
  { weight: 7, suits: isLayered, make: (generator, ...rest) => cast(generator, ...rest, true) },
  { weight: 4, suits: isLayered, make: (generator, ...rest) => part(generator, ...rest, 0) },
  { weight: 4, suits: takesValues, make: (generator, _, ...rest) => ({ text: store(generator, ...rest, 0) }) },
  { weight: 2, suits: takesValues, make: setter },
  { weight: 3, suits: () => true, make: passOn },
  { weight: 1, suits: () => true, make: (generator, name, _, scope) => reliant(generator, name, scope) },
  { weight: 1, suits: () => true, make: (generator, name, _, scope) => recursive(generator, name, scope, 1) },
];

export function tangle(generator, program) {
  const { random } = generator;
  for (const type of [CELL, CELL, ...(random.chance(0.2) ? [TASK] : [])])
    program.offer(binding(generator.fresh(), type, generator.introduce(type, program.scope, -1)));
  for (let count = 0; count < MOVES; count++) {
    const { scope } = program;
    const possible = MOVE_TABLE.filter(({ suits }) => scope.some(suits));
    const { suits, make } = random.weighted(possible.map((move) => [move.weight, () => move]));
    const subject = generator.recent(scope.filter(suits));
    for (let tries = 0; tries < TRIES; tries++) {
      const { text, entry } = make(generator, generator.fresh(), subject, scope);
      if (program.offer({ text: generator.withOmissions(text), entry })) break;
    }
  }
}

function isSmall({ type }) {
  return type.key.length < 36;
}

function isLayered({ type }) {
  return type.kind !== "atom" && type.key !== CELL.key;
}

function layerAround(generator, { type }, scope) {
  return randomLayer(generator.random, type, () => generator.type(scope, 0));
}

function wrap(generator, name, subject, scope) {
  const type = layerAround(generator, subject, scope);
  return binding(name, type, generator.introduce(type, scope, 0));
}

/** The type is written first, so the rules for expected types get their turn. */
function wrapAsWritten(generator, name, subject, scope) {
  const type = layerAround(generator, subject, scope);
  return binding(name, type, generator.introduce(type, scope, 0, true), generator.written(type, scope, "outer"));
}

/** The layers are put on in a block, so the result must avoid its locals. */
function wrapInBlock(generator, name, subject, outer) {
  const first = binding(generator.fresh(), subject.type, generator.expression(subject.type, outer, 0));
  const scope = [...outer, first.entry];
  const second = wrap(generator, generator.fresh(), first.entry, scope);
  const last = wrap(generator, name, second.entry, [...scope, second.entry]);
  const { type } = last.entry;
  const value = generator.introduce(type, [first.entry, second.entry], 0);
  return binding(name, type, `{ ${first.text}; ${second.text}; ${value} }`);
}

/** A function that stores its argument, so that a cast of its parameter matters. */
function setter(generator, name, subject, scope) {
  const { type, give } = generator.random.pick(inletsOf(subject.type));
  const parameter = generator.fresh();
  const header = `${parameter}: ${generator.written(type, scope, "part")}`;
  return binding(name, fun(type, UNIT), `fun (${header}) => ${give(subject.name, parameter)}`);
}

/** Any expression of the subject's type, which may take it through calls, branches and folds. */
function passOn(generator, name, { type }, scope) {
  return binding(name, type, generator.expression(type, scope, 1));
}

// Chooses plain types. `layers` are lists of ways to put one type around another, as `KINDS` has them.
import { KINDS } from "./kinds";
import { ARENA, CELL, TASK } from "./plain-types";

/** The layers that every program has. */
export const BASIC_LAYERS = [KINDS.ref, KINDS.fun, KINDS.pair, KINDS.list].map(({ layers }) => layers);

export function randomLayer(random, inner, other, layers) {
  return random.weighted(layers.flatMap((each) => each(inner, other)));
}

/** `leaves` are the atoms that have a value in scope. A few types come up often, so that values meet their uses. */
export function randomType(random, leaves, depth, layers) {
  const inner = () => randomType(random, leaves, depth - 1, layers);
  return random.weighted([
    [9, () => CELL],
    [3, () => TASK],
    [1, () => ARENA],
    [leaves.length > 0 ? 5 : 0, () => random.pick(leaves)],
    [depth > 0 ? 15 : 0, () => randomLayer(random, inner(), inner, layers)],
  ]);
}

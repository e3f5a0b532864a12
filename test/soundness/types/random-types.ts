// Chooses plain types.
import { KINDS } from "./kinds";
import { ARENA, CELL, TASK } from "./plain-types";

export function randomLayer(random, inner, other, kinds = Object.values(KINDS)) {
  return random.weighted(kinds.flatMap(({ layers }) => layers(inner, other)));
}

/** `leaves` are the atoms that have a value in scope. A few types come up often, so that values meet their uses. */
export function randomType(random, leaves, depth = 2) {
  const inner = () => randomType(random, leaves, depth - 1);
  return random.weighted([
    [9, () => CELL],
    [3, () => TASK],
    [1, () => ARENA],
    [leaves.length > 0 ? 5 : 0, () => random.pick(leaves)],
    [depth > 0 ? 15 : 0, () => randomLayer(random, inner(), inner)],
  ]);
}

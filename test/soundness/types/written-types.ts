// Writes a plain type with random qualifiers.
import { KINDS } from "./kinds";
import { ARENA, isPlain } from "./plain-types";

/** The positions that a type can have, and the weight of leaving its qualifier out there. */
const OMITTED = { parameter: 10, result: 10, outer: 8, part: 4, argument: 1 };

/**
 * `names` may stand in any qualifier, and `selves` only in covariant ones. At the position "none" no qualifier is
 * written. `hiding` prefers self-references and read-only sides, which make a type say less of what a value reaches.
 * `arenas` are the names of arenas, which often stand alone in a qualifier.
 */
export function writeType(random, type, names, position, options = {}) {
  if (position !== "outer" && random.chance(0.02)) return "Nothing";
  if (isPlain(type)) return type.key;
  const { selves = [], arenas = [], hiding = false, fresh = () => `s${random.below(1e6)}` } = options;
  const [self, parameter] = [fresh(), fresh()];
  const part = (partType, where, partNames, partSelves, more = []) =>
    writeType(random, partType, partNames, where, { selves: partSelves, arenas: [...arenas, ...more], hiding, fresh });
  const writer = {
    random,
    self,
    parameter,
    covariant: (partType, where) =>
      where === "result"
        ? part(partType, where, [...names, parameter], [...selves, self], type.from === ARENA ? [parameter] : [])
        : part(partType, where, names, [...selves, self]),
    contravariant: (partType, where) => part(partType, where, names, []),
    /** A side that takes in next to nothing. */
    closed: (partType) => (random.chance(0.6) ? "Nothing" : `${part(partType, "none", names, [])}^∅`),
    wantsTwoSides: () => random.chance(hiding ? 0.7 : 0.3),
  };
  const text = KINDS[type.kind]?.write(type, writer) ?? type.key;
  return position === "none" ? text : text + writeQualifier(random, position, { names, selves, arenas, hiding });
}

function writeQualifier(random, position, { names, selves, arenas, hiding }) {
  const all = [...names, ...selves];
  const some = () => all.filter((_, index) => random.chance(index >= all.length - 3 ? 0.6 : 0.35));
  const mayBeFresh = position === "part" ? 0 : 1;
  return random.weighted([
    [OMITTED[position], () => ""],
    [(position === "parameter" ? 8 : 2) * mayBeFresh, () => "^◆"],
    [selves.length > 0 ? (hiding ? 12 : 2) : 0, () => `^${random.pick(selves)}`],
    [names.length > 0 ? 3 : 0, () => `^${random.pick(names)}`],
    [arenas.length > 0 ? 7 : 0, () => `^${random.pick(arenas)}`],
    [3, () => `^{${some().join(", ")}}`],
    [3, () => `^{${all.join(", ")}}`],
    [3 * mayBeFresh, () => `^{${["◆", ...some()].join(", ")}}`],
  ]);
}

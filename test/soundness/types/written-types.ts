// Writes a plain type with random qualifiers.
import { KINDS } from "./kinds";
import { isPlain } from "./plain-types";

/** The positions that a type can have, and the weight of leaving its qualifier out there. */
const OMITTED = { parameter: 10, result: 10, outer: 8, part: 4, argument: 1 };

/**
 * `names` may stand in any qualifier, and `selves` only in covariant ones. At the position "none" no qualifier is
 * written. `hiding` prefers self-references and read-only sides, which make a type say less of what a value reaches.
 */
export function writeType(random, type, names, position, options = {}) {
  if (isPlain(type)) return type.key;
  const { selves = [], hiding = false, fresh = () => `s${random.below(1e6)}` } = options;
  const [self, parameter] = [fresh(), fresh()];
  const part = (partType, where, partNames, partSelves) =>
    writeType(random, partType, partNames, where, { selves: partSelves, hiding, fresh });
  const writer = {
    random,
    self,
    parameter,
    covariant: (partType, where) =>
      part(partType, where, where === "result" ? [...names, parameter] : names, [...selves, self]),
    contravariant: (partType, where) => part(partType, where, names, []),
    /** A side that takes in next to nothing. */
    closed: (partType) => `${part(partType, "none", names, [])}^∅`,
    wantsTwoSides: () => random.chance(hiding ? 0.7 : 0.3),
  };
  const text = KINDS[type.kind]?.write(type, writer) ?? type.key;
  return position === "none" ? text : text + writeQualifier(random, names, selves, position, hiding);
}

function writeQualifier(random, names, selves, position, hiding) {
  const all = [...names, ...selves];
  const some = () => all.filter((_, index) => random.chance(index >= all.length - 3 ? 0.6 : 0.35));
  const mayBeFresh = position === "part" ? 0 : 1;
  return random.weighted([
    [OMITTED[position], () => ""],
    [(position === "parameter" ? 8 : 2) * mayBeFresh, () => "^◆"],
    [selves.length > 0 ? (hiding ? 12 : 2) : 0, () => `^${random.pick(selves)}`],
    [names.length > 0 ? 3 : 0, () => `^${random.pick(names)}`],
    [3, () => `^{${some().join(", ")}}`],
    [3, () => `^{${all.join(", ")}}`],
    [3 * mayBeFresh, () => `^{${["◆", ...some()].join(", ")}}`],
  ]);
}

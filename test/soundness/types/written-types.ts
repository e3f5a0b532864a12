// Writes a plain type with random qualifiers.
import { KINDS } from "./kinds";
import { ARENA, CELL, isPlain } from "./plain-types";

/** The positions that a type can have, and the weight of leaving its qualifier out there. */
const OMITTED = { parameter: 10, result: 10, outer: 8, part: 4, argument: 1 };

/**
 * The chance of two sides in each style.
 *
 *   any     has every kind of qualifier;
 *   hiding  prefers self-references and read-only sides;
 *   own     says that each part reaches only what the value around it does;
 *   wide    says that each part may reach anything;
 *   narrow  says that each cell reaches one variable, or nothing.
 */
const TWO_SIDES = { any: 0.3, hiding: 0.7, own: 0.9, wide: 0.2, narrow: 0.7 };

/**
 * `names` may stand in any qualifier, and `selves` only in covariant ones. At the position "none" no qualifier is
 * written. `arenas` are the names of arenas, which often stand alone in a qualifier.
 */
export function writeType(random, type, names, position, options = {}) {
  const { selves = [], arenas = [], style = "any", fresh = () => `s${random.below(1e6)}` } = options;
  if (position !== "outer" && !options.isExact && random.chance(0.02)) return "Nothing";
  if (isPlain(type)) return type.key;
  const [self, parameter] = [fresh(), fresh()];
  const part = (partType, where, partNames, partSelves, more = []) =>
    writeType(random, partType, partNames, where, { ...options, selves: partSelves, arenas: [...arenas, ...more] });
  const qualifier = (partSelves) => writeQualifier(random, "part", { names, selves: partSelves, arenas, style });
  const writer = {
    random,
    self,
    parameter,
    covariant: (partType, where) =>
      where === "result"
        ? part(partType, where, [...names, parameter], [...selves, self], type.from === ARENA ? [parameter] : [])
        : part(partType, where, names, [...selves, self]),
    contravariant: (partType, where) => part(partType, where, names, []),
    /** An argument that is taken in and given out. Its first side often takes in next to nothing. */
    sides(partType) {
      const write = writer.contravariant(partType, "part");
      if (isPlain(partType)) return options.isExact || random.chance(0.95) ? write : `Nothing .. ${write}`;
      if (!random.chance(TWO_SIDES[style])) return write;
      const isReadOnly = style === "own" || style === "narrow";
      const closed = random.chance(isReadOnly ? 0.9 : 0.6) ? "Nothing" : `${part(partType, "none", names, [])}^∅`;
      return `${!isReadOnly && random.chance(0.5) ? write : closed} .. ${writer.covariant(partType, "part")}`;
    },
    qualifierArgument(hasTwoSides) {
      const [write, read] = [[], [...selves, self]].map((each) => qualifier(each).slice(1) || "∅");
      if (!hasTwoSides) return read;
      return random.chance(TWO_SIDES[style]) ? `${random.pick([write, "∅"])} .. ${read}` : write;
    },
  };
  const text = KINDS[type.kind]?.write(type, writer) ?? type.key;
  if (position === "none") return text;
  const isLayer = style === "narrow" && type.key !== CELL.key && random.chance(0.7);
  return text + writeQualifier(random, position, { names, selves, arenas, style: isLayer ? "own" : style });
}

function writeQualifier(random, position, { names, selves, arenas, style }) {
  const all = [...names, ...selves];
  if (style === "own" && random.chance(0.9)) return selves.length > 0 ? `^${selves.at(-1)}` : "";
  if (style === "wide" && random.chance(0.9)) return position === "outer" ? "" : `^{${names.join(", ")}}`;
  if (style === "narrow" && random.chance(0.9))
    return position === "outer" ? "" : `^${random.chance(0.3) ? "∅" : random.pick([...names, "∅"])}`;
  const some = () => all.filter((_, index) => random.chance(index >= all.length - 3 ? 0.6 : 0.35));
  const mayBeFresh = position === "part" ? 0 : 1;
  return random.weighted([
    [OMITTED[position], () => ""],
    [(position === "parameter" ? 8 : 2) * mayBeFresh, () => "^◆"],
    [selves.length > 0 ? (style === "hiding" ? 12 : 2) : 0, () => `^${random.pick(selves)}`],
    [names.length > 0 ? 3 : 0, () => `^${random.pick(names)}`],
    [arenas.length > 0 ? 7 : 0, () => `^${random.pick(arenas)}`],
    [3, () => `^{${some().join(", ")}}`],
    [3, () => `^{${all.join(", ")}}`],
    [3 * mayBeFresh, () => `^{${["◆", ...some()].join(", ")}}`],
  ]);
}

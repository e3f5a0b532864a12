// Types without qualifiers, and how the generator writes them with random ones.
const atom = (name) => ({ kind: "atom", key: name });
export const [UNIT, INT, FILE, CAN_THROW] = ["Unit", "Int", "File", "CanThrow"].map(atom);
export const variable = atom;
export const ref = (contents) => ({ kind: "ref", contents, key: `Ref[${contents.key}]` });
export const list = (element) => ({ kind: "list", element, key: `List[${element.key}]` });
export const pair = (first, second) => ({ kind: "pair", first, second, key: `Pair[${first.key}, ${second.key}]` });
export const fun = (from, to) => ({ kind: "fun", from, to, key: `(${from.key} -> ${to.key})` });

export const CELL = ref(INT);
const TASK = fun(UNIT, UNIT);
export const isPlain = (type) => type === UNIT || type === INT;

/** `leaves` are the atoms that have a value in scope. A few types come up often, so that values meet their uses. */
export function randomType(random, leaves, depth = 2) {
  const inner = () => randomType(random, leaves, depth - 1);
  const nested = depth > 0 ? 1 : 0;
  return random.weighted([
    [9, () => CELL],
    [3, () => TASK],
    [leaves.length > 0 ? 5 : 0, () => random.pick(leaves)],
    [3 * nested, () => fun(UNIT, inner())],
    [3 * nested, () => fun(inner(), random.chance(0.5) ? UNIT : inner())],
    [2 * nested, () => fun(CELL, fun(CELL, UNIT))],
    [nested, () => fun(fun(inner(), UNIT), UNIT)],
    [3 * nested, () => ref(inner())],
    [2 * nested, () => pair(inner(), inner())],
    [nested, () => list(inner())],
  ]);
}

/** `position` is "parameter", "result", "outer", "part" or "argument". `selves` may stand only in covariant places. */
export function writeType(random, type, names, position, selves = [], fresh = () => `s${random.below(1e6)}`) {
  const covariant = (part, where, more = [], self = []) =>
    writeType(random, part, [...names, ...more], where, [...selves, ...self], fresh);
  const contravariant = (part, where) => writeType(random, part, names, where, [], fresh);
  const [self, parameter] = [fresh(), fresh()];
  let text = type.key;
  if (type.kind === "list") text = `List[${writeType(random, type.element, names, "none", selves, fresh)}]`;
  if (type.kind === "pair")
    text = `mu ${self}.Pair[${covariant(type.first, "part", [], [self])}, ${covariant(type.second, "part", [], [self])}]`;
  if (type.kind === "fun")
    text = `(${self}(${parameter}: ${contravariant(type.from, "parameter")}) -> ${covariant(type.to, "result", [parameter], [self])})`;
  if (type.kind === "ref") {
    const write = contravariant(type.contents, "part");
    text =
      isPlain(type.contents) || random.chance(0.7)
        ? `Ref[${write}]`
        : `mu ${self}.Ref[${write} .. ${covariant(type.contents, "part", [], [self])}]`;
  }
  return isPlain(type) ? text : text + writeQualifier(random, [...names, ...selves], position);
}

function writeQualifier(random, names, position) {
  const some = () => names.filter((_, index) => random.chance(index >= names.length - 3 ? 0.6 : 0.35));
  const mayBeFresh = position === "part" ? 0 : 1;
  const omitted = { parameter: 10, result: 10, outer: 8, part: 4, argument: 1, none: 1 }[position];
  if (position === "none") return "";
  return random.weighted([
    [omitted, () => ""],
    [(position === "parameter" ? 8 : 2) * mayBeFresh, () => "^◆"],
    [4, () => `^{${some().join(", ")}}`],
    [3, () => `^{${names.join(", ")}}`],
    [3 * mayBeFresh, () => `^{${["◆", ...some()].join(", ")}}`],
  ]);
}

// All that the generator and the probes know of each kind of compound type. A new kind is one more entry:
//
//   layers  Weighted ways to put a type around `inner`. `other()` gives a type for any other part.
//   write   The type as text. The writer gives each part a random qualifier.
//   build   An expression of the type. The maker gives expressions for the parts.
//   exits   The ways to a part. `read` is an expression for it. `visit` binds it to a name around a `Unit` body, as a
//           fold or a pattern does. The maker gives any further value that the way needs.
//   inlets  The ways to put a value in, as `Unit` expressions.
//   cases   The patterns that take it apart: the types of their `parts`, and how to `write` one from theirs.
import { DATA } from "./data-kind";
import { array, CELL, fun, INT, isPlain, list, pair, record, ref, UNIT } from "./plain-types";

export const KINDS = {
  ref: {
    layers: (inner) => [[4, () => ref(inner)]],
    write({ contents }, writer) {
      const sides = writer.sides(contents);
      return sides.includes(" .. ") ? `mu ${writer.self}.Ref[${sides}]` : `Ref[${sides}]`;
    },
    build: ({ contents }, maker) => maker.perhapsNamed(contents, (value) => `(ref ${value})`),
    exits: ({ contents }) => [{ type: contents, read: (whole) => `(!${whole})` }],
    inlets: ({ contents }) => [{ type: contents, give: (whole, value) => `${whole} := ${value}` }],
  },

  fun: {
    layers: (inner, other) => [
      [3, () => fun(UNIT, inner)],
      [2, () => fun(other(), inner)],
      [2, () => fun(inner, UNIT)],
      [1, () => fun(inner, inner)],
      [1, () => fun(inner, fun(CELL, UNIT))],
      [1, () => fun(fun(inner, UNIT), UNIT)],
    ],
    write: ({ from, to }, writer) =>
      `(${writer.self}(${writer.parameter}: ${writer.contravariant(from, "parameter")}) -> ${writer.covariant(to, "result")})`,
    build: (type, maker) => maker.lambda(type),
    exits: ({ from, to }) => [{ type: to, read: (whole, { value }) => `${whole}(${value(from)})` }],
    inlets: ({ from, to }) => (to === UNIT ? [{ type: from, give: (whole, value) => `${whole}(${value})` }] : []),
  },

  pair: {
    layers: (inner, other) => [
      [2, () => pair(inner, other())],
      [1, () => pair(other(), inner)],
    ],
    write: ({ first, second }, writer) =>
      `mu ${writer.self}.Pair[${writer.covariant(first, "part")}, ${writer.covariant(second, "part")}]`,
    build: ({ first, second }, maker) =>
      maker.random.chance(0.85)
        ? `Pair(${maker.value(first)}, ${maker.value(second)})`
        : `both(fun () => ${maker.value(first)})(fun () => ${maker.value(second)})`,
    exits: ({ first, second }) => [
      { type: first, read: (whole) => `fst(${whole})` },
      { type: second, read: (whole) => `snd(${whole})` },
    ],
    cases: ({ first, second }) => [{ parts: [first, second], write: (parts) => `Pair(${parts.join(", ")})` }],
  },

  list: {
    layers: (inner) => [[2, () => list(inner)]],
    write: ({ element }, writer) => `mu ${writer.self}.List[${writer.covariant(element, "none")}]`,
    build(type, { random, value }) {
      const tail = random.weighted([
        [4, () => "nil"],
        [4, () => `${value(type.element)} :: nil`],
        [1, () => value(type)],
      ]);
      return `(${value(type.element)} :: ${tail})`;
    },
    exits: ({ element }) => [
      {
        type: element,
        read: (whole, { value }) => `${whole}.fold(${value(element)}) { head, _ => head }`,
        visit: (whole, name, body) => `${whole}.fold(()) { ${name}, _ => ${body} }`,
      },
    ],
    cases: (type) => [
      { parts: [], write: () => "nil" },
      { parts: [type.element, type], write: ([head, tail]) => `(${head} :: ${tail})` },
    ],
  },

  record: {
    layers: (inner, other) => [
      [1, () => record({ up: inner })],
      [2, () => record({ up: inner, down: other() })],
      [2, () => record({ up: inner, down: inner })],
      [1, () => record({ up: record({ up: other(), down: inner }) })],
    ],
    write({ fields }, writer) {
      const parts = Object.entries(fields).map(([label, type]) => `${label}: ${writer.covariant(type, "part")}`);
      return `mu ${writer.self}.{ ${writer.random.shuffled(parts).join(", ")} }`;
    },
    /** A field to spare leaves the value a subtype of its plain type. */
    build({ fields }, { random, value }) {
      const spare = random.chance(0.25) ? [["spare", CELL]] : [];
      const parts = [...Object.entries(fields), ...spare].map(([label, type]) => `${label}: ${value(type)}`);
      return `({ ${random.shuffled(parts).join(", ")} })`;
    },
    exits: ({ fields }) =>
      Object.entries(fields).map(([label, type]) => ({ type, isField: true, read: (whole) => `${whole}.${label}` })),
    cases({ fields }) {
      const write = (parts) => {
        const all = Object.keys(fields).map((label, index) => `${label}: ${parts[index]}`);
        return `{ ${all.filter((_, index) => index === 0 || parts[index] !== "_").join(", ")} }`;
      };
      return [{ parts: Object.values(fields), write }];
    },
  },

  /** Most are long enough to be halved several times. The routes go to its two ends. */
  array: {
    layers: (inner) => [
      [3, () => array(inner)],
      [1, () => array(INT)],
    ],
    write: ({ element }, writer) => `mu ${writer.self}.array.Array[${writer.sides(element)}]`,
    build: ({ element }, { random, value, typeArguments }) =>
      random.chance(0.75)
        ? `array.make${typeArguments([element])}(32, ${value(element)})`
        : `array.fromList${typeArguments([element])}(${value(element)} :: ${value(element)} :: nil)`,
    exits: ({ element }) => [
      { type: element, read: (whole) => `array.get(${whole}, 0)` },
      { type: element, read: (whole) => `last(${whole})` },
    ],
    inlets: ({ element }) => [{ type: element, give: (whole, value) => `array.set(${whole}, 0, ${value})` }],
  },

  data: DATA,
};

export const exitsOf = (type) => KINDS[type.kind]?.exits(type) ?? [];
export const casesOf = (type) => KINDS[type.kind]?.cases?.(type) ?? [];

/** Its own, and those of the fields that can be read by name. */
export function inletsOf(type) {
  const ofFields = exitsOf(type)
    .filter(({ isField }) => isField)
    .flatMap((field) =>
      inletsOf(field.type).map((inlet) => ({
        type: inlet.type,
        give: (whole, value) => inlet.give(field.read(whole), value),
      })),
    );
  return [...(KINDS[type.kind]?.inlets?.(type) ?? []).filter((inlet) => !isPlain(inlet.type)), ...ofFields];
}

/** Whether expressions can lead from a value of `type` to one of `wanted`. */
export function yields(type, wanted) {
  return type.key === wanted.key || exitsOf(type).some((exit) => exit.read && yields(exit.type, wanted));
}

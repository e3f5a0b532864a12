// All that the generator and the probes know of each kind of compound type. A new kind is one more entry:
//
//   layers       Weighted ways to put a type around `inner`. `other()` gives a type for any other part.
//   write        The type as text. The writer gives each part a random qualifier.
//   build        An expression of the type. The maker gives expressions for the parts.
//   exits        The ways to a part. `read` is an expression for it. `visit` binds it to a name around a `Unit` body,
//                as a fold or a pattern does. `make(type)` gives any further value that the way needs.
//   inlets       The ways to put a value in, as `Unit` expressions.
//   declaration  What a program must start with, if anything.
import { CELL, fun, isPlain, list, pair, ref, UNIT } from "./plain-types";

export const KINDS = {
  ref: {
    layers: (inner) => [[4, () => ref(inner)]],
    write({ contents }, writer) {
      const write = writer.contravariant(contents, "part");
      if (isPlain(contents) || !writer.wantsTwoSides()) return `Ref[${write}]`;
      const read = writer.covariant(contents, "part");
      return `mu ${writer.self}.Ref[${writer.random.chance(0.5) ? writer.closed(contents) : write} .. ${read}]`;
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
    exits: ({ from, to }) => [{ type: to, read: (whole, make) => `${whole}(${make(from)})` }],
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
        read: (whole, make) => `${whole}.fold(${make(element)}) { head, _ => head }`,
        visit: (whole, name, body) => `${whole}.fold(()) { ${name}, _ => ${body} }`,
      },
    ],
  },
};

export const exitsOf = (type) => KINDS[type.kind]?.exits(type) ?? [];
export const inletsOf = (type) => (KINDS[type.kind]?.inlets?.(type) ?? []).filter((inlet) => !isPlain(inlet.type));

/** Whether expressions can lead from a value of `type` to one of `wanted`. */
export function yields(type, wanted) {
  return type.key === wanted.key || exitsOf(type).some((exit) => exit.read && yields(exit.type, wanted));
}

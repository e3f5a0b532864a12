// The steps of a probe. Each has a weight, says which values it can start from, and makes a statement from one of them.
import { polymorphic } from "../generator/calls";
import { folded } from "../generator/expressions";
import { destructuring, hasPatterns, hasTotalPattern, hasViews } from "../generator/patterns";
import { namesIn, perhapsAnew } from "../generator/scopes";
import { ascribed, binding, cast, divided, part, recursive, reliant } from "../generator/statements";
import { store, takesValues } from "../generator/uses";
import { inletsOf } from "../types/kinds";
import { ARENA, CELL, fun, list, TASK, UNIT } from "../types/plain-types";
import { fieldsOf, leave, misfit, readAnew, relyOnFields } from "./data-moves";
import { layerAround } from "./layers";

const isAny = () => true;
const isSmall = ({ type }) => type.key.length < 44;
const isLayered = ({ type }) => type.kind !== "atom" && type.key !== CELL.key;

const move = ([weight, suits, make]) => ({ weight, suits, make });

/** The moves that put a layer around a value. */
export const WRAPS = [
  [5, isSmall, wrap],
  [4, isSmall, wrapInBlock],
  [3, isSmall, wrapAsWritten],
].map(move);

export const BLURS = [[18, isLayered, blur]].map(move);

export const CASTS = [
  [6, isLayered, (generator, name, subject, scope) => cast(generator, name, subject, scope, "hiding")],
  [8, (entry) => isLayered(entry) && !entry.isCall, nudge],
  [4, isLayered, misfit],
  [5, isLayered, enlist],
]
  .map(move)
  .concat(BLURS);

/** The moves that take a layer off. */
export const OPENINGS = [
  [4, isLayered, (generator, name, subject, scope) => part(generator, name, subject, scope, 0)],
  [4, hasTotalPattern, (generator, _, subject) => destructuring(generator, subject)],
  [3, hasPatterns, leave],
  [3, (entry) => entry.value && fieldsOf(entry).length > 0, readAnew],
  [6, (entry) => entry.type.kind === "data" && entry.type.declaration.keepsApart, relyOnFields],
  [12, (entry, generator) => hasViews(entry, generator) && !entry.isCall, divided],
].map(move);

export const MOVES = [
  ...WRAPS,
  ...CASTS,
  ...OPENINGS,
  ...[
    [3, takesValues, (generator, _, subject, scope) => ({ text: store(generator, subject, scope, 0) })],
    [9, takesValues, setter],
    [5, isSmall, join],
    [2, isSmall, fold],
    [6, isAny, lodge],
    [3, isAny, (generator, name, { type }, scope) => binding(name, type, polymorphic(generator, type, scope, 1))],
    [3, isAny, (generator, name, { type }, scope) => binding(name, type, generator.expression(type, scope, 1))],
    [1, isAny, (generator, name, _, scope) => reliant(generator, name, scope)],
    [1, isAny, (generator, name, _, scope) => recursive(generator, name, scope, 1)],
  ].map(move),
];

function wrap(generator, name, subject, scope) {
  const once = layerAround(generator, subject, scope);
  const type = generator.random.chance(0.3) ? layerAround(generator, { type: once }, scope) : once;
  return binding(name, type, generator.introduce(type, scope, 0));
}

function wrapAsWritten(generator, name, subject, scope) {
  return ascribed(generator, name, layerAround(generator, subject, scope), scope, 0);
}

/** The layers are put on in a block, so the result must avoid its locals. It may be cast while it is still fresh. */
function wrapInBlock(generator, name, subject, outer) {
  const { random } = generator;
  const locals = random.chance(0.25) ? [binding(generator.fresh(), ARENA, "arena()")] : [];
  const entries = () => locals.flatMap((local) => local.entries);
  const scope = () => [...outer, ...entries()];
  locals.push(
    locals.length > 0
      ? ascribed(generator, generator.fresh(), subject.type, scope(), 0)
      : binding(
          generator.fresh(),
          subject.type,
          generator.expression(subject.type, random.chance(0.5) ? outer : [], 0),
        ),
  );
  if (random.chance(0.5)) locals.push(wrap(generator, generator.fresh(), entries().at(-1), scope()));
  const type = layerAround(generator, entries().at(-1), outer);
  const block = `{ ${locals.map(({ text }) => text).join("; ")}; ${generator.introduce(type, entries(), 0)} }`;
  return binding(name, type, block, random.chance(0.4) && generator.written(type, outer, "outer"));
}

function blur(generator, name, subject, scope) {
  return cast(
    generator,
    name,
    perhapsAnew(generator, subject),
    scope,
    generator.random.pick(["own", "own", "wide", "wide", "narrow"]),
  );
}

/** A container whose elements hide what they reach behind self-references, cast to a type that names variables for it. */
function enlist(generator, name, { name: value, type }, scope) {
  const hides = generator.random.chance(0.6);
  const element = hides ? `(${value} : ${generator.written(type, scope, "outer", "own")})` : value;
  const wanted = generator.written(type, scope, "none", "narrow");
  return generator.random.chance(0.5)
    ? binding(name, list(type), `{ let items = ${element} :: nil; (items : List[${wanted}]) }`)
    : binding(name, type, `{ let items = Apart(${element}, 0); (items : Apart[${wanted}, Int]).left }`);
}

/** A cast to the value's own type with one qualifier changed. It is accepted far more often than a random one. */
function nudge(generator, name, subject, scope, program) {
  const { random } = generator;
  const type = program.printedType(subject);
  const qualifiers = [...type.matchAll(/\^(\{[^}]*\}|[\w◆∅*]+)/g)];
  if (qualifiers.length === 0) return cast(generator, name, subject, scope);
  const { index, 0: old } = random.pick(qualifiers);
  const other = random.pick(["◆", "◆", "∅", random.pick(namesIn(scope)), `{${namesIn(scope).join(", ")}}`]);
  const nudged = `${type.slice(0, index)}^${other}${type.slice(index + old.length)}`;
  // To make the value anew casts it while it may still be fresh.
  return binding(name, subject.type, perhapsAnew(generator, subject, 0.5).name, nudged);
}

/** A function that stores its argument, so that a cast of its parameter matters. */
function setter(generator, name, subject, scope) {
  const { type, give } = generator.random.pick(inletsOf(subject.type));
  const parameter = generator.fresh();
  const header = `${parameter}: ${generator.written(type, scope, "part")}`;
  const recast = generator.random.chance(0.5) && `${generator.written(type, scope, "none")}^◆ -> Unit`;
  return binding(name, fun(type, UNIT), `fun (${header}) => ${give(subject.name, parameter)}`, recast);
}

/** Two values of one plain type, as branches or as elements. */
function join(generator, name, { name: value, type }, scope) {
  const { random } = generator;
  const other = generator.expression(type, scope, 0);
  const [first, second] = random.chance(0.5) ? [value, other] : [other, value];
  const [joined, text] = random.chance(0.5)
    ? [type, `if ${random.pick(["true", "false"])} then ${first} else ${second}`]
    : [list(type), `${first} :: ${second} :: nil`];
  const style = random.pick(["hiding", "own", "wide"]);
  return binding(name, joined, text, random.chance(0.5) && generator.written(joined, scope, "outer", style));
}

function fold(generator, name, subject, scope) {
  const type = generator.random.chance(0.3) ? list(subject.type) : subject.type;
  return binding(name, type, folded(generator, type, scope, 1));
}

/** Hosts that may turn out to reach nothing, and so must not count as arenas. */
const FALSE_HOSTS = [
  (cell) => `(fun (host: Top) => (${cell} : Ref[Int]^host))(0)`,
  (cell) => `(fun (host: ${TASK.key}) => (${cell} : Ref[Int]^host))(fun () => ())`,
  (cell) => `(fun (host: List[Arena]) => (${cell} : Ref[Int]^host))(nil)`,
  (cell) => `(fun [Host <: Arena] => (${cell} : Ref[Int]^Host))[Arena^∅]`,
  (cell) => `(fun [host <: ◆] => (${cell} : Ref[Int]^host))[∅]`,
];

/** Gives a cell to a parameter as if that were an arena, which it may be. */
function lodge(generator, name, _, scope) {
  const { random } = generator;
  const cell = generator.expression(CELL, scope, 0);
  if (random.chance(0.4)) return binding(name, CELL, random.pick(FALSE_HOSTS)(cell));
  const header = `host: ${generator.written(ARENA, scope, "parameter")}`;
  const [lodger, arena] = [`(fun (${header}) => (${cell} : Ref[Int]^host))`, generator.expression(ARENA, scope, 0)];
  return random.chance(0.5) ? binding(name, CELL, `${lodger}(${arena})`) : binding(name, fun(ARENA, CELL), lodger);
}

// Statements, most of which bind a name.
import { ARENA, CELL, fun, pair, ref, TASK, UNIT } from "../types/plain-types";
import { destructuring, hasTotalPattern, hasViews, views } from "./patterns";
import { perhapsAnew } from "./scopes";
import { take, touch } from "./uses";

export const binding = (name, type, value, annotation) => ({
  text: `let ${name}${annotation ? `: ${annotation}` : ""} = ${value}`,
  entries: [{ name, type, value: annotation ? `(${value}) : ${annotation}` : value }],
});

export function statement(generator, scope, depth) {
  const name = generator.fresh();
  const variables = scope.filter(({ isCall }) => !isCall);
  const compounds = scope.filter(({ type }) => type.kind !== "atom" && type.key !== CELL.key);
  const wholes = scope.filter(hasTotalPattern);
  const places = variables.filter((entry) => hasViews(entry, generator));
  return generator.random.weighted([
    [scope.length < 2 ? 20 : 2, () => binding(name, CELL, generator.introduce(CELL, scope, 0))],
    [
      10,
      () => {
        const type = generator.type(scope, 2);
        return binding(name, type, generator.expression(type, scope, depth));
      },
    ],
    [scope.length > 0 ? 5 : 0, () => part(generator, name, generator.recent(scope), scope, depth)],
    [depth > 0 ? 3 : 0, () => recursive(generator, name, scope, depth)],
    [compounds.length > 0 ? 6 : 0, () => cast(generator, name, generator.recent(compounds), scope)],
    [depth > 0 && scope.length > 0 ? 3 : 0, () => reliant(generator, name, scope)],
    [variables.length > 0 ? 2 : 0, () => hidden(generator, name, generator.recent(variables), scope)],
    [2, () => binding(name, ARENA, generator.expression(ARENA, scope, 0))],
    [3, () => ascribed(generator, name, generator.type(scope, 1), scope, depth - 1)],
    [wholes.length > 0 ? 4 : 0, () => destructuring(generator, generator.recent(wholes))],
    [places.length > 0 ? 4 : 0, () => divided(generator, name, generator.recent(places))],
    [14, () => ({ text: generator.effect(scope, depth) })],
  ]);
}

export function part(generator, name, whole, scope, depth) {
  const { text, type } = take(generator, perhapsAnew(generator, whole), scope, depth - 1);
  return binding(name, type, text);
}

export function cast(generator, name, { name: value, type }, scope, style = "any") {
  return binding(name, type, value, generator.written(type, scope, "outer", style));
}

/** Two views from `split` or `share`, under one name or one each. */
export function divided(generator, name, place) {
  const both = views(generator, place);
  return generator.random.chance(0.3) ? binding(name, both.type, both.name) : destructuring(generator, both);
}

/** The type is written first, so the rules for expected types and for arenas get their turn. */
export function ascribed(generator, name, type, scope, depth) {
  const value =
    type.kind === "atom" ? generator.expression(type, scope, depth) : generator.introduce(type, scope, depth, true);
  return binding(name, type, value, generator.written(type, scope, "outer"));
}

/** Hiding the contents behind the self-reference is sound only if the qualifier grows to cover them. */
function hidden(generator, name, held, scope) {
  const contents = generator.written(held.type, scope, "none");
  return binding(name, ref(held.type), `ref ${held.name}`, `mu h.Ref[${contents}^∅ .. ${contents}^h]`);
}

/** A function whose body is safe only if callers keep to its parameter's qualifier, which may mention a local. */
export function reliant(generator, name, outer) {
  const { random } = generator;
  const [local, parameter] = [generator.fresh(), generator.fresh()].map((each) => ({ name: each, type: CELL }));
  const other = random.chance(0.3) ? local : generator.recent(outer);
  const qualifier = random.pick([
    "◆",
    local.name,
    `{◆, ${local.name}}`,
    generator.recent(outer.filter(({ isCall }) => !isCall).concat(local)).name,
  ]);
  const [left, right] = [parameter, other].map((entry) => touch(generator, entry, outer, -1));
  const consumer = `fun (${parameter.name}: Ref[Int]^${qualifier}) => par(fun () => ${left})(fun () => ${right})`;
  const cell = () => generator.introduce(CELL, outer, 0);
  const [type, value] = random.pick([
    [fun(CELL, UNIT), consumer],
    [pair(fun(CELL, UNIT), CELL), `Pair(${consumer}, ${local.name})`],
    [pair(fun(CELL, UNIT), CELL), `Pair(${consumer}, ${cell()})`],
  ]);
  return binding(name, type, `{ let ${local.name} = ${cell()}; ${value} }`);
}

/** A function that calls itself, or an `and` group of two that call each other. */
export function recursive(generator, name, scope, depth) {
  const { random } = generator;
  // Two random signatures and bodies are seldom both right, so many have the default qualifiers and a simple step.
  const isSimple = random.chance(0.6);
  const someType = () => (isSimple ? random.pick([CELL, TASK]) : generator.type(scope, 1));
  const written = (type, within, position) => (isSimple ? type.key : generator.written(type, within, position));
  const members = [name, ...(random.chance(0.6) ? [generator.fresh()] : [])].map((each) => ({
    name: each,
    type: fun(someType(), random.chance(0.5) ? UNIT : someType()),
  }));
  const called = (member, count) => ({ name: `${member.name}(${count})`, type: member.type, isCall: true });
  const definitions = members.map(({ name: own, type }, index) => {
    const [count, parameter] = [generator.fresh("n"), { name: generator.fresh(), type: type.from }];
    const inner = [...scope, parameter];
    const again = called(members.at(index - 1), `${count} - 1`);
    const [from, to] = [written(type.from, scope, "parameter"), written(type.to, inner, "result")];
    const use = (entry) => touch(generator, entry, inner, -1);
    const result = () => generator.expression(type.to, inner, 0);
    const step = random.weighted([
      [isSimple ? 20 : 0, () => `{ ${use(again)}; ${use(generator.recent(inner))}; ${result()} }`],
      [3, () => `{ par(fun () => ${use(again)})(fun () => ${use(generator.recent(inner))}); ${result()} }`],
      [7, () => generator.block(type.to, [...inner, again, again], depth - 1)],
    ]);
    const last = isSimple ? result() : generator.expression(type.to, inner, depth - 1);
    return `def ${own}(${count}: Int, ${parameter.name}: ${from}): ${to} = if ${count} > 0 then ${step} else ${last}`;
  });
  return { text: definitions.join(" and "), entries: members.map((member) => called(member, 2)) };
}

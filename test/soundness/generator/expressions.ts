// Expressions of a given type.
import { KINDS, yields } from "../types/kinds";
import { ARENA, CAN_THROW, CELL, INT, isPlain, list, pair, TOP, UNIT } from "../types/plain-types";
import { applied, lent, polymorphic } from "./calls";
import { hasPatterns, matching } from "./patterns";
import { binding } from "./statements";
import { take } from "./uses";

export function expression(generator, type, scope, depth, checked) {
  const { random } = generator;
  if (type === UNIT) return depth > 0 ? generator.effect(scope, depth) : "()";
  // Each number is new, so what a cell holds says where it was made.
  if (type === INT || type === TOP) return generator.fresh("");
  const sources = scope.filter((entry) => (depth < 0 ? entry.type.key === type.key : yields(entry.type, type)));
  const inner = (isChecked) => expression(generator, type, scope, depth - 1, isChecked);
  const lender = scope.findLast((entry) => entry.type === CAN_THROW);
  const compound = depth > 0 ? 1 : 0;
  return random.weighted([
    [sources.length > 0 ? 16 : 0, () => take(generator, generator.recent(sources), scope, depth - 1, type).text],
    [type.kind === "atom" ? 0 : 10, () => introduce(generator, type, scope, depth, checked)],
    [type === ARENA ? 8 : 0, () => "arena()"],
    [lender && depth >= 0 ? 1 : 0, () => `throw${generator.erased ? "" : "[Nothing]"}(${lender.name})("x")`],
    [7 * compound, () => block(generator, type, scope, depth)],
    [2 * compound, () => `(if ${random.pick(["true", "false"])} then ${inner(checked)} else ${inner(true)})`],
    [4 * compound, () => `(${inner(true)} : ${generator.written(type, scope, "outer")})`],
    [3 * compound, () => polymorphic(generator, type, scope, depth)],
    [3 * compound, () => applied(generator, type, scope, depth)],
    [2 * compound, () => lent(generator, type, scope, depth)],
    [2 * compound, () => folded(generator, type, scope, depth)],
    [4 * compound, () => matched(generator, type, scope, depth)],
  ]);
}

export function introduce(generator, type, scope, depth, checked) {
  const { random } = generator;
  const maker = generator.maker(scope, depth - 1);
  const { value } = maker;
  return KINDS[type.kind].build(type, {
    ...maker,
    perhapsNamed(partType, use) {
      if (isPlain(partType) || random.chance(0.6)) return use(value(partType));
      const name = generator.fresh();
      return `{ let ${name} = ${value(partType)}; ${use(name)} }`;
    },
    lambda({ from, to }) {
      if (from === UNIT) return `(fun () => ${body(generator, to, scope, depth)})`;
      const name = generator.fresh();
      const header = checked && random.chance(0.6) ? name : `(${name}: ${generator.written(from, scope, "parameter")})`;
      return `(fun ${header} => ${body(generator, to, [...scope, { name, type: from }], depth)})`;
    },
  });
}

export function body(generator, type, scope, depth) {
  if (type === UNIT) return depth < -1 ? "()" : generator.effect(scope, Math.min(depth, 1));
  return type.kind === "fun" && generator.random.chance(0.5)
    ? introduce(generator, type, scope, depth - 1, false)
    : expression(generator, type, scope, depth - 1, false);
}

export function block(generator, type, outer, depth) {
  let scope = outer;
  const statements = Array.from({ length: 1 + generator.random.below(2) }, () => {
    const { text, entries = [] } = generator.random.weighted([
      [4, () => binding(generator.fresh(), CELL, introduce(generator, CELL, scope, 0, false))],
      [1, () => binding(generator.fresh(), ARENA, "arena()")],
      [6, () => generator.statement(scope, depth - 1)],
    ]);
    scope = [...scope, ...entries];
    return text;
  });
  return `{ ${statements.join("; ")}; ${body(generator, type, scope, depth)} }`;
}

/** The subject is a variable, or any other expression, which may be fresh. */
export function matched(generator, type, scope, depth) {
  const { random } = generator;
  const variables = scope.filter(hasPatterns);
  const made = () => {
    const first = generator.type(scope, 2);
    const whole = hasPatterns({ type: first }) ? first : pair(first, type);
    return { name: `(${generator.expression(whole, scope, depth - 1)})`, type: whole };
  };
  const subject = variables.length > 0 && random.chance(0.6) ? generator.recent(variables) : made();
  return matching(generator, subject, scope, (entries) => body(generator, type, [...scope, ...entries], depth));
}

/** The list, the start and the step may each be fresh, and the start may go without its annotation. */
export function folded(generator, type, outer, depth) {
  const { random } = generator;
  const element = type.kind === "list" ? type.element : random.chance(0.7) ? type : generator.type(outer, 0);
  const [items, item, sofar] = [list(element), element, type].map((each) => ({ name: generator.fresh(), type: each }));
  const source = generator.expression(items.type, outer, depth - 1);
  const isNamed = random.chance(0.4);
  const scope = isNamed ? [...outer, items] : outer;
  const inner = [...scope, item, sofar];
  const isGathering = type.kind === "list" && random.chance(0.6);
  const start = isGathering ? "nil" : generator.expression(type, scope, 0);
  const annotation = random.chance(0.3) ? ` : ${generator.written(type, scope, "outer")}` : "";
  const step = isGathering
    ? `${generator.expression(element, inner, depth - 1)} :: ${sofar.name}`
    : body(generator, type, inner, depth);
  const fold = `.fold(${start}${annotation}) { ${item.name}, ${sofar.name} => ${step} }`;
  return isNamed ? `{ let ${items.name} = ${source}; ${items.name}${fold} }` : source + fold;
}

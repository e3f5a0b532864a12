// What can be done with a value: taking it apart, storing into it, and touching what it reaches.
import { exitsOf, inletsOf, yields } from "../types/kinds";
import { CAN_THROW, FILE, INT, isPlain, UNIT } from "../types/plain-types";
import { lent } from "./calls";

/** An expression of type `Unit`. */
export function effect(generator, scope, depth) {
  const { random } = generator;
  const use = () => (scope.length > 0 ? touch(generator, generator.recent(scope), scope, depth - 1) : "()");
  const side = () => `fun () => ${random.chance(0.8) || depth <= 0 ? use() : generator.block(UNIT, scope, depth - 1)}`;
  const targets = scope.filter(takesValues);
  return random.weighted([
    [5, use],
    [depth < 0 ? 0 : 8, () => `par(${side()})(${side()})`],
    [depth < 0 ? 0 : 1, () => `fst(both(${side()})(${side()}))`],
    [targets.length > 0 && depth >= 0 ? 4 : 0, () => store(generator, random.pick(targets), scope, depth)],
    [depth > 0 ? 1 : 0, () => lent(generator, UNIT, scope, depth)],
    [depth > 0 ? 3 : 0, () => generator.matched(UNIT, scope, depth - 1)],
  ]);
}

export const takesValues = ({ type }) => inletsOf(type).length > 0;

export function store(generator, { name, type }, scope, depth) {
  const inlet = generator.random.pick(inletsOf(type));
  return inlet.give(name, generator.expression(inlet.type, scope, depth - 1, true));
}

/**
 * Expressions of type `Unit` that each follow one route from the value to its end, and use what is there. One that
 * gets to a cell or an array prints the number in it. `choose` says which exits to follow.
 */
export function touches(generator, { name: text, type }, scope, depth, choose = (exits) => exits) {
  if (type === INT) return [`print(show(${text}))`];
  if (type === FILE) return [`write(${text})("x")`];
  if (type === CAN_THROW && generator.random.chance(0.5))
    return [`throw${generator.erased ? "" : "[Unit]"}(${text})("x")`];
  if (type === UNIT) return [text];
  // The monitor counts any two uses as a race, but for reads through views.
  if (generator.apart && (type.contents ?? type.element) === INT && generator.random.chance(0.4))
    return [`print(show(${type.kind === "ref" ? "rewriteCell" : "rewriteRow"}(${text})))`];
  const exits = exitsOf(type);
  if (exits.length === 0) return [`{ ${text}; () }`];
  const maker = generator.maker(scope, depth, true);
  return choose(exits).flatMap((exit) => {
    const onward = (name) => touches(generator, { name, type: exit.type }, scope, depth, choose);
    if (!exit.visit || (exit.isField && generator.random.chance(0.6))) return onward(exit.read(text, maker));
    const name = generator.fresh();
    return onward(name).map((body) => exit.visit(text, name, body, maker));
  });
}

export function touch(generator, entry, scope, depth) {
  return touches(generator, entry, scope, depth, (exits) => [generator.random.pick(exits)])[0];
}

/** The value itself, or a part or a result of it. */
export function take(generator, { name: text, type }, scope, depth, wanted) {
  const exits = exitsOf(type).filter((exit) => exit.read && (wanted ? yields(exit.type, wanted) : !isPlain(exit.type)));
  if (exits.length === 0 || (wanted ? type.key === wanted.key : generator.random.chance(0.25))) return { text, type };
  const exit = generator.random.pick(exits);
  const name = exit.read(text, generator.maker(scope, depth, true));
  return take(generator, { name, type: exit.type }, scope, depth, wanted);
}

// Calls of generic functions, of functions written on the spot, and of the prelude's lenders.
import { atom, CAN_THROW, FILE, fun, list, pair, UNIT } from "../types/plain-types";

/** What every generated program starts with. */
export const LIBRARY = `def id[A](x: A) = x
def pass[A](x: A^*) = x
def choose[A](first: Bool, a: A, b: A): A = if first then a else b
def hold[A](x: A^*) = fun () => x
def box[A](x: A) = ref x
def lend[A](x: A^*) = fun (use: A^x -> Unit) => use(x)
def apart[A <: Top^◆](x: A) = x
def call[A](make: Unit -> A) = make()
def twin[A](x: A) = Pair(x, x)
def swap[A, B](both: Pair[A, B]) = Pair(snd(both), fst(both))
def map[A, B](items: List[A], change: A -> B): List[B] = items.fold(nil) { item, rest => change(item) :: rest }
`;

export function polymorphic(generator, type, scope, depth) {
  const { random } = generator;
  const value = (of = type) => generator.expression(of, scope, depth - 1);
  const call = (name, of, rest) => `${name}${generator.typeArgument(of, scope)}(${rest})`;
  return random.weighted([
    [3, () => call(random.pick(["id", "pass", "apart"]), type, value())],
    [1, () => call("choose", type, `${random.pick(["true", "false"])}, ${value()}, ${value()}`)],
    [type.kind === "fun" && type.from === UNIT ? 4 : 0, () => call("hold", type.to, value(type.to))],
    [
      type.kind === "fun" && type.to === UNIT && type.from.to === UNIT ? 8 : 0,
      () => call("lend", type.from.from, value(type.from.from)),
    ],
    [2, () => call("call", type, value(fun(UNIT, type)))],
    [
      type.kind === "pair" && type.first.key === type.second.key ? 6 : 0,
      () => call("twin", type.first, value(type.first)),
    ],
    [type.kind === "pair" ? 6 : 0, () => `swap(${value(pair(type.second, type.first))})`],
    [type.kind === "list" ? 6 : 0, () => mapped(generator, type.element, scope, depth)],
    [
      type.kind === "fun" && type.from.key === type.to.key ? 6 : 0,
      () => `(id : ${generator.written(type, scope, "outer")})`,
    ],
    [type.kind === "ref" ? 2 : 0, () => call("box", type.contents, value(type.contents))],
    [
      3,
      () => {
        const actual = generator.type(scope, 1);
        return call(genericLambda(generator, actual, type, scope, depth), actual, value(actual));
      },
    ],
  ]);
}

function mapped(generator, element, scope, depth) {
  const from = generator.type(scope, 0);
  const items = generator.expression(list(from), scope, depth - 1);
  return `map(${items}, ${generator.introduce(fun(from, element), scope, depth - 1, true)})`;
}

/** A generic function that can take a value of the type `actual`. */
function genericLambda(generator, actual, result, scope, depth) {
  const { random } = generator;
  const [parameter, name] = [generator.fresh("T"), generator.fresh()];
  const bound = random.pick(["", " <: Top^◆", ` <: ${generator.written(actual, scope, "parameter")}`]);
  const inner = [...scope, { name, type: bound.includes("Top") || !bound ? atom(parameter) : actual }];
  const header = `[${parameter}${bound}](${name}: ${parameter}${random.pick(["", "^*", "^◆"])})`;
  return `(fun ${header} => ${generator.body(result, inner, depth)})`;
}

export function applied(generator, type, scope, depth) {
  const from = generator.type(scope, 1);
  const callee = generator.introduce(fun(from, type), scope, depth, generator.random.chance(0.3));
  return `${callee}(${generator.expression(from, scope, depth - 1)})`;
}

export function lent(generator, type, scope, depth) {
  const name = generator.fresh();
  const body = (loan) => `fun ${name} => ${generator.body(type, [...scope, { name, type: loan }], depth)}`;
  const typeArgument = generator.typeArgument(type, scope);
  if (generator.random.chance(0.75)) return `withFile${typeArgument}("f")(${body(FILE)})`;
  return `tryCatch${typeArgument}(${body(CAN_THROW)})(fun _ => ${generator.expression(type, scope, depth - 1)})`;
}

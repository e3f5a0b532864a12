// The types that only some programs have. Each program takes a few topics, so that the same forms often meet.
import { layersOfData } from "../types/data-kind";
import { KINDS } from "../types/kinds";
import { atom, CELL, list, pair, record } from "../types/plain-types";
import { randomLayer } from "../types/random-types";
import { writeType } from "../types/written-types";
import { namesIn } from "./scopes";

/** A topic has a `weight`, the `statements` that it needs, and `layers`; or else it is named after its data type. */
const dataType = (weight, ...statements) => ({ weight, statements });

const TWIN = "data Twin[A] = Twin(left: A, right: A^◆)";

export const TOPICS = {
  none: { weight: 0, statements: [], layers: [] },
  records: { weight: 9, statements: [], layers: [KINDS.record.layers] },
  arrays: {
    weight: 5,
    statements: [
      'import "std/array"',
      'import "std/cell" as cells',
      "def last[A](items: array.Array[Nothing .. A]) = array.get(items, array.length(items) - 1)",
      "def rewriteCell(cell: Ref[Int]) = { cell := !cell; !cell }",
      "def rewriteRow(row: array.Array[Int]) = { array.set(row, 0, array.get(row, 0)); array.get(row, 0) }",
    ],
    layers: [KINDS.array.layers],
  },
  invented: { weight: 7 },

  // Containers.
  Option: dataType(1),
  Result: dataType(1),
  MyList: dataType(1, "data MyList[A] = Nil | Cons(head: A, tail: MyList[A])"),
  Tagged: dataType(1, "data Tagged[A] = Tagged(entry: Pair[Int, A], more: { all: List[A] })"),
  Rose: dataType(1, "data Rose[A] = Bare | Rose(A, Grove[A])\nand data Grove[A] = Clear | Grove(Rose[A], A)"),

  // Containers that keep fields apart.
  Apart: dataType(2),
  Twin: dataType(3, TWIN),
  Three: dataType(1, "data Three[A] = Three(one: A, two: A^◆, three: A)"),
  Wrap: dataType(2, TWIN, "data Wrap[A] = Wrap(twins: Twin[A])"),
  Bush: dataType(1, "data Bush[A] = Tip | Fork(left: Bush[A], item: A^◆, right: Bush[A]^◆)"),

  // Other covariant types.
  Tree: dataType(1, "data Tree = Leaf | Node(left: Tree, cell: Ref[Int]^◆, right: Tree^◆)"),
  Stream: dataType(1, "data Stream[A] = End | More(head: A, rest: Unit -> Stream[A])"),
  Maker: dataType(3, "data Maker[A] = Maker(produce: Unit -> A^◆)"),
  Held: dataType(1, "data Held[A] = Held(item: A, beside: Ref[Int]^A, away: A^◆)"),
  Mark: dataType(1, "data Mark[A] = Mark(tag: Option[A], seen: Ref[Int]^A)"),

  // Types with two sides.
  Slot: dataType(2, "data Slot[A] = Slot(cell: Ref[A])"),
  Port: dataType(1, "data Port[A] = Port(give: A -> Unit, take: Unit -> A)"),
  Sink: dataType(1, "data Sink[A] = Sink(drain: A^* -> Unit)"),
  Outer: dataType(1, "data Outer[A] = Outer(inner: Inner[A]) and data Inner[A] = Inner(cell: Ref[A])"),
  Link: dataType(1, "data Link[q] = Link(next: Ref[Ref[Int]^q], first: Ref[Int]^q)"),
};

/** Adds what a topic needs to the program, and its layers to the generator. Gives those layers. */
export function takeUpTopic(generator, program) {
  const choices = Object.entries(TOPICS).map(([name, { weight }]) => [weight, () => name]);
  const topic = generator.onlyTopic ?? generator.random.weighted(choices);
  const name = topic === "invented" ? generator.fresh("Type") : topic;
  const statements = TOPICS[topic].statements ?? [inventType(generator, name, program.scope)];
  if (!statements.every((text) => program.text.includes(text) || program.offer({ text }))) return [];
  const layers = TOPICS[topic].layers ?? [layersOfData(program.dataType(name))];
  generator.layers = [...generator.layers, ...layers];
  if (topic === "arrays") generator.apart = program.dataType("Apart");
  return layers;
}

/** A declaration that the checker must classify for itself. Its fields may name variables, and earlier data types. */
function inventType(generator, name, scope) {
  const { random } = generator;
  const isContainer = random.chance(0.3);
  const layers = isContainer
    ? [(inner) => [list(inner), pair(inner, inner), record({ up: inner })].map((type) => [1, () => type])]
    : generator.layers.filter((each) => each !== KINDS.array.layers);
  const leaf = () => (isContainer || random.chance(0.7) ? atom("A") : CELL);
  const field = (_, index) => {
    const type = random.chance(0.4) ? leaf() : randomLayer(random, leaf(), leaf, layers);
    const options = { isExact: true, style: isContainer ? "own" : "any", fresh: () => generator.fresh("s") };
    const text = writeType(random, type, ["A", ...namesIn(scope).slice(-2)], "none", options);
    const bare = isContainer ? text.replaceAll(/\^(\w+|\{.*?\})/g, "") : text;
    const own = isContainer ? "" : `^${random.pick(["A", ...namesIn(scope)])}`;
    return `part${index}: ${bare}${random.pick(["", "", "^◆", "^◆", own])}`;
  };
  const fields = Array.from({ length: 1 + random.below(3) }, field);
  return `data ${name}[A] = ${name}(${fields.join(", ")})${random.chance(0.2) ? ` | No${name}` : ""}`;
}

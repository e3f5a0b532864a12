// The types that only some programs have. Each program takes a few topics, so that the same forms often meet.
import { layersOfData } from "../types/data-kind";
import { KINDS } from "../types/kinds";
import { atom, CELL, list, pair, record } from "../types/plain-types";
import { randomLayer } from "../types/random-types";
import { writeType } from "../types/written-types";
import { namesIn } from "./scopes";

/** A topic has the `statements` that it needs, the names of its data `types`, and any other `layers`. */
const dataType = (name, ...statements) => ({ statements, types: [name] });

const TWIN = "data Twin[A] = Twin(left: A, right: A^◆)";

export const ARRAYS = {
  statements: [
    'import "std/array"',
    'import "std/cell" as cells',
    "def last[A](items: array.Array[Nothing .. A]) = array.get(items, array.length(items) - 1)",
    "def rewriteCell(cell: Ref[Int]) = { cell := !cell; !cell }",
    "def rewriteRow(row: array.Array[Int]) = { array.set(row, 0, array.get(row, 0)); array.get(row, 0) }",
  ],
  types: [],
  layers: [KINDS.array.layers],
};

export const OWN_LIST = dataType("MyList", "data MyList[A] = Nil | Cons(head: A, tail: MyList[A])");

/** With their weights. */
const TOPICS = [
  [5, { statements: [], types: [], layers: [KINDS.record.layers] }],
  [4, ARRAYS],
  // Containers.
  [1, dataType("Option")],
  [1, dataType("Result")],
  [1, dataType("Tagged", "data Tagged[A] = Tagged(entry: Pair[Int, A], more: { all: List[A] })")],
  [1, dataType("Rose", "data Rose[A] = Bare | Rose(A, Grove[A])\nand data Grove[A] = Clear | Grove(Rose[A], A)")],
  // Containers that keep fields apart.
  [2, dataType("Apart")],
  [3, dataType("Twin", TWIN)],
  [1, dataType("Three", "data Three[A] = Three(one: A, two: A^◆, three: A)")],
  [2, dataType("Wrap", TWIN, "data Wrap[A] = Wrap(twins: Twin[A])")],
  [1, dataType("Bush", "data Bush[A] = Tip | Fork(left: Bush[A], item: A^◆, right: Bush[A]^◆)")],
  // Other covariant types.
  [1, dataType("Tree", "data Tree = Leaf | Node(left: Tree, cell: Ref[Int]^◆, right: Tree^◆)")],
  [1, dataType("Stream", "data Stream[A] = End | More(head: A, rest: Unit -> Stream[A])")],
  [3, dataType("Maker", "data Maker[A] = Maker(produce: Unit -> A^◆)")],
  [1, dataType("Held", "data Held[A] = Held(item: A, beside: Ref[Int]^A, away: A^◆)")],
  [1, dataType("Mark", "data Mark[A] = Mark(tag: Option[A], seen: Ref[Int]^A)")],
  // Types with two sides.
  [2, dataType("Slot", "data Slot[A] = Slot(cell: Ref[A])")],
  [1, dataType("Port", "data Port[A] = Port(give: A -> Unit, take: Unit -> A)")],
  [1, dataType("Sink", "data Sink[A] = Sink(drain: A^* -> Unit)")],
  [1, dataType("Link", "data Link[q] = Link(next: Ref[Ref[Int]^q], first: Ref[Int]^q)")],
];

export function chooseTopic(generator, scope) {
  return generator.random.weighted([
    ...TOPICS.map(([weight, topic]) => [weight, () => topic]),
    [7, () => inventType(generator, scope)],
  ]);
}

/** A declaration that the checker must classify for itself. Its fields may name variables, and earlier data types. */
function inventType(generator, scope) {
  const { random } = generator;
  const name = generator.fresh("Type");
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
  return dataType(name, `data ${name}[A] = ${name}(${fields.join(", ")})${random.chance(0.2) ? ` | No${name}` : ""}`);
}

/** Adds what `topic` needs to the program, and its layers to the generator. Gives those layers. */
export function takeUp(generator, program, topic) {
  const needed = topic.statements.filter((text) => !program.text.includes(text));
  if (!needed.every((text) => program.offer({ text }))) return [];
  const layers = [...(topic.layers ?? []), ...topic.types.map((name) => layersOfData(program.dataType(name)))];
  generator.layers = [...generator.layers, ...layers];
  if (topic === ARRAYS) generator.apart = program.dataType("Apart");
  return layers;
}

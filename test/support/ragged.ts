// Seeded programs with untidy layouts, and a way to compare trees that owes nothing to the code that edits them.
import { Document } from "../../server/src/analysis/document";
import { errorsOf } from "./cases";
import { Random } from "./random";

const PREAMBLE =
  "def id[A](x: A) = x\ndef add(x: Int) = fun (y: Int) => x + y\ndef two[A](x: A, y: A) = y\ndata Box = Box(held: Int)\n";
const NAMES = ["a", "n", "total", "幅", "𝑥", "e\u0301", "a_long_name"];
const COMMENTS = ["/* c */ ", "/*😀\t*/", "/* one\n   two */ "];

/** Writes statements that print integers. Each line's indentation is chosen near a column that layout cares about. */
class Writer {
  text = "";
  names = [];
  count = 0;

  constructor(random, slips) {
    this.random = random;
    this.slips = slips;
    this.tabs = random.chance(0.3);
  }

  columnOf(line) {
    return [...line.replace(/\p{M}/gu, "")].reduce((at, each) => (each === "\t" ? at + 4 - (at % 4) : at + 1), 0);
  }

  get line() {
    return this.text.slice(this.text.lastIndexOf("\n") + 1);
  }

  get indent() {
    return this.columnOf(/^\s*/.exec(this.line)[0]);
  }

  put(...parts) {
    for (const part of parts) {
      if (typeof part === "function") part();
      else this.text += part;
    }
  }

  newLine(column) {
    const { random } = this;
    const tabs = this.tabs && random.chance(0.7) ? Math.floor(column / 4) : 0;
    const margin = `\n${"\t".repeat(tabs)}${" ".repeat(column - 4 * tabs)}`;
    if (random.chance(0.1))
      this.put(random.pick([" // (note", `${margin}// note`, `${margin}/* one${margin} * two */`, "\n"]));
    this.put(margin);
  }

  /** `floor` is the least indentation that keeps a line in its block. */
  statements(depth, floor, last) {
    const { random, names } = this;
    for (let left = random.below(3); left >= 0; left--) {
      const column = this.columnOf(this.line);
      const place = { depth, floor, column };
      const name = `${random.pick(NAMES)}${this.count++}`;
      if (random.chance(0.2)) {
        const [pattern, open, close] = random.pick([
          [`Box(${name})`, "Box(", ")"],
          [`{ ${name} }`, `{ ${name}: `, " }"],
          [`{ f: ${name} }`, "{ g: 0, f: ", " }"],
        ]);
        this.put(`let ${pattern} = ${open}`, () => this.entry(place), close);
        this.names = [...this.names, name];
      } else if (random.chance(0.1)) {
        this.put(`def ${name}(): Int =`, () => this.body(place));
        this.newLine(Math.max(floor, column));
        this.put(`and def ${name}_0(): Int =`, () => this.body(place));
      } else if (random.chance(0.8)) {
        this.put(`let ${name}`, random.pick([" =", "=", "\t=", "   ="]), () => this.body(place));
        this.names = [...this.names, name];
      } else this.put(`def ${name}() =`, () => this.body(place));
      if (random.chance(0.25)) this.put("; ");
      else
        this.newLine(
          random.chance(0.6) ? Math.max(floor, column) : floor + random.below(Math.max(0, column - floor) + 2),
        );
    }
    last({ depth, floor, column: this.columnOf(this.line) });
    this.names = names;
  }

  block(place, floor) {
    this.statements(place.depth - 1, floor, (inner) => this.expression(inner));
  }

  /** What follows `=`, `=>`, `then` or `else`. */
  body(place) {
    if (place.depth <= 0 || this.random.chance(0.75)) return this.put(" ", () => this.expression(place));
    const floor = this.indent + 1 + this.random.below(5);
    this.newLine(floor);
    this.block(place, floor);
  }

  /** The value of a field, or the body of an arm. Its lines continue it only by standing past its start. */
  entry(place) {
    this.expression({ ...place, depth: place.depth - 1, column: this.columnOf(this.line), inBrackets: false });
  }

  /** Braces around `entries`, which are parted by commas or by line breaks. */
  braced({ floor }, ...entries) {
    const { random } = this;
    const column = floor + random.below(8);
    for (const [index, entry] of entries.entries()) {
      if (index === 0) this.put("{");
      else if (random.chance(0.5)) this.put(",");
      if (random.chance(0.5) && /[{,]$/.test(this.text)) this.put(" ");
      else this.newLine(column);
      entry();
    }
    this.put(" }");
  }

  match(place) {
    const { names } = this;
    const name = `${this.random.pick(NAMES)}${this.count++}`;
    const arm = (pattern, bound) => () => {
      const inner = { ...place, depth: place.depth - 1, column: this.columnOf(this.line), inBrackets: false };
      this.names = [...names, ...bound];
      this.put(`${pattern} =>`, () => this.body(inner));
      this.names = names;
    };
    this.put("match Some(", () => this.entry(place), ") ");
    this.braced(place, arm(`Some(${name}) if ${name} > 2`, [name]), arm("_", []));
  }

  record(place) {
    const field = (label) => () => this.put(`${label}: `, () => this.entry(place));
    const punned = this.names.slice(-1).map((name) => () => this.put(name));
    this.braced(place, field("f"), ...punned, field("g"));
    this.put(".g");
  }

  expression(place) {
    const { random } = this;
    this.operand(place);
    if (random.chance(0.4))
      this.put(
        () => this.continuation(place),
        "- ",
        () => this.operand({ ...place, depth: 0 }),
      );
  }

  continuation({ floor, column, inBrackets }) {
    const { random } = this;
    this.newLine(
      Math.max(floor, inBrackets && random.chance(0.5) ? random.below(column + 1) : column + 1 + random.below(3)),
    );
  }

  operand(place) {
    const { random } = this;
    const inner = { ...place, depth: place.depth - 1, inBrackets: true };
    const value = () => this.expression(inner);
    const atom = () =>
      this.put(this.names.length > 0 && random.chance(0.6) ? random.pick(this.names) : String(1 + random.below(9)));
    const braces = () => this.put("{ ", () => this.block(place, place.floor), " }");
    if (random.chance(0.05)) this.put(random.pick(COMMENTS));
    if (place.depth <= 0) return atom();
    random.weighted([
      [2, atom],
      [5, braces],
      [2, () => this.put("id(", value, ")")],
      [1, () => this.put("two(", value, ", ", value, ")")],
      [2, () => this.put("add(", value, ")", () => this.continuation(place), "(", value, ")")],
      [2, () => this.match(place)],
      [2, () => this.record(place)],
      [1, () => this.put("Box(", value, ").held")],
      [1, () => this.put("(-", atom, ")")],
      [1, () => this.put("(if true then", () => this.body(inner), " else 0)")],
      [1, () => this.put("id(fun () =>", () => this.body(inner), ")()")],
      [1, () => this.put("(1 :: nil).fold(0) { _, _ => ", () => this.block(place, place.floor), " }")],
      [
        this.slips ? 4 : 0,
        () => {
          this.slips--;
          random.pick([
            () => this.put("!!ref (ref (", value, "))"),
            () => this.put("!id(ref ", braces, ")"),
            () => this.put("(ref (", value, ") :: nil).fold(0) { r, _ => !r }"),
            () => this.put("ad(1)(", value, ")"),
            () => this.put("add(cell)(", value, ")"),
            () => this.put("{ let g = fun k => k + ", braces, "; g(1) }"),
          ])();
        },
      ],
    ]);
  }
}

/** A program that parses. It has no error, or with `slip` exactly one, of a kind that has a quick fix. */
export function raggedProgram(seed, slip = false) {
  const random = new Random(seed);
  for (;;) {
    const writer = new Writer(random, slip ? 1 : 0);
    writer.put(PREAMBLE, "let cell = ref 1");
    writer.newLine(random.chance(0.7) ? 0 : random.below(6));
    writer.statements(2, 0, (place) => writer.put("print(show(", () => writer.expression(place), "))\n"));
    const text = writer.text.replaceAll("\n", random.pick(["\n", "\n", "\r\n"]));
    if (writer.slips === 0 && new Document(text).parses() && errorsOf(text).length === (slip ? 1 : 0)) return text;
  }
}

/** The trees of `text` without their positions, each node seen through `view`. */
export function treeOf(text, view = (node) => node) {
  const statements = new Document(text).parsedItems().map(({ statement }) => statement);
  return JSON.stringify(statements, (key, value) => {
    if (key === "start" || key === "end" || key === "punned") return undefined;
    return typeof value === "object" && value !== null ? view(value) : value;
  });
}

/** A view that leaves out the types of bindings and results, and type arguments. */
export function withoutAnnotations(node) {
  if (node.kind === "ascription") return withoutAnnotations(node.value);
  return node.kind === "call" ? { ...node, arguments: node.arguments.filter(({ kind }) => kind === "value") } : node;
}

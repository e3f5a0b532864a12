// Generates programs that are right in their plain types and random in their qualifiers.
import {
  CAN_THROW,
  CELL,
  FILE,
  fun,
  INT,
  isPlain,
  list,
  pair,
  randomType,
  ref,
  UNIT,
  variable,
  writeType,
} from "./plain-types";

export const LIBRARY = `def id[A](x: A) = x
def pass[A](x: A^*) = x
def choose[A](first: Bool, a: A, b: A): A = if first then a else b
def hold[A](x: A^*) = fun () => x
def box[A](x: A) = ref x
def lend[A](x: A^*) = fun (use: A^x -> Unit) => use(x)
def apart[A <: Top^◆](x: A) = x
`;

export class Generator {
  /** With `erased`, no type argument is written. */
  constructor(random, erased) {
    this.random = random;
    this.erased = erased;
    this.names = 0;
  }

  fresh(stem = "v") {
    return `${stem}${this.names++}`;
  }

  /** A scope is a list of `{ name, type }`. */
  type(scope, depth) {
    const leaves = scope.filter(({ type }) => type.kind === "atom" && !isPlain(type)).map(({ type }) => type);
    return randomType(this.random, leaves, depth);
  }

  written(type, scope, position) {
    const names = scope.filter((entry) => !isPlain(entry.type) && !entry.isCall).map(({ name }) => name);
    return writeType(this.random, type, names.slice(-6), position, [], () => this.fresh("s"));
  }

  typeArgument(type, scope) {
    return this.erased ? "" : `[${this.written(type, scope, "argument")}]`;
  }

  /** Gives the text, and the entry that it adds to the scope, if any. */
  statement(scope, depth) {
    const { random } = this;
    const name = this.fresh();
    const binding = (type, text) => ({ text, entry: { name, type } });
    return random.weighted([
      [scope.length < 2 ? 20 : 2, () => binding(CELL, `let ${name} = ref 0`)],
      [
        10,
        () => {
          const type = this.type(scope, 2);
          return binding(type, `let ${name} = ${this.expression(type, scope, depth)}`);
        },
      ],
      [
        scope.length > 0 ? 5 : 0,
        () => {
          const { text, type } = this.take(this.recent(scope), scope, depth - 1);
          return binding(type, `let ${name} = ${text}`);
        },
      ],
      [depth > 0 ? 1 : 0, () => this.recursive(name, scope, depth)],
      [
        scope.some(({ type }) => type.kind === "fun" || type.kind === "pair") ? 6 : 0,
        () => {
          const { name: old, type } = this.recent(
            scope.filter((entry) => entry.type.kind === "fun" || entry.type.kind === "pair"),
          );
          return binding(type, `let ${name}: ${this.written(type, scope, "outer")} = ${old}`);
        },
      ],
      [depth > 0 && scope.length > 0 ? 3 : 0, () => this.reliant(name, scope)],
      [
        scope.some(({ isCall }) => !isCall) ? 2 : 0,
        () => {
          // Hiding the contents behind the self-reference is sound only if the qualifier grows to cover them.
          const { name: held, type } = this.recent(scope.filter(({ isCall }) => !isCall));
          const contents = this.written(type, scope, "none");
          return binding(ref(type), `let ${name}: mu h.Ref[${contents}^∅ .. ${contents}^h] = ref ${held}`);
        },
      ],
      [14, () => ({ text: this.effect(scope, depth) })],
    ]);
  }

  recent(scope) {
    return this.random.pick(this.random.chance(0.6) ? scope.slice(-3) : scope);
  }

  /** A function whose body is safe only if callers keep to its parameter's qualifier, which may mention a local. */
  reliant(name, outer) {
    const { random } = this;
    const [local, parameter] = [this.fresh(), this.fresh()].map((each) => ({ name: each, type: CELL }));
    const other = random.chance(0.3) ? local : this.recent(outer);
    const qualifier = random.pick([
      "◆",
      local.name,
      `{◆, ${local.name}}`,
      this.recent(outer.filter(({ isCall }) => !isCall).concat(local)).name,
    ]);
    const body = `par(fun () => ${this.touch(parameter, outer, -1)})(fun () => ${this.touch(other, outer, -1)})`;
    const consumer = `fun (${parameter.name}: Ref[Int]^${qualifier}) => ${body}`;
    const [type, value] = random.pick([
      [fun(CELL, UNIT), consumer],
      [pair(fun(CELL, UNIT), CELL), `Pair(${consumer}, ${local.name})`],
      [pair(fun(CELL, UNIT), CELL), `Pair(${consumer}, ref 0)`],
    ]);
    return { text: `let ${name} = { let ${local.name} = ref 0; ${value} }`, entry: { name, type } };
  }

  recursive(name, scope, depth) {
    const [count, parameter] = [this.fresh("n"), { name: this.fresh(), type: this.type(scope, 1) }];
    const type = fun(parameter.type, this.random.chance(0.5) ? UNIT : this.type(scope, 1));
    const inner = [...scope, parameter];
    const again = { name: `${name}(${count} - 1)`, type, isCall: true };
    const header = `def ${name}(${count}: Int, ${parameter.name}: ${this.written(type.from, scope, "parameter")}): ${this.written(type.to, inner, "result")}`;
    const racing = `par(fun () => ${this.touch(again, inner, -1)})(fun () => ${this.touch(this.recent(inner), inner, -1)})`;
    const step = this.random.chance(0.3)
      ? `{ ${racing}; ${this.expression(type.to, inner, 0)} }`
      : this.block(type.to, [...inner, again, again], depth - 1);
    return {
      text: `${header} = if ${count} > 0 then ${step} else ${this.expression(type.to, inner, depth - 1)}`,
      entry: { name: `${name}(2)`, type, isCall: true },
    };
  }

  effect(scope, depth) {
    const { random } = this;
    const use = () => (scope.length > 0 ? this.touch(this.recent(scope), scope, depth - 1) : "()");
    const references = scope.filter(({ type }) => type.kind === "ref" && !isPlain(type.contents));
    const side = () => `fun () => ${random.chance(0.8) || depth <= 0 ? use() : this.block(UNIT, scope, depth - 1)}`;
    return random.weighted([
      [5, use],
      [depth < 0 ? 0 : 9, () => `par(${side()})(${side()})`],
      [
        references.length > 0 ? 3 : 0,
        () => {
          const { name, type } = random.pick(references);
          return `${name} := ${this.expression(type.contents, scope, depth - 1)}`;
        },
      ],
      [depth > 0 ? 1 : 0, () => this.lent(UNIT, scope, depth)],
    ]);
  }

  /** An expression of type `Unit` that uses all that the value can get at, so that any sharing shows in the run. */
  touch({ name: text, type }, scope, depth) {
    const inner = (part, partType) => this.touch({ name: part, type: partType }, scope, depth);
    if (type.key === CELL.key) return `(${text} := 1)`;
    if (type === FILE) return `write(${text})("x")`;
    if (type === CAN_THROW) return this.random.chance(0.5) ? `throw${this.erased ? "" : "[Unit]"}(${text})("x")` : "()";
    if (type === UNIT) return text;
    switch (type.kind) {
      case "ref":
        return this.random.chance(0.9) ? inner(`(!${text})`, type.contents) : `{ !${text}; () }`;
      case "pair":
        return this.random.chance(0.5) ? inner(`fst(${text})`, type.first) : inner(`snd(${text})`, type.second);
      case "fun":
        return inner(`${text}(${this.expression(type.from, scope, depth, true)})`, type.to);
      case "list": {
        const [items, item] = [this.fresh(), this.fresh()];
        return `{ let ${items} = ${text}; ${items}.fold(()) { ${item}, _ => ${inner(item, type.element)} } }`;
      }
      default:
        return `{ ${text}; () }`;
    }
  }

  /** The value itself, or a part or a result of it. */
  take({ name: text, type }, scope, depth, wanted) {
    const steps = [
      ...(type.kind === "ref" ? [[type.contents, () => `(!${text})`]] : []),
      ...(type.kind === "pair"
        ? [
            [type.first, () => `fst(${text})`],
            [type.second, () => `snd(${text})`],
          ]
        : []),
      ...(type.kind === "fun" ? [[type.to, () => `${text}(${this.expression(type.from, scope, depth, true)})`]] : []),
    ].filter(([part]) => (wanted ? yields(part, wanted) : !isPlain(part)));
    if (steps.length === 0 || (wanted ? type.key === wanted.key : this.random.chance(0.25))) return { text, type };
    const [part, write] = this.random.pick(steps);
    return this.take({ name: write(), type: part }, scope, depth, wanted);
  }

  /** `checked` says that the context gives the type, so a function may go without its annotation. */
  expression(type, scope, depth, checked = false) {
    const { random } = this;
    if (type === UNIT) return depth > 0 ? this.effect(scope, depth) : "()";
    if (type === INT) return "0";
    const sources = scope.filter((entry) => (depth < 0 ? entry.type.key === type.key : yields(entry.type, type)));
    const inner = (isChecked = false) => this.expression(type, scope, depth - 1, isChecked);
    const compound = depth > 0 ? 1 : 0;
    return random.weighted([
      [sources.length > 0 ? 16 : 0, () => this.take(this.recent(sources), scope, depth - 1, type).text],
      [type.kind === "atom" ? 0 : 10, () => this.introduce(type, scope, depth, checked)],
      [
        sources.length === 0 && type.kind === "atom" ? 1 : 0,
        () => scope.findLast((entry) => entry.type.key === type.key).name,
      ],
      [7 * compound, () => this.block(type, scope, depth)],
      [2 * compound, () => `(if ${random.pick(["true", "false"])} then ${inner(checked)} else ${inner(true)})`],
      [4 * compound, () => `(${inner(true)} : ${this.written(type, scope, "outer")})`],
      [3 * compound, () => this.polymorphic(type, scope, depth)],
      [3 * compound, () => this.applied(type, scope, depth)],
      [2 * compound, () => this.lent(type, scope, depth)],
      [compound, () => this.folded(type, scope, depth)],
    ]);
  }

  introduce(type, scope, depth, checked) {
    const part = (partType) => this.expression(partType, scope, depth - 1);
    const named = (partType, use) => {
      const name = this.fresh();
      return isPlain(partType) || this.random.chance(0.6)
        ? use(part(partType))
        : `{ let ${name} = ${part(partType)}; ${use(name)} }`;
    };
    if (type.kind === "ref") return named(type.contents, (contents) => `(ref ${contents})`);
    if (type.kind === "pair") return `Pair(${part(type.first)}, ${part(type.second)})`;
    if (type.kind === "list")
      return `(${part(type.element)} :: ${this.random.chance(0.5) ? part(type.element) + " :: " : ""}nil)`;
    if (type.from === UNIT) return `(fun () => ${this.body(type.to, scope, depth)})`;
    const name = this.fresh();
    const header =
      checked && this.random.chance(0.6) ? name : `(${name}: ${this.written(type.from, scope, "parameter")})`;
    return `(fun ${header} => ${this.body(type.to, [...scope, { name, type: type.from }], depth)})`;
  }

  body(type, scope, depth) {
    if (type === UNIT) return depth < -1 ? "()" : this.effect(scope, Math.min(depth, 1));
    return type.kind === "fun" && this.random.chance(0.5)
      ? this.introduce(type, scope, depth - 1, false)
      : this.expression(type, scope, depth - 1);
  }

  block(type, outer, depth) {
    let scope = outer;
    const statements = Array.from({ length: 1 + this.random.below(2) }, () => {
      const local = { name: this.fresh(), type: CELL };
      const { text, entry } = this.random.chance(0.4)
        ? { text: `let ${local.name} = ref 0`, entry: local }
        : this.statement(scope, depth - 1);
      if (entry) scope = [...scope, entry];
      return text;
    });
    return `{ ${statements.join("; ")}; ${this.body(type, scope, depth)} }`;
  }

  polymorphic(type, scope, depth) {
    const value = (of = type) => this.expression(of, scope, depth - 1);
    const call = (name, of, rest) => `${name}${this.typeArgument(of, scope)}(${rest})`;
    return this.random.weighted([
      [3, () => call(this.random.pick(["id", "pass", "apart"]), type, value())],
      [1, () => call("choose", type, `${this.random.pick(["true", "false"])}, ${value()}, ${value()}`)],
      [type.kind === "fun" && type.from === UNIT ? 4 : 0, () => call("hold", type.to, value(type.to))],
      [
        type.kind === "fun" && type.to === UNIT && type.from.to === UNIT ? 8 : 0,
        () => call("lend", type.from.from, value(type.from.from)),
      ],
      [type.kind === "ref" ? 2 : 0, () => call("box", type.contents, value(type.contents))],
      [
        3,
        () => {
          const [parameter, name, actual] = [this.fresh("T"), this.fresh(), this.type(scope, 1)];
          const bound = this.random.pick(["", " <: Top^◆", ` <: ${this.written(actual, scope, "parameter")}`]);
          const inner = [...scope, { name, type: bound.includes("Top") || !bound ? variable(parameter) : actual }];
          return call(
            `(fun [${parameter}${bound}](${name}: ${parameter}${this.random.pick(["", "^*", "^◆"])}) => ${this.body(type, inner, depth)})`,
            actual,
            value(actual),
          );
        },
      ],
    ]);
  }

  applied(type, scope, depth) {
    const from = this.type(scope, 1);
    return `${this.introduce(fun(from, type), scope, depth, this.random.chance(0.3))}(${this.expression(from, scope, depth - 1)})`;
  }

  lent(type, scope, depth) {
    const name = this.fresh();
    const body = (lent) => `fun ${name} => ${this.body(type, [...scope, { name, type: lent }], depth)}`;
    if (this.random.chance(0.75)) return `withFile${this.typeArgument(type, scope)}("f")(${body(FILE)})`;
    return `tryCatch${this.typeArgument(type, scope)}(${body(CAN_THROW)})(fun _ => ${this.expression(type, scope, depth - 1)})`;
  }

  folded(type, scope, depth) {
    const [items, item, sofar] = [this.fresh(), { name: this.fresh(), type }, { name: this.fresh(), type }];
    const start = `${this.expression(type, scope, 0)} : ${this.written(type, [...scope, { name: items, type }], "outer")}`;
    const step = this.body(type, [...scope, item, sofar], depth);
    return `{ let ${items} = ${this.expression(list(type), scope, depth - 1)}; ${items}.fold(${start}) { ${item.name}, ${sofar.name} => ${step} } }`;
  }
}

/** Whether reading, projecting and calling can get from `type` to `wanted`. */
function yields(type, wanted) {
  if (type.key === wanted.key) return true;
  return [type.contents, type.first, type.second, type.to].some((part) => part && yields(part, wanted));
}

/** Compiles one top-level statement. Types are erased, but a type abstraction still delays its body. */
import type {
  Block,
  Call,
  Conditional,
  Expression,
  Fold,
  Home,
  Lambda,
  Name,
  Operation,
  Span,
  Statement,
} from "../syntax/tree";
import { isExpression, isTypeParameter } from "../syntax/walk";
import { ARGUMENT_SLOT, SELF_SLOT, type Code, type Instruction, type Jump, type Location } from "./instructions";
import { ListValue, type Site, type Value } from "./values";

/** A name that is declared `extern` has a type and no value. */
export const EXTERN = Symbol("extern");
export type Globals = ReadonlyMap<string, Value | typeof EXTERN>;

/** Code that gives the value of `statement`. The globals that it uses already have their values. */
export function compile(statement: Statement, home: Home, globals: Globals): Code {
  const compiler = new FunctionCompiler(home, globals, undefined, false);
  compiler.valueOf(statement);
  return compiler.finish();
}

const BUILT_IN_ARITIES = { Pair: 2, fst: 1, snd: 1 } as const;

class FunctionCompiler {
  private readonly code: Code;
  private readonly locals = new Map<string, Location | typeof EXTERN | undefined>();
  private readonly captured = new Map<string, Location>();
  /** How to restore each name that a local binding hides. */
  private readonly hidden: [string, Location | typeof EXTERN | undefined][] = [];
  private slots = SELF_SLOT + 1;

  constructor(
    private readonly home: Home,
    private readonly globals: Globals,
    private readonly outer: FunctionCompiler | undefined,
    takesType: boolean,
  ) {
    this.code = { instructions: [], captures: [], takesType };
  }

  finish(): Code {
    this.emit({ op: "return" });
    return this.code;
  }

  valueOf(statement: Statement): void {
    if (statement.kind === "definition" && statement.recursive && statement.value.kind === "lambda")
      this.lambda(statement.value, statement.name);
    else if (statement.kind === "definition") this.expression(statement.value);
    else if (isExpression(statement)) this.expression(statement);
    else this.constant(undefined);
  }

  private expression(expression: Expression): void {
    const site = this.site(expression);
    switch (expression.kind) {
      case "literal": {
        const { type, text } = expression;
        if (type === "String")
          return this.constant(
            JSON.parse(text.replace(/\p{Cc}/gu, (raw) => JSON.stringify(raw).slice(1, -1))) as string,
          );
        return this.constant(type === "Int" ? BigInt(text) : type === "Bool" ? text === "true" : undefined);
      }
      case "nil":
        return this.constant(ListValue.NIL);
      case "name":
        return this.variable(expression.name);
      case "group":
        return this.expression(expression.inner);
      case "ascription":
        return this.expression(expression.value);
      case "block":
        return this.block(expression);
      case "lambda":
        return this.lambda(expression, undefined);
      case "if":
        return this.conditional(expression);
      case "call":
        return this.call(expression);
      case "fold":
        return this.fold(expression);
      case "operation":
        return this.operation(expression);
      case "prefix":
        this.expression(expression.operand);
        return this.emit({ op: ({ "!": "get", ref: "ref", "-": "negate" } as const)[expression.operator], site });
      case "assignment":
        this.expression(expression.target);
        this.expression(expression.value);
        return this.emit({ op: "put", site });
      case "cons":
        for (const part of [...expression.heads, expression.tail]) this.expression(part);
        return expression.heads.forEach(() => this.emit({ op: "cons", site: this.site(expression.tail) }));
      case "while": {
        const start = this.code.instructions.length;
        this.expression(expression.condition);
        const exit = this.jump("jumpUnless", expression.condition);
        this.expression(expression.body);
        this.emit({ op: "drop" });
        this.jump("jump", expression).target = start;
        this.land(exit);
        return this.constant(undefined);
      }
      case "missing":
        return this.emit({ op: "fail", stuck: true, message: "an expression is missing here", site });
    }
  }

  private variable(name: Name): void {
    const location = this.find(name.text);
    if (location && location !== EXTERN) return this.emit(location);
    const message = location
      ? `\`${name.text}\` is declared \`extern\`, so it has no value to run`
      : `there is no variable named \`${name.text}\` here`;
    this.emit({ op: "fail", stuck: !location, message, site: this.site(name) });
  }

  private find(name: string): Location | typeof EXTERN | undefined {
    const known = this.locals.get(name) ?? this.captured.get(name);
    if (known) return known;
    if (!this.outer) {
      const value = this.globals.get(name);
      return value === EXTERN ? value : this.globals.has(name) ? { op: "constant", value } : undefined;
    }
    const outside = this.outer.find(name);
    if (!outside || outside === EXTERN || outside.op === "constant") return outside;
    const location: Location = { op: "captured", index: this.code.captures.push(outside) - 1 };
    this.captured.set(name, location);
    return location;
  }

  private block({ statements }: Block): void {
    const mark = this.hidden.length;
    const last = statements.at(-1);
    for (const statement of statements) {
      this.valueOf(statement);
      if (statement.kind === "externValue") this.bind(statement.name, EXTERN);
      if (statement.kind === "definition") this.store(statement.name);
      else if (statement !== last) this.emit({ op: "drop" });
    }
    if (!last || last.kind === "definition") this.constant(undefined);
    this.unbindSince(mark);
  }

  private lambda({ parameter, body }: Lambda, recursiveName: Name | undefined): void {
    const inner = new FunctionCompiler(this.home, this.globals, this, isTypeParameter(parameter));
    if (recursiveName) inner.bind(recursiveName, { op: "local", index: SELF_SLOT });
    if (parameter.name && parameter.sort === "value") inner.bind(parameter.name, { op: "local", index: ARGUMENT_SLOT });
    inner.expression(body);
    this.emit({ op: "closure", code: inner.finish() });
  }

  private conditional({ branches, otherwise }: Conditional): void {
    const exits = branches.map(({ condition, body }) => {
      this.expression(condition);
      const skip = this.jump("jumpUnless", condition);
      this.expression(body);
      const exit = this.jump("jump", body);
      this.land(skip);
      return exit;
    });
    if (otherwise) this.expression(otherwise);
    else this.constant(undefined);
    for (const exit of exits) this.land(exit);
  }

  private call(call: Call): void {
    const taken = this.builtInForm(call);
    if (taken === 0) this.expression(call.callee);
    for (const argument of call.arguments.slice(taken)) {
      const site = this.site({ start: call.start, end: argument.list.end });
      this.emit({ op: argument.kind === "type" ? "instantiate" : "force", site });
      if (argument.kind === "type") continue;
      this.expression(argument.value);
      this.emit({ op: "call", site });
    }
  }

  /** Compiles `Pair`, `fst` or `snd` if the call starts with one, and says how many arguments that took. */
  private builtInForm(call: Call): number {
    const name = call.callee.kind === "name" ? call.callee.name.text : "";
    if ((name !== "Pair" && name !== "fst" && name !== "snd") || this.find(name)) return 0;
    const operands = call.arguments
      .slice(0, BUILT_IN_ARITIES[name])
      .flatMap((argument) => (argument.kind === "value" ? argument.value : []));
    if (operands.length < BUILT_IN_ARITIES[name]) return 0;
    for (const operand of operands) this.expression(operand);
    this.emit({ op: name === "Pair" ? "pair" : name, site: this.site(call) });
    return operands.length;
  }

  /** The reversed list stays on the stack while the body runs; the accumulator lives in a local. */
  private fold(fold: Fold): void {
    this.expression(fold.list);
    this.emit({ op: "reverse", site: this.site(fold.list) });
    this.expression(fold.initial);
    const mark = this.hidden.length;
    const accumulator: Location = { op: "local", index: this.slots++ };
    const start = this.code.instructions.length;
    this.emit({ op: "store", index: accumulator.index });
    const exit = this.jump("next", fold);
    this.store(fold.element);
    this.bind(fold.accumulator, accumulator);
    this.block(fold.body);
    this.jump("jump", fold).target = start;
    this.land(exit);
    this.emit(accumulator);
    this.unbindSince(mark);
  }

  private operation({ operands, operators, start }: Operation): void {
    this.expression(operands[0] as Expression);
    for (const [index, operator] of operators.entries()) {
      const right = operands[index + 1] as Expression;
      const span = { start, end: right.end };
      if (operator !== "&&" && operator !== "||") {
        this.expression(right);
        this.emit({ op: "operate", operator, site: this.site(span) });
        continue;
      }
      const whenFalse = this.jump("jumpUnless", span);
      if (operator === "&&") this.expression(right);
      else this.constant(true);
      const exit = this.jump("jump", span);
      this.land(whenFalse);
      if (operator === "&&") this.constant(false);
      else this.expression(right);
      this.land(exit);
    }
  }

  private store(name: Name): void {
    const index = this.slots++;
    this.emit({ op: "store", index });
    this.bind(name, { op: "local", index });
  }

  private bind({ text }: Name, location: Location | typeof EXTERN): void {
    if (text === "_") return;
    this.hidden.push([text, this.locals.get(text)]);
    this.locals.set(text, location);
  }

  private unbindSince(mark: number): void {
    for (const [name, location] of this.hidden.splice(mark).toReversed()) this.locals.set(name, location);
  }

  private jump(op: Jump["op"], span: Span): Jump {
    const jump = { op, target: 0, site: this.site(span) };
    this.emit(jump);
    return jump;
  }

  private land(jump: Jump): void {
    jump.target = this.code.instructions.length;
  }

  private constant(value: Value): void {
    this.emit({ op: "constant", value });
  }

  private emit(instruction: Instruction): void {
    this.code.instructions.push(instruction);
  }

  private site({ start, end }: Span): Site {
    return { start, end, home: this.home };
  }
}

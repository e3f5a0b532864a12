/** Compiles one top-level statement: call by value, left to right. Types are erased, but a type abstraction still delays its body. */
import type {
  Block,
  Call,
  Conditional,
  Cons,
  Expression,
  Fold,
  Home,
  Lambda,
  Literal,
  Name,
  Operation,
  Span,
  Statement,
} from "../syntax/tree";
import { isExpression, lastExpression } from "../syntax/walk";
import { Builder } from "./builder";
import { functionOf, unwrapped } from "./functions";
import type { Machine } from "./machine";
import type { Monitor } from "./monitor";
import { OPERATORS } from "./operators";
import { assign, cons, PAIR_FORMS, PREFIXES, reverse, takeNext } from "./primitives";
import { Scope, variable, type Names } from "./scope";
import { computeAll, constant, isInert, local, SELF, UNIT, type Code, type Step } from "./steps";
import { Closure, intOf, ListValue, RunFailure, type FailureKind, type Native, type Site, type Value } from "./values";

/** What all the functions of one statement share. */
export interface Setting {
  readonly home: Home;
  readonly machine: Machine;
  readonly monitor: Monitor | undefined;
}

/** Code that gives the value of `statement`. The globals that it uses already have their values. */
export function compile(statement: Statement, globals: Names, setting: Setting): Code {
  const compiler = new FunctionCompiler(globals, setting);
  return compiler.finish(compiler.valueOf(statement), 0, false);
}

class FunctionCompiler {
  private readonly build: Builder;
  private readonly scope: Scope;

  constructor(
    outer: Names,
    private readonly setting: Setting,
  ) {
    this.build = new Builder(setting.machine);
    this.scope = new Scope(outer);
  }

  finish({ run }: Step, arity: number, takesTypes: boolean): Code {
    return { run, blank: Array.from({ length: this.build.slots }, () => undefined), arity, takesTypes };
  }

  valueOf(statement: Statement): Step {
    if (statement.kind === "definition" && statement.recursive && statement.value.kind === "lambda")
      return this.lambda(statement.value, statement.name);
    if (statement.kind === "definition") return this.expression(statement.value);
    return isExpression(statement) ? this.expression(statement) : UNIT;
  }

  private expression(expression: Expression): Step {
    const { build } = this;
    const { monitor } = this.setting;
    const site = this.site(expression);
    switch (expression.kind) {
      case "literal":
        return constant(valueOfLiteral(expression));
      case "nil":
        return constant(ListValue.NIL);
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
      case "cons":
        return this.cons(expression);
      case "prefix":
        return build.compute([this.expression(expression.operand)], ([operand]) =>
          PREFIXES[expression.operator](operand, site, monitor),
        );
      case "assignment":
        return build.compute([this.expression(expression.target), this.expression(expression.value)], ([cell, value]) =>
          assign(cell, value, site, monitor),
        );
      case "while": {
        const { condition, body } = expression;
        return build.loop(this.expression(condition), this.expression(body), site, this.site(condition));
      }
      case "missing":
        return this.failure("stuck", "an expression is missing here", expression);
    }
  }

  private variable(name: Name): Step {
    const binding = this.scope.get(name.text);
    if (binding?.kind === "variable") return binding.step;
    return binding
      ? this.failure("error", `\`${name.text}\` is declared \`extern\`, so it has no value to run`, name)
      : this.failure("stuck", `there is no variable named \`${name.text}\` here`, name);
  }

  private block(block: Block): Step {
    const mark = this.scope.mark();
    const last = lastExpression(block);
    const before = block.statements.filter((each) => each !== last).map((each) => this.statement(each));
    const result = last ? this.expression(last) : UNIT;
    this.scope.unbindSince(mark);
    return before.reduceRight((rest, runBefore) => runBefore(rest), result);
  }

  /** Binds the names of `statement`, and gives what puts it before the rest of its block. */
  private statement(statement: Statement): (rest: Step) => Step {
    const { build, scope } = this;
    const value = this.valueOf(statement);
    if (statement.kind === "externValue") scope.bind(statement.name, { kind: "extern" });
    if (statement.kind !== "definition") return (rest) => build.sequence(value, rest);
    const slot = build.newSlot();
    scope.bind(statement.name, variable(local(slot), this.arityOf(statement.value)));
    return (rest) => build.bind(slot, value, rest);
  }

  private lambda(lambda: Lambda, recursiveName: Name | undefined): Step {
    const { parameters, takesTypes, body } = functionOf(lambda);
    const inner = new FunctionCompiler(this.scope, this.setting);
    if (recursiveName) inner.scope.bind(recursiveName, variable(local(SELF), parameters.length));
    for (const { name } of parameters) {
      const argument = variable(local(inner.build.newSlot()));
      if (name) inner.scope.bind(name, argument);
    }
    const code = inner.finish(inner.expression(body), parameters.length, takesTypes);
    return this.build.compute(
      inner.scope.captures,
      (captures) => (frame) => new Closure(code, computeAll(captures, frame)),
    );
  }

  private conditional({ branches, otherwise }: Conditional): Step {
    const { build } = this;
    const conditions = branches.map(({ condition }) => this.expression(condition));
    const bodies = build.alternatives([...branches.map(({ body }) => body), otherwise], (body) =>
      body ? this.expression(body) : UNIT,
    );
    return branches.reduceRight(
      (no, { condition }, index) =>
        build.branch(conditions[index] as Step, bodies[index] as Step, no, this.site(condition)),
      bodies.at(-1) as Step,
    );
  }

  /** Arguments go one at a time, but those that a function is known to wait for go together: no one can tell. */
  private call(call: Call): Step {
    const { build } = this;
    const form = this.pairForm(call);
    let callee = form ? constant(form) : this.expression(call.callee);
    let awaited = form ? form.arity : this.arityOf(call.callee);
    let values: Step[] = [];
    for (const argument of call.arguments) {
      const site = this.site({ start: call.start, end: argument.list.end });
      if (argument.kind === "type") {
        if (awaited <= 0) callee = build.instantiate(callee, "instantiate", site);
        continue;
      }
      const value = this.expression(argument.value);
      // The call would supply omitted type arguments too, but only after its argument has run.
      if (awaited <= 0 && !isInert(value)) callee = build.instantiate(callee, "force", site);
      values.push(value);
      if (--awaited <= 0) [callee, values] = [build.call(callee, values, site), []];
    }
    return values.length > 0 ? build.call(callee, values, this.site(call)) : callee;
  }

  /** How many arguments `expression` is known to wait for. */
  private arityOf(expression: Expression): number {
    const inner = unwrapped(expression);
    if (inner.kind === "lambda") return functionOf(inner).parameters.length;
    const binding = inner.kind === "name" ? this.scope.get(inner.name.text) : undefined;
    return binding?.kind === "variable" ? binding.arity : 0;
  }

  private pairForm({ callee, arguments: given }: Call): Native | undefined {
    const form = callee.kind === "name" && !this.scope.get(callee.name.text) && PAIR_FORMS.get(callee.name.text);
    const isWhole = form && given.slice(0, form.arity).filter(({ kind }) => kind === "value").length === form.arity;
    return isWhole ? form : undefined;
  }

  private cons({ heads, tail }: Cons): Step {
    const site = this.site(tail);
    return heads
      .map((head) => this.expression(head))
      .reduceRight(
        (rest, head) => this.build.compute([head, rest], ([first, others]) => cons(first, others, site)),
        this.expression(tail),
      );
  }

  private fold(fold: Fold): Step {
    const { build, scope } = this;
    const list = build.compute([this.expression(fold.list)], ([items]) => reverse(items, this.site(fold.list)));
    const initial = this.expression(fold.initial);
    const [rest, element, accumulator] = [build.newSlot(), build.newSlot(), build.newSlot()];
    const mark = scope.mark();
    scope.bind(fold.element, variable(local(element)));
    scope.bind(fold.accumulator, variable(local(accumulator)));
    const round = build.bind(accumulator, this.block(fold.body), UNIT);
    scope.unbindSince(mark);
    const hasNext = build.compute([], () => takeNext(rest, element));
    const loop = build.sequence(build.loop(hasNext, round, this.site(fold)), local(accumulator));
    return build.bind(rest, list, build.bind(accumulator, initial, loop));
  }

  private operation({ operands, operators, start }: Operation): Step {
    const { build } = this;
    return operators.reduce(
      (left, operator, index) => {
        const operand = operands[index + 1] as Expression;
        const right = this.expression(operand);
        const site = this.site({ start, end: operand.end });
        if (operator === "&&") return build.branch(left, right, constant(false), site);
        if (operator === "||") return build.branch(left, constant(true), right, site);
        return build.compute([left, right], ([first, second]) => OPERATORS[operator](first, second, site));
      },
      this.expression(operands[0] as Expression),
    );
  }

  private failure(kind: FailureKind, message: string, span: Span): Step {
    return this.build.compute([], () => () => {
      throw new RunFailure(kind, message, this.site(span));
    });
  }

  private site({ start, end }: Span): Site {
    return { start, end, home: this.setting.home };
  }
}

function valueOfLiteral({ type, text }: Literal): Value {
  if (type === "String")
    return JSON.parse(text.replace(/\p{Cc}/gu, (raw) => JSON.stringify(raw).slice(1, -1))) as string;
  return type === "Int" ? intOf(BigInt(text)) : type === "Bool" ? text === "true" : undefined;
}

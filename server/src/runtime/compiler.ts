/** Compiles one top-level statement: call by value, left to right. Types are erased, but a type abstraction still delays its body. */
import type {
  Block,
  Call,
  Conditional,
  Cons,
  Destructuring,
  Expression,
  Field,
  Fold,
  Home,
  Lambda,
  Match,
  Mutual,
  Name,
  Operation,
  Pattern,
  Span,
  Statement,
} from "../syntax/tree";
import { declarationsOf } from "../syntax/declarations";
import { isExpression, lastExpression } from "../syntax/walk";
import { Builder } from "./builder";
import { functionOf, unwrapped } from "./functions";
import { valueOfLiteral } from "./literals";
import type { Machine } from "./machine";
import type { Monitor } from "./monitor";
import { variable, type Binding, type Namespace } from "./namespace";
import { OPERATORS } from "./operators";
import { compilePattern } from "./patterns";
import { assign, cons, fieldReader, PAIR_FORMS, PREFIXES, record, reverse, takeNext } from "./primitives";
import { Scope, type Names } from "./scope";
import { operationShortcut, readShortcut, writeShortcut } from "./shortcuts";
import { Closure, ListValue, type Code, type Native, type Variant } from "./values";
import { computeAll, constant, isInert, local, SELF, UNIT, type Compute, type Step } from "./steps";
import { RunFailure, type FailureKind, type Site } from "./failure";
import { quoted } from "./show";

/** What all the functions of one statement share. */
export interface Setting {
  readonly globals: Namespace;
  readonly home: Home;
  readonly instantiated: ReadonlySet<Expression>;
  readonly machine: Machine;
  readonly monitor: Monitor | undefined;
}

/**
 * Code that gives the value of `statement`, or a record of its variables if it can bind several.
 * The globals that it uses already have their values.
 */
export function compile(statement: Statement, setting: Setting): Code {
  const compiler = new FunctionCompiler(setting.globals, setting);
  const bindsSeveral = statement.kind === "destructuring" || statement.kind === "mutual";
  return compiler.finish(bindsSeveral ? compiler.variablesOf(statement) : compiler.valueOf(statement), 0, false);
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

  variablesOf(statement: Destructuring | Mutual): Step {
    const runBefore = this.statement(statement);
    const parts = statement.kind === "mutual" ? statement.members.filter(({ kind }) => kind !== "data") : [statement];
    const names = parts.flatMap(declarationsOf).map(({ name }) => name);
    return runBefore(
      this.record(
        names,
        names.map((name) => this.variable(name)),
      ),
    );
  }

  private expression(expression: Expression): Step {
    const step = this.byForm(expression);
    return this.setting.instantiated.has(expression)
      ? this.build.instantiate(step, "force", this.site(expression))
      : step;
  }

  private byForm(expression: Expression): Step {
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
      case "record":
        return this.record(
          expression.fields.map(({ name }) => name),
          expression.fields.map(({ value }) => this.expression(value)),
        );
      case "field":
        return this.field(expression);
      case "match":
        return this.match(expression);
      case "prefix": {
        const operand = this.expression(expression.operand);
        const shortcut = expression.operator === "!" && !monitor ? readShortcut(operand, site) : undefined;
        return build.compute([operand], ([run]) => shortcut ?? PREFIXES[expression.operator](run, site, monitor));
      }
      case "assignment": {
        const target = this.expression(expression.target);
        return build.compute(
          [target, this.expression(expression.value)],
          ([cell, value]) => (!monitor && writeShortcut(target, value, site)) || assign(cell, value, site, monitor),
        );
      }
      case "while": {
        const { condition, body } = expression;
        return build.loop(this.expression(condition), this.expression(body), site, this.site(condition));
      }
      case "missing":
        return this.failure("stuck", "an expression is missing here", expression);
    }
  }

  private variable(name: Name): Step {
    return this.use(this.scope.get(name.text), name, `there is no variable named \`${name.text}\` here`);
  }

  private use(binding: Binding | undefined, name: Name, ifUnbound: string): Step {
    if (!binding) return this.failure("stuck", ifUnbound, name);
    if (binding.kind === "variable") return binding.step;
    return binding.kind === "extern"
      ? this.failure("error", `\`${name.text}\` is declared \`extern\`, so it has no value to run`, name)
      : this.failure("stuck", `\`${name.text}\` is a module, and not a value`, name);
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
    if (statement.kind === "destructuring") return this.destructuring(statement);
    if (statement.kind === "mutual") return this.mutual(statement);
    const value = this.valueOf(statement);
    if (statement.kind === "externValue") scope.bind(statement.name, { kind: "extern" });
    if (statement.kind !== "definition") return (rest) => build.sequence(value, rest);
    const slot = build.newSlot();
    scope.bind(statement.name, variable(local(slot), this.arityOf(statement.value)));
    return (rest) => build.bind(slot, value, rest);
  }

  private destructuring({ pattern, value }: Destructuring): (rest: Step) => Step {
    const { build } = this;
    const [subject, slot] = [this.expression(value), build.newSlot()];
    const matches = this.test(pattern, slot);
    const check = build.branch(
      matches,
      UNIT,
      this.unmatched("this pattern does not match", slot, pattern),
      this.site(pattern),
    );
    return (rest) => build.bind(slot, subject, build.sequence(check, rest));
  }

  /** All the closures are made before any captures, so that each can capture the others. */
  private mutual({ members }: Mutual): (rest: Step) => Step {
    const { build, scope } = this;
    const slotted = members.flatMap((member) => {
      if (member.kind === "data" || member.value.kind !== "lambda") return [];
      const slot = build.newSlot();
      scope.bind(member.name, variable(local(slot), this.arityOf(member.value)));
      return { slot, lambda: member.value };
    });
    const functions = slotted.map(({ slot, lambda }) => ({ slot, ...this.function(lambda, undefined) }));
    const makeAll = build.compute([], () => (frame) => {
      for (const { slot, code } of functions) frame[slot] = new Closure(code, []);
      for (const { slot, captures } of functions) (frame[slot] as Closure).captured = computeAll(captures, frame);
      return undefined;
    });
    return (rest) => build.sequence(makeAll, rest);
  }

  private lambda(lambda: Lambda, recursiveName: Name | undefined): Step {
    const { code, captures } = this.function(lambda, recursiveName);
    return this.build.compute([], () => (frame) => new Closure(code, computeAll(captures, frame)));
  }

  private function(lambda: Lambda, recursiveName: Name | undefined): { code: Code; captures: Compute[] } {
    const { parameters, takesTypes, body } = functionOf(lambda);
    const inner = new FunctionCompiler(this.scope, this.setting);
    if (recursiveName) inner.scope.bind(recursiveName, variable(local(SELF), parameters.length));
    for (const { name } of parameters) {
      const argument = variable(local(inner.build.newSlot()));
      if (name) inner.scope.bind(name, argument);
    }
    const code = inner.finish(inner.expression(body), parameters.length, takesTypes);
    return { code, captures: inner.scope.captures.map(({ run }) => run as Compute) };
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

  private match(match: Match): Step {
    const { build, scope } = this;
    const subject = this.expression(match.subject);
    const slot = subject.slot ?? build.newSlot();
    // An arm that is tried and fails leaves nothing in its slots that a later one reads.
    const arms = build.alternatives(match.arms, ({ pattern, guard, body }) => {
      const mark = scope.mark();
      const matches = this.test(pattern, slot);
      const site = this.site(guard ?? pattern);
      const applies = guard ? build.branch(matches, this.expression(guard), constant(false), site) : matches;
      const arm = { applies, body: this.expression(body), site };
      scope.unbindSince(mark);
      return arm;
    });
    const unmatched = this.unmatched("no arm of this `match` takes", slot, match.subject);
    return build.bind(
      slot,
      subject,
      arms.reduceRight((next, { applies, body, site }) => build.branch(applies, body, next, site), unmatched),
    );
  }

  /** Binds the names of `pattern`, and gives a step that matches it against the value in the slot `subject`. */
  private test(pattern: Pattern, subject: number): Step {
    const test = compilePattern(pattern, {
      declare: (name) => {
        const slot = this.build.newSlot();
        this.scope.bind(name, variable(local(slot)));
        return slot;
      },
      variant: (name) => this.variantOf(name),
      site: (span) => this.site(span),
    });
    return this.build.compute([], () => (frame) => test(frame[subject], frame));
  }

  private variantOf({ module, text }: Name): Variant | undefined {
    if (!module) return this.setting.globals.variant(text);
    const prefix = this.scope.get(module.text);
    return prefix?.kind === "module" ? prefix.exports.variant(text) : undefined;
  }

  private unmatched(complaint: string, subject: number, span: Span): Step {
    return this.build.compute([], () => (frame) => {
      throw new RunFailure("stuck", `${complaint} ${quoted(frame[subject])}`, this.site(span));
    });
  }

  private record(labels: readonly Name[], values: readonly Step[]): Step {
    return this.build.compute(values, (fields) =>
      record(
        labels.map(({ text }) => text),
        fields,
      ),
    );
  }

  private field(field: Field): Step {
    const { operand, name } = field;
    const prefix = this.bindingOf(operand);
    if (operand.kind === "name" && prefix?.kind === "module")
      return this.use(prefix.exports.get(name.text), name, `\`${operand.name.text}\` does not export \`${name.text}\``);
    const read = fieldReader(name.text, this.site(field));
    return this.build.compute(
      [this.expression(operand)],
      ([whole]) =>
        (frame) =>
          read(whole(frame)),
    );
  }

  /** What `expression` names, if it is a name, with a module's prefix or without. */
  private bindingOf(expression: Expression): Binding | undefined {
    if (expression.kind === "name") return this.scope.get(expression.name.text);
    if (expression.kind !== "field" || expression.operand.kind !== "name") return undefined;
    const prefix = this.scope.get(expression.operand.name.text);
    return prefix?.kind === "module" ? prefix.exports.get(expression.name.text) : undefined;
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
    const binding = this.bindingOf(inner);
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
        const shortcut = operationShortcut(operator, left, right, site);
        return build.compute([left, right], ([first, second]) => shortcut ?? OPERATORS[operator](first, second, site));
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

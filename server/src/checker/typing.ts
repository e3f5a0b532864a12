/** Bidirectional typing (fig:bidir): the three modes, and which rule each form of expression takes. */
import { limitMessage } from "../limits";
import type { Ascription, Expression, NameUse, Statement } from "../syntax/tree";
import { declaredBy } from "../syntax/walk";
import type { Arrow, Qualified, Qualifier, Type, TypeOf } from "../types/model";
import { EMPTY, reaching } from "../types/qualifier";
import { BASE_VALUES, qualified, reachesNothing, UNKNOWN, UNKNOWN_VALUE } from "../types/type";
import { checkLambda, inferLambda } from "./core/abstraction";
import { readOutermost } from "./core/annotations";
import { inferCall } from "./core/application";
import { Context, type Checker, type CheckOptions } from "./core/context";
import { checkBase, checkConditional, inferConditional, inferLoop, inferOperation } from "./extensions/control";
import { checkPair, inferFold, inferNil, typeCons } from "./extensions/data";
import type { Step } from "./core/derivation";
import { pairComponents, takesExpected } from "./extensions/expected";
import type { Fact } from "./core/facts";
import type { Demand, Problem } from "./core/problem";
import { checkRef, inferGet, inferPut, inferRef } from "./core/references";
import { isValue, variableOf, type Binding, type Environment } from "./core/scope";
import { checkStatement, typeBlock } from "./statements";
import { bound, subsume } from "./core/subsumption";

export interface CheckedItem {
  readonly binding: Binding | undefined;
  /** The type of a `let`, a `def` or an expression that checks. */
  readonly value: Qualified | undefined;
  readonly problems: readonly Problem[];
  readonly facts: readonly Fact[] | undefined;
  readonly derivation: Step | undefined;
}

/** Checks a top-level statement. Its binding never leaves scope. */
export function checkItem(statement: Statement, environment: Environment, options: CheckOptions = {}): CheckedItem {
  const checker = new Typing(environment, options);
  try {
    const { binding, value } = checkStatement(checker, statement);
    const checks = checker.errors === 0 && !value?.type.flawed;
    return {
      binding,
      value: checks ? value : undefined,
      problems: checker.problems,
      facts: checker.facts,
      derivation: checker.derivation?.root,
    };
  } catch (error) {
    const message = limitMessage(error);
    if (!message) throw error;
    return abandonItem(statement, message);
  }
}

/** The outcome for a statement that could not be checked at all. Its name stays bound, so that it is the only error. */
export function abandonItem(statement: Statement, message: string): CheckedItem {
  const context = new Context({ lookUp: () => undefined }, {});
  const declared = declaredBy(statement);
  context.say("limit", declared?.name ?? statement, message);
  const meaning = (): Binding["meaning"] =>
    declared?.namespace === "type"
      ? { kind: "alias", name: declared.name.text, parameters: [], body: UNKNOWN }
      : context.introduce("binding", declared?.name, UNKNOWN_VALUE);
  const binding = declared && context.bind(declared.namespace, declared.name, meaning());
  return { binding, value: undefined, problems: context.problems, facts: undefined, derivation: undefined };
}

class Typing extends Context implements Checker {
  infer(expression: Expression, hint?: Type): Qualified {
    if (!this.facts) return this.inferByForm(expression, hint);
    const { errors } = this;
    this.derivation?.begin("", expression);
    const type = this.inferByForm(expression, hint);
    this.derivation?.end(this.errors === errors, { source: expression }, " ⇒ ", type);
    this.facts.push({ kind: "typed", span: expression, node: expression, type, scope: this.scope });
    return type;
  }

  checkType(expression: Expression, expected: Type, demand: Demand): Qualifier {
    const { errors } = this;
    this.derivation?.begin("tc-sub", expression);
    let qualifier: Qualifier;
    if (expected.kind === "unknown") qualifier = this.infer(expression, UNKNOWN).qualifier;
    else if (takesExpected(this, expression, expected)) {
      const type = qualified(expected, this.push(expression, expected, demand));
      this.facts?.push({ kind: "typed", span: expression, node: expression, type, scope: this.scope });
      qualifier = type.qualifier;
    } else {
      const found = this.infer(expression, expected);
      // An expression that has just failed to get a type does not fail again for having the wrong one.
      qualifier =
        found.type.flawed && this.errors > errors && !this.guessing
          ? EMPTY
          : subsume(this, expression, found, expected, demand);
    }
    this.derivation?.end(
      this.errors === errors,
      { source: expression },
      " ⇐ ",
      expected,
      ...(expected.plain ? [] : [" ⇒ ", qualifier]),
    );
    return qualifier;
  }

  check(expression: Expression, expected: Qualified, demand: Demand): void {
    const { errors } = this;
    this.derivation?.begin("tq-sub", expression);
    bound(this, expression, this.checkType(expression, expected.type, demand), expected, demand);
    this.derivation?.end(this.errors === errors, { source: expression }, " ⇐ ", expected);
  }

  private inferByForm(expression: Expression, hint: Type | undefined): Qualified {
    switch (expression.kind) {
      case "literal":
        this.derivation?.applying("ti-cst");
        return BASE_VALUES[expression.type];
      case "name":
        return this.inferName(expression);
      case "group":
        return this.infer(expression.inner, hint);
      case "ascription":
        return this.inferAscription(expression);
      case "lambda":
        return inferLambda(this, expression, hint);
      case "call":
        return inferCall(this, expression, hint);
      case "block":
        return typeBlock(this, expression, (last) => this.infer(last, hint));
      case "prefix":
        if (expression.operator === "ref") return inferRef(this, expression, hint);
        if (expression.operator === "!") return inferGet(this, expression);
        this.derivation?.applying("ti-op");
        return checkBase(this, expression.operand, "Int", "`-` takes an `Int`");
      case "assignment":
        return inferPut(this, expression);
      case "nil":
        return inferNil(this, expression, hint);
      case "cons":
        return typeCons(this, expression, hint);
      case "fold":
        return inferFold(this, expression, hint);
      case "if":
        return inferConditional(this, expression, hint);
      case "while":
        return inferLoop(this, expression);
      case "operation":
        return inferOperation(this, expression);
      case "missing":
        return UNKNOWN_VALUE;
    }
  }

  /** Checks an expression that needs a type against one of the right shape, as `takesExpected` has found. */
  private push(expression: Expression, expected: Type, demand: Demand): Qualifier {
    switch (expression.kind) {
      case "group":
        this.derivation?.applying("");
        return this.checkType(expression.inner, expected, demand);
      case "block":
        return typeBlock(this, expression, (last) => qualified(expected, this.checkType(last, expected, demand)))
          .qualifier;
      case "lambda":
        return checkLambda(this, expression, expected as Arrow, demand);
      case "if":
        return checkConditional(this, expression, expected, demand);
      case "prefix":
        return checkRef(this, expression, expected as TypeOf<"ref">, demand);
      case "cons":
        return typeCons(this, expression, expected, demand).qualifier;
      default: {
        const components = pairComponents(this, expression);
        if (components) return checkPair(this, expression, components, expected as TypeOf<"pair">, demand);
        this.derivation?.applying("tc-nil");
        return EMPTY;
      }
    }
  }

  /** ti-var. */
  private inferName({ name }: NameUse): Qualified {
    this.derivation?.applying("ti-var");
    const variable = variableOf(this.resolve(name, "value"));
    if (!variable || !isValue(variable)) {
      this.report("unbound-name", name, { kind: "unbound", name, wanted: "value" });
      return UNKNOWN_VALUE;
    }
    if (reachesNothing(variable)) return { type: variable.type, qualifier: EMPTY };
    const itself = reaching(variable);
    this.observe(itself, name, "use");
    return qualified(variable.type, itself);
  }

  /** ti-as. An omitted outer qualifier is inferred. */
  private inferAscription({ value, type: syntax }: Ascription): Qualified {
    this.derivation?.applying("ti-as");
    const { type, qualifier } = readOutermost(this, syntax);
    const demand: Demand = { kind: "annotation", type: syntax };
    if (!qualifier) return qualified(type, this.checkType(value, type, demand));
    this.check(value, { type, qualifier }, demand);
    return { type, qualifier };
  }
}

/** Bidirectional typing (fig:bidir): the three modes, and which rule each form of expression takes. */
import type { Expression, Statement } from "../syntax/tree";
import type { Arrow, Qualified, Qualifier, Type, TypeOf } from "../types/model";
import { EMPTY } from "../types/qualifier";
import { BASE_VALUES, failed, qualified } from "../types/type";
import { inferCall } from "./calls";
import { checkLambda, inferLambda } from "./core/abstraction";
import { typeBlock } from "./core/blocks";
import type { Checker, Declared, Proposer } from "./core/checker";
import { Context } from "./core/context";
import type { Demand } from "./core/problem";
import { checkRef, inferGet, inferPut, inferRef } from "./core/references";
import { bound, subsume } from "./core/subsumption";
import { inferAscription, inferName } from "./core/variables";
import { couldBeWritten } from "./core/well-formed";
import { checkBase, checkConditional, inferConditional, inferLoop, inferOperation } from "./extensions/control";
import { checkPair, inferFold, inferNil, typeCons } from "./extensions/data";
import { pairComponents, takesExpected } from "./extensions/expected";
import { checkStatement } from "./statements";

export class Typing extends Context implements Checker {
  proposer: Proposer | undefined = undefined;

  admits(proposal: Qualified): boolean {
    return couldBeWritten(proposal);
  }

  declare(statement: Statement): Declared {
    return checkStatement(this, statement);
  }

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
    if (expected.kind === "unknown") qualifier = this.infer(expression, expected).qualifier;
    else if (takesExpected(this, expression, expected)) {
      const type = qualified(expected, this.push(expression, expected, demand));
      this.facts?.push({ kind: "typed", span: expression, node: expression, type, scope: this.scope });
      qualifier = type.qualifier;
    } else {
      const found = this.infer(expression, expected);
      // An expression that has just failed to get a type does not fail again for having the wrong one.
      qualifier =
        found.type.flawed && this.errors > errors ? EMPTY : subsume(this, expression, found, expected, demand);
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
        return inferName(this, expression);
      case "group":
        return this.infer(expression.inner, hint);
      case "ascription":
        return inferAscription(this, expression);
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
        return failed(this.syntaxErrorAt(expression));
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
}

/** Bidirectional typing (fig:bidir): the three modes, and which rule each form of expression takes. */
import type { Expression, Field, Node, Statement } from "../syntax/tree";
import type { Arrow, Qualified, Qualifier, Type, TypeOf, Variable } from "../types/model";
import { EMPTY } from "../types/qualifier";
import { BASE_VALUES, failed, qualified } from "../types/type";
import { inferCall, instantiateValue, needsInstantiating } from "./calls";
import { checkLambda, inferLambda } from "./core/abstraction";
import { typeBlock } from "./core/blocks";
import type { Checker, Declared, Proposer } from "./core/checker";
import { Context, type CheckOptions } from "./core/context";
import type { Demand } from "./core/problem";
import { FAST_QUALIFIERS } from "./core/qualifiers";
import { checkRef, inferGet, inferPut, inferRef } from "./core/references";
import type { Environment } from "./core/scope";
import { bound, subsume } from "./core/subsumption";
import { inferAscription, inferName, referenceIn } from "./core/variables";
import { couldBeWritten } from "./core/well-formed";
import { withApartFields } from "./extensions/apart";
import { inferJoined } from "./extensions/branches";
import { isOpenConstant } from "./extensions/constructors";
import {
  checkBase,
  checkConditional,
  inferConditional,
  inferLoop,
  inferOneArmed,
  inferOperation,
} from "./extensions/control";
import { pairComponents, takesExpected, takesLocal } from "./extensions/expected";
import { inferField } from "./extensions/fields";
import { inferFold } from "./extensions/fold";
import { checkElements, inferNil, takesElementType, typeCons } from "./extensions/lists";
import { checkMatch, inferMatch } from "./extensions/matching";
import { checkPair } from "./extensions/pairs";
import { checkRecord, inferRecord } from "./extensions/records";
import { checkStatement } from "./statements";

const QUALIFIERS = withApartFields(FAST_QUALIFIERS);

export class Typing extends Context implements Checker {
  proposer: Proposer | undefined = undefined;

  /** What has failed in the first way of `orElse`, and whether such a first try is under way. */
  private hasFailed: Set<Node> | undefined = undefined;
  private isTrying = false;

  constructor(environment: Environment, options: CheckOptions, variables?: Variable[]) {
    super(
      environment,
      { record: options.record, qualifiers: options.qualifiers ? withApartFields(options.qualifiers) : QUALIFIERS },
      variables,
    );
  }

  /**
   * A failure inside a first try fails that try too, which then comes back to it; and a node that has failed once goes
   * straight to the second way. So tries inside one another do not multiply.
   */
  orElse<T>(node: Node, first: () => T, second: () => T): T {
    if (this.hasFailed?.has(node)) return second();
    const { isTrying } = this;
    const snapshot = this.snapshot();
    const dropPremises = this.derivation?.bookmark();
    this.isTrying = true;
    const outcome = first();
    this.isTrying = isTrying;
    if (this.errors === snapshot.errors) return outcome;
    (this.hasFailed ??= new Set()).add(node);
    if (isTrying) return outcome;
    this.rewind(snapshot);
    dropPremises?.();
    return second();
  }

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

  inferPart(expression: Expression, hint: Type | undefined): Qualified {
    return hint ? this.inferFor(expression, hint) : this.infer(expression);
  }

  checkType(expression: Expression, expected: Type, demand: Demand): Qualifier {
    const { errors } = this;
    this.derivation?.begin("tc-sub", expression);
    const qualifier =
      expression.kind === "cons" && takesElementType(expected)
        ? this.orElse(
            expression,
            () => this.pushOrSubsume(expression, expected, demand),
            () => this.pushed(expression, expected, checkElements(this, expression, expected, demand)),
          )
        : this.pushOrSubsume(expression, expected, demand);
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

  private pushOrSubsume(expression: Expression, expected: Type, demand: Demand): Qualifier {
    if (expected.kind === "unknown") return this.infer(expression, expected).qualifier;
    if (!takesExpected(this, expression, expected)) return this.inferAndSubsume(expression, expected, demand);
    if (!takesLocal(this, expression))
      return this.pushed(expression, expected, this.push(expression, expected, demand));
    return this.orElse(
      expression,
      () => this.pushed(expression, expected, this.push(expression, expected, demand)),
      () => this.inferAndSubsume(expression, expected, demand),
    );
  }

  private inferAndSubsume(expression: Expression, expected: Type, demand: Demand): Qualifier {
    const { errors } = this;
    const found = this.inferFor(expression, expected);
    // An expression that has just failed to get a type does not fail again for having the wrong one.
    return found.type.flawed && this.errors > errors ? EMPTY : subsume(this, expression, found, expected, demand);
  }

  inferFor(expression: Expression, expected: Type): Qualified {
    const found = this.infer(expression, expected);
    return needsInstantiating(found.type, expected) ? instantiateValue(this, expression, found, expected) : found;
  }

  private pushed(expression: Expression, expected: Type, qualifier: Qualifier): Qualifier {
    const type = qualified(expected, qualifier);
    this.facts?.push({ kind: "typed", span: expression, node: expression, type, scope: this.scope });
    return type.qualifier;
  }

  private inferByForm(expression: Expression, hint: Type | undefined): Qualified {
    switch (expression.kind) {
      case "literal":
        this.derivation?.applying("ti-cst");
        return BASE_VALUES[expression.type];
      case "name":
      case "field": {
        const reference = referenceIn(this, expression);
        if (!reference) return inferField(this, expression as Field);
        const value = inferName(this, reference);
        const isConstant = value.type.kind === "forall" && hint?.kind !== "forall" && isOpenConstant(this, expression);
        return isConstant ? instantiateValue(this, expression, value, hint) : value;
      }
      case "record":
        return inferRecord(this, expression, hint);
      case "match":
        return inferJoined(this, expression, hint, () => inferMatch(this, expression, hint));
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
        return inferJoined(this, expression, hint, () => typeCons(this, expression, hint));
      case "fold":
        return inferFold(this, expression, hint);
      case "if":
        if (!expression.otherwise) return inferOneArmed(this, expression);
        return inferJoined(this, expression, hint, () => inferConditional(this, expression, hint));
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
      case "match":
        return checkMatch(this, expression, expected, demand);
      case "record":
        return checkRecord(this, expression, expected as TypeOf<"record">, demand);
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

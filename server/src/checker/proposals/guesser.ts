/**
 * Guesses the type of an expression. It follows the rules, but shows no error and goes on where they would stop, so here
 * the unknown type means only "not known yet". No such type gets out: `proposer.ts` drops it, and the rules refuse it.
 */
import type { Call, Conditional, Expression, Lambda } from "../../syntax/tree";
import { branchBodies } from "../../syntax/walk";
import type { Qualified, Qualifier, Reported, Type } from "../../types/model";
import { EMPTY, unionOf } from "../../types/qualifier";
import { renaming, substituteDomain } from "../../types/substitution";
import { qualified, unknownType } from "../../types/type";
import { abstraction, isAnnotated, matchesLambda, openResult } from "../core/abstraction";
import type { Checker, ProposedArgument, Proposer } from "../core/checker";
import type { Demand } from "../core/problem";
import { conclude } from "../core/subsumption";
import { isFailure, subtype } from "../core/subtyping";
import { checkConditions } from "../extensions/control";
import { takesExpected } from "../extensions/expected";
import { Typing } from "../typing";
import type { Guessing } from "./guessing";
import { Instantiation } from "./instantiation";
import { fits, join } from "./join";

export class Guesser extends Typing implements Guessing, Proposer {
  readonly unknown: Type = unknownType(this.enter());
  readonly guesses = new Map<Expression, Qualified>();
  /** How many calls are being instantiated. */
  private depth = 0;

  constructor(real: Checker) {
    super(real, {}, real.variables);
    this.proposer = this;
  }

  /** With no error on record, the rules never give up on a result because of one. */
  protected override enter(): Reported {
    const mark = this.ledgerMark();
    const proof = super.enter(undefined);
    this.rewindLedger(mark);
    return proof;
  }

  override admits(): boolean {
    return true;
  }

  typeArguments(callee: Qualified, call: Call, index: number, hint: Type | undefined): ProposedArgument[] {
    const mark = this.mark();
    const proposed = new Instantiation(this).solve(callee, call, index, hint, this.depth++ === 0);
    this.depth--;
    this.leave(mark);
    return proposed;
  }

  override infer(expression: Expression, hint?: Type): Qualified {
    const known = this.guesses.get(expression);
    // An argument that instantiation has guessed is not looked at again, so nested calls stay linear.
    if (known && this.guesses.delete(expression)) return known;
    switch (expression.kind) {
      case "nil":
        return qualified(hint?.kind === "list" ? hint : this.unknown, EMPTY);
      case "lambda":
        return this.guessLambda(expression, hint);
      case "if":
        return expression.otherwise ? this.guessBranches(expression, hint) : super.infer(expression, hint);
      default:
        return super.infer(expression, hint);
    }
  }

  override checkType(expression: Expression, expected: Type, demand: Demand): Qualifier {
    if (!this.guesses.has(expression) && takesExpected(this, expression, expected))
      return super.checkType(expression, expected, demand);
    const found = this.infer(expression, expected);
    const outcome = subtype(this, found, expected);
    return isFailure(outcome) ? found.qualifier : conclude(this, expression, found, expected, demand, outcome);
  }

  /** A parameter with no annotation has the type that the hint gives it. */
  private guessLambda(lambda: Lambda, hint: Type | undefined): Qualified {
    if (isAnnotated(lambda) || !hint || !matchesLambda(hint, lambda)) return super.infer(lambda, hint);
    return abstraction(
      this,
      lambda,
      (self) => substituteDomain(hint, [renaming(hint.self, self)]),
      (self, parameter) => this.infer(lambda.body, openResult(hint, self, parameter).type),
    );
  }

  /** A type that will be pushed into the `if` must fit every branch, so a guess looks at them all. */
  private guessBranches(conditional: Conditional, hint: Type | undefined): Qualified {
    checkConditions(this, conditional);
    const values: Qualified[] = [];
    for (const body of branchBodies(conditional)) {
      const value = this.infer(body, values[0]?.type ?? hint);
      if (!value.type.flawed) values.push(value);
    }
    const type = values.reduce(
      (joined, value) => (fits(this, value, joined) ? joined : (join(this, joined, value.type) ?? joined)),
      values[0]?.type ?? this.unknown,
    );
    return qualified(type, unionOf(values.map((value) => fits(this, value, type) ?? value.qualifier)));
  }
}

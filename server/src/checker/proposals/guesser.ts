/**
 * Guesses the type of an expression. It follows the rules, but shows no error and goes on where they would stop, so here
 * the unknown type means only "not known yet". No such type gets out: `proposer.ts` drops it, and the rules refuse it.
 */
import type { Call, Expression, Lambda } from "../../syntax/tree";
import type { Qualified, Qualifier, Reported, Type } from "../../types/model";
import { EMPTY } from "../../types/qualifier";
import { renaming, substituteDomain } from "../../types/substitution";
import { listType, qualified, unknownType } from "../../types/type";
import { abstraction, isAnnotated, matchesLambda, openResult } from "../core/abstraction";
import type { Checker, NewArena } from "../core/checker";
import type { Demand, Problem } from "../core/problem";
import { conclude } from "../core/subsumption";
import { isFailure, subtype } from "../core/subtyping";
import { takesExpected } from "../extensions/expected";
import { Typing } from "../typing";
import { guessFold } from "./accumulator";
import { guessJoined } from "./common-type";
import type { Guessing } from "./guessing";
import { Instantiation, type Solution } from "./instantiation";

const MOST_ROUNDS = 6;
/** Inside another guess, only a round of up to this many expressions is repeated, or nested rounds would multiply. */
const SMALL_ROUND = 120;

export class Guesser extends Typing implements Guessing {
  private readonly ownFailures = new Set<Reported>();
  /** Whether something is wrong that is more than a missing annotation. */
  hasMetMistake = false;
  readonly unknown: Type = unknownType(this.enter(undefined));
  readonly guesses = new Map<Expression, Qualified>();
  isHintLoose = false;
  private instantiations = 0;
  private repeating = 0;
  private steps = 0;

  constructor(real: Checker) {
    super(real, {}, real.variables);
    // Joins and folds are guessed here, and never reach the rules that would ask about them.
    this.proposer = {
      typeArguments: (...request) => this.typeArguments(...request),
      commonType: () => undefined,
      accumulator: () => undefined,
    };
  }

  get joinsAtTop(): boolean {
    return this.instantiations > 0;
  }

  /** With no error on record, the rules never give up on a result because of one. */
  protected override enter(problem: Problem | undefined): Reported {
    if (problem && problem.code !== "needs-annotation") this.hasMetMistake = true;
    const mark = this.ledgerMark();
    const proof = super.enter(undefined);
    this.rewindLedger(mark);
    this.ownFailures.add(proof);
    return proof;
  }

  override inherit(proof: Reported): void {
    if (!this.ownFailures.has(proof)) this.hasMetMistake = true;
  }

  override admits(): boolean {
    return true;
  }

  repeat(round: () => boolean): void {
    const isOutermost = this.repeating++ === 0;
    for (let count = 1, before = this.steps; !round() && count < MOST_ROUNDS; count++, before = this.steps)
      if (!isOutermost && this.steps - before > SMALL_ROUND) break;
    this.repeating--;
  }

  withHints<T>(areLoose: boolean, guess: () => T): T {
    const { isHintLoose } = this;
    this.isHintLoose = areLoose;
    const outcome = guess();
    this.isHintLoose = isHintLoose;
    return outcome;
  }

  typeArguments(callee: Qualified, call: Call, index: number, hint: Type | undefined, arena: NewArena): Solution[] {
    const mark = this.mark();
    this.instantiations++;
    const solutions = new Instantiation(this, arena).solve(callee, call, index, hint);
    this.instantiations--;
    this.leave(mark);
    return solutions;
  }

  override infer(expression: Expression, hint?: Type): Qualified {
    const known = this.guesses.get(expression);
    // An argument that instantiation has guessed is not looked at again, so nested calls stay linear.
    if (known && this.guesses.delete(expression)) return known;
    this.steps++;
    switch (expression.kind) {
      case "nil":
        return qualified(hint?.kind === "list" ? hint : listType(this.unknown), EMPTY);
      case "lambda":
        return this.guessLambda(expression, hint);
      case "if":
        return expression.otherwise ? guessJoined(this, expression, hint).value : super.infer(expression, hint);
      case "cons":
      case "match":
        return guessJoined(this, expression, hint).value;
      case "fold":
        return guessFold(this, expression, hint);
      default:
        return super.infer(expression, hint);
    }
  }

  override inferPart(expression: Expression, hint: Type | undefined): Qualified {
    return this.isHintLoose ? this.infer(expression, hint) : super.inferPart(expression, hint);
  }

  override checkType(expression: Expression, expected: Type, demand: Demand): Qualifier {
    const isPushed = !this.guesses.has(expression) && !expected.flawed && expression.kind !== "cons";
    if (isPushed && takesExpected(this, expression, expected)) return super.checkType(expression, expected, demand);
    const found = this.inferFor(expression, expected);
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
      (self, parameter) => this.inferPart(lambda.body, openResult(hint, self, parameter).type),
    );
  }
}

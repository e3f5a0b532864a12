/**
 * The problems of one statement, and the only source of `Reported`. The unknown type cannot be made without that proof,
 * so a program that has an unknown type in it has an error too.
 */
import type { Broken, Missing, Span } from "../../syntax/tree";
import type { Reported } from "../../types/model";
import type { Demand, Detail, ErrorCode, Problem, WarningCode } from "./problem";
import type { Scope } from "./scope";

interface Failure extends Reported {
  /** The error that is shown in place of this one. */
  replacedBy: Failure | undefined;
}

export interface LedgerMark {
  readonly problems: number;
  readonly errors: number;
  readonly inherited: number;
}

function standing(proof: Reported): Failure {
  let failure = proof as Failure;
  while (failure.replacedBy) failure = failure.replacedBy;
  return failure;
}

export class Ledger {
  scope: Scope | undefined = undefined;
  readonly problems: Problem[] = [];
  private readonly failures: Reported[] = [];
  /** The errors behind the names of unknown type that have been used. */
  private readonly inherited: Reported[] = [];

  /** Counts errors, those that another is shown for too. */
  get errors(): number {
    return this.failures.length;
  }

  report(code: ErrorCode, span: Span, detail: Detail, scope = this.scope): Reported {
    return this.enter({ code, span, detail, scope });
  }

  /** Reports an error that words alone describe. The first line is the headline. */
  say(code: ErrorCode, span: Span, text: string): Reported {
    return this.report(code, span, { kind: "message", text });
  }

  warn(code: WarningCode, span: Span, what: string | Detail): void {
    const detail: Detail = typeof what === "string" ? { kind: "message", text: what } : what;
    this.problems.push({ code, span, detail, scope: this.scope });
  }

  /** The parser makes these nodes, and marks braces as broken, only along with an error of its own. */
  syntaxErrorAt(_node: Broken | Missing | { readonly broken: boolean }): Reported {
    return this.enter(undefined);
  }

  inherit(proof: Reported): void {
    this.inherited.push(proof);
  }

  errorSince(errors: number): Reported | undefined {
    return this.failures[errors];
  }

  /** An error since `mark`, or an earlier one whose unknown type has been used since then. */
  flawSince({ errors, inherited }: LedgerMark): Reported | undefined {
    return this.failures[errors] ?? this.inherited[inherited];
  }

  /** Takes back the error `own`, shown as `detail`, if another that is still shown has been met since `mark`. */
  withdrawIfExplained(own: Reported, detail: Detail, mark: LedgerMark): void {
    const met = [...this.failures.slice(mark.errors), ...this.inherited.slice(mark.inherited)];
    const other = met.map(standing).find((failure) => failure !== own);
    if (!other) return;
    (own as Failure).replacedBy = other;
    this.keepProblems(mark, (problem) => problem.detail !== detail);
  }

  dropWarningsSince(mark: LedgerMark, code: WarningCode): void {
    this.keepProblems(mark, (problem) => problem.code !== code);
  }

  /** Runs `check` on a guess at what a broken statement means. Its syntax error stands for all that is wrong in it. */
  quietly<T>(broken: Broken, check: (proof: Reported) => T): T {
    const shown = this.problems.length;
    const outcome = check(this.syntaxErrorAt(broken));
    this.problems.length = shown;
    return outcome;
  }

  /** The error, if a problem from number `since` on is about `demand`, or about a function's result within it. */
  failureOf(demand: Demand, since: number): Reported | undefined {
    if (this.problems.length === since) return undefined;
    const isPartOf = (other: Demand): boolean => other === demand || (other.kind === "result" && isPartOf(other.of));
    const hasFailed = this.problems.slice(since).some(({ detail }) => "demand" in detail && isPartOf(detail.demand));
    return hasFailed ? this.failures.at(-1) : undefined;
  }

  ledgerMark(): LedgerMark {
    return { problems: this.problems.length, errors: this.failures.length, inherited: this.inherited.length };
  }

  /** For checking something again. No type that was found since `mark` may be kept. */
  protected rewindLedger({ problems, errors, inherited }: LedgerMark): void {
    this.problems.length = problems;
    this.failures.length = errors;
    this.inherited.length = inherited;
  }

  protected enter(problem: Problem | undefined): Reported {
    const failure = { replacedBy: undefined } as Failure;
    if (problem) this.problems.push(problem);
    this.failures.push(failure);
    return failure;
  }

  private keepProblems(mark: LedgerMark, isKept: (problem: Problem) => boolean): void {
    for (const problem of this.problems.splice(mark.problems)) if (isKept(problem)) this.problems.push(problem);
  }
}

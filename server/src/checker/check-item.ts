/** The way into the checker, and the one place where the rules are given their proposer. */
import { limitMessage } from "../limits";
import type { Expression, Statement } from "../syntax/tree";
import { declarationsOf } from "../syntax/declarations";
import type { Qualified } from "../types/model";
import { Context, type CheckOptions } from "./core/context";
import type { Step } from "./core/derivation";
import type { Fact } from "./core/facts";
import type { Problem } from "./core/problem";
import type { Binding, Environment } from "./core/scope";
import { bindAsFailed } from "./core/variables";
import { proposerFor } from "./proposals/proposer";
import { Typing } from "./typing";

export interface CheckedItem {
  readonly bindings: readonly Binding[];
  /** The type of a `let`, a `def` or an expression that checks. */
  readonly value: Qualified | undefined;
  readonly problems: readonly Problem[];
  /** The polymorphic values that are instantiated without being called. */
  readonly instantiated: readonly Expression[];
  readonly facts: readonly Fact[] | undefined;
  readonly derivation: Step | undefined;
}

/** Checks a top-level statement. Its bindings never leave scope. */
export function checkItem(statement: Statement, environment: Environment, options: CheckOptions = {}): CheckedItem {
  const checker = new Typing(environment, options);
  if (options.proposals !== false) checker.proposer = proposerFor(checker);
  try {
    const { bindings, value } = checker.declare(statement);
    const checks = checker.errors === 0 && !value?.type.flawed;
    return {
      bindings,
      instantiated: checker.instantiated,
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

/** The outcome for a statement that could not be checked at all. Its names stay bound, so that it is the only error. */
export function abandonItem(statement: Statement, message: string): CheckedItem {
  const context = new Context({ lookUp: () => undefined }, {});
  const bindings = bindAsFailed(
    context,
    declarationsOf(statement),
    context.say("limit", declarationsOf(statement)[0]?.name ?? statement, message),
  );
  return {
    bindings,
    value: undefined,
    problems: context.problems,
    instantiated: [],
    facts: undefined,
    derivation: undefined,
  };
}

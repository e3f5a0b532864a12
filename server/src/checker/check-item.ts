/** The way into the checker, and the one place where the rules are given their proposer. */
import { limitMessage } from "../limits";
import type { Statement } from "../syntax/tree";
import { declaredBy } from "../syntax/walk";
import type { Qualified } from "../types/model";
import { failed, unknownType } from "../types/type";
import { Context, type CheckOptions } from "./core/context";
import type { Step } from "./core/derivation";
import type { Fact } from "./core/facts";
import type { Problem } from "./core/problem";
import type { Binding, Environment } from "./core/scope";
import { proposerFor } from "./proposals/proposer";
import { Typing } from "./typing";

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
  if (options.proposals !== false) checker.proposer = proposerFor(checker);
  try {
    const { binding, value } = checker.declare(statement);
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
  const proof = context.say("limit", declared?.name ?? statement, message);
  const meaning = (): Binding["meaning"] =>
    declared?.namespace === "type"
      ? { kind: "alias", name: declared.name.text, parameters: [], body: unknownType(proof) }
      : context.introduce("binding", declared?.name, failed(proof));
  const binding = declared && context.bind(declared.namespace, declared.name, meaning());
  return { binding, value: undefined, problems: context.problems, facts: undefined, derivation: undefined };
}

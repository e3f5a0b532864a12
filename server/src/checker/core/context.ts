/** The algorithmic context Γ, the observations φ, and all else that checking one top-level statement changes. */
import type { Expression, Name, Span } from "../../syntax/tree";
import type { Namespace } from "../../syntax/walk";
import type { Qualified, Qualifier, Role, Type, TypeDeclaration, Variable } from "../../types/model";
import { EMPTY, union } from "../../types/qualifier";
import { newVariable, reachesNothing } from "../../types/type";
import { Derivation } from "./derivation";
import type { Fact, Means } from "./facts";
import { isWarning, type Code, type Demand, type Detail, type Problem } from "./problem";
import { FAST_QUALIFIERS, type QualifierOperations } from "./qualifiers";
import type { Binding, Environment, Scope } from "./scope";
import { summarise } from "./summaries";

export interface CheckOptions {
  readonly record?: "facts" | "derivation" | undefined;
  /** Lets tests and the benchmark put the paper's scanning operations in place of ours. */
  readonly qualifiers?: QualifierOperations | undefined;
}

/** The three modes of fig:bidir. The rules call back through this, so that their files need not import one another. */
export interface Checker extends Context {
  /** `t ⇒ Q`. A hint only helps to propose type arguments; the unknown type as a hint excuses missing annotations. */
  infer(expression: Expression, hint?: Type): Qualified;
  /** `t ⇐ T^⇒q`. */
  checkType(expression: Expression, expected: Type, demand: Demand): Qualifier;
  /** `t ⇐ T^q`. */
  check(expression: Expression, expected: Qualified, demand: Demand): void;
}

interface Mark {
  readonly scope: Scope | undefined;
  readonly variables: number;
}

/** How to undo one filling of a hole. */
interface Filling {
  readonly self: Variable;
  readonly before: Qualifier;
}

interface Snapshot {
  readonly fillings: number;
  readonly problems: number;
  readonly facts: number;
  readonly errors: number;
}

export class Context {
  scope: Scope | undefined = undefined;
  readonly problems: Problem[] = [];
  /** Counts errors, those that are not reported too. */
  errors = 0;
  /** Inside `trial`: the outcome is only a guess, which ordinary checking will confirm or reject. */
  guessing = false;
  facts: Fact[] | undefined;
  derivation: Derivation | undefined;
  readonly qualifiers: QualifierOperations;
  /** The local part of Γ, oldest first. */
  readonly variables: Variable[] = [];

  private readonly locals: Partial<Record<Namespace, Map<string, Binding | undefined>>> = {
    value: undefined,
    type: undefined,
  };
  private observed: Set<Variable> | undefined = undefined;
  private readonly fillings: Filling[] = [];

  constructor(
    private readonly environment: Environment,
    options: CheckOptions,
  ) {
    this.facts = options.record ? [] : undefined;
    this.derivation = options.record === "derivation" ? new Derivation(this) : undefined;
    this.qualifiers = options.qualifiers ?? FAST_QUALIFIERS;
  }

  lookUp(namespace: Namespace, name: string): Binding | undefined {
    return this.locals[namespace]?.get(name) ?? this.environment.lookUp(namespace, name);
  }

  /** Looks up a name that the program uses. */
  resolve(name: Name, use: "value" | "qualifier" | "type"): Binding | undefined {
    const binding = this.lookUp(use === "type" ? "type" : "value", name.text);
    if (binding) binding.used = true;
    this.facts?.push({ kind: "name", name, binding, use, scope: this.scope });
    return binding;
  }

  /** Extends Γ. A self-reference gets a hole. */
  introduce(role: Role, site: Name | undefined, entry?: Qualified): Variable {
    const variable = newVariable(role, site, entry);
    variable.inContext = true;
    summarise(variable);
    this.variables.push(variable);
    return variable;
  }

  /** Gives `name` a meaning until the scope is left. `_` binds nothing. */
  bind(namespace: Namespace, name: Name, meaning: Variable | TypeDeclaration): Binding {
    const binding: Binding = { namespace, site: name, meaning, used: false };
    this.facts?.push({ kind: "name", name, binding, use: "declaration", scope: this.scope });
    if (name.text === "_") return binding;
    const table = (this.locals[namespace] ??= new Map());
    this.scope = { binding, outer: this.scope, hides: table.get(name.text) };
    table.set(name.text, binding);
    return binding;
  }

  mark(): Mark {
    return { scope: this.scope, variables: this.variables.length };
  }

  /** Drops what was introduced and bound since `mark`. */
  leave(mark: Mark): void {
    for (; this.scope && this.scope !== mark.scope; this.scope = this.scope.outer) {
      const { binding, hides } = this.scope;
      this.locals[binding.namespace]?.set(binding.site.text, hides);
    }
    while (this.variables.length > mark.variables) (this.variables.pop() as Variable).inContext = false;
  }

  observe(qualifier: Qualifier, span: Span, means: Means): void {
    for (const variable of qualifier.variables) {
      if (reachesNothing(variable)) continue;
      this.observed?.add(variable);
      this.facts?.push({ kind: "observed", variable, span, means, scope: this.scope });
    }
  }

  /** Runs `checkBody`, and gives what it observed of the context before `self`, with what the hole of `self` took. */
  capturesOf(self: Variable, checkBody: () => void): Qualifier {
    const outer = this.observed;
    const inner = (this.observed = new Set<Variable>());
    checkBody();
    this.observed = outer;
    for (const variable of self.qualifier.variables) if (!reachesNothing(variable)) inner.add(variable);
    const captures: Variable[] = [];
    for (const variable of inner) {
      if (variable.order >= self.order) continue;
      captures.push(variable);
      outer?.add(variable);
    }
    return captures.length > 0 ? { variables: captures, fresh: false } : EMPTY;
  }

  /** Takes a variable that has left the context out of the observations. */
  forget(variable: Variable): void {
    this.observed?.delete(variable);
  }

  fillHole(self: Variable, contents: Qualifier): void {
    this.fillings.push({ self, before: self.qualifier });
    self.qualifier = union(self.qualifier, contents);
  }

  snapshot(): Snapshot {
    return {
      fillings: this.fillings.length,
      problems: this.problems.length,
      facts: this.facts?.length ?? 0,
      errors: this.errors,
    };
  }

  /** Puts back the holes, and drops the problems and facts, of all that came after `snapshot`. */
  rewind(snapshot: Snapshot): void {
    while (this.fillings.length > snapshot.fillings) {
      const { self, before } = this.fillings.pop() as Filling;
      self.qualifier = before;
    }
    this.problems.length = snapshot.problems;
    if (this.facts) this.facts.length = snapshot.facts;
    this.errors = snapshot.errors;
  }

  /** Runs `guess` and leaves no trace of it. */
  trial<T>(guess: () => T): T {
    const { facts, derivation, guessing, observed } = this;
    const snapshot = this.snapshot();
    this.facts = this.derivation = this.observed = undefined;
    this.guessing = true;
    const outcome = guess();
    this.facts = facts;
    this.derivation = derivation;
    this.observed = observed;
    this.guessing = guessing;
    this.rewind(snapshot);
    return outcome;
  }

  report(code: Code, span: Span, detail: Detail, scope = this.scope): void {
    if (!isWarning(code)) this.errors++;
    if (!this.guessing) this.problems.push({ code, span, detail, scope });
  }

  /** Whether a problem from number `since` on is about `demand`, or about a function's result within it. */
  hasFailed(demand: Demand, since: number): boolean {
    const isPartOf = (other: Demand): boolean => other === demand || (other.kind === "result" && isPartOf(other.of));
    return (
      this.problems.length > since &&
      this.problems.slice(since).some(({ detail }) => "demand" in detail && isPartOf(detail.demand))
    );
  }

  /** Reports a problem that words alone describe. The first line is the headline. */
  say(code: Code, span: Span, text: string): void {
    this.report(code, span, { kind: "message", text });
  }
}

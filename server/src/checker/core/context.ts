/** The algorithmic context Γ, the observations φ, and all else that checking one top-level statement changes. */
import type { Expression, Import, Name, Span } from "../../syntax/tree";
import type { Namespace } from "../../syntax/declarations";
import type { Qualified, Qualifier, Role, Variable } from "../../types/model";
import { EMPTY, union } from "../../types/qualifier";
import { newVariable, reachesNothing } from "../../types/type";
import { Derivation } from "./derivation";
import type { Fact, Means } from "./facts";
import { Ledger, type LedgerMark } from "./ledger";
import type { Detail, Premise } from "./problem";
import { FAST_QUALIFIERS, type QualifierOperations } from "./qualifiers";
import {
  failedMeaning,
  flawOf,
  moduleIn,
  variableOf,
  type Binding,
  type Environment,
  type Module,
  type Scope,
} from "./scope";
import { summarise } from "./summaries";

export interface CheckOptions {
  readonly record?: "facts" | "derivation" | undefined;
  /** Lets tests and the benchmark put the paper's scanning operations in place of ours. */
  readonly qualifiers?: QualifierOperations | undefined;
  /** With `false`, nothing is proposed, and every annotation that the rules need must be written. */
  readonly proposals?: boolean | undefined;
}

export interface Mark {
  readonly scope: Scope | undefined;
  readonly variables: number;
}

/** How to undo one filling of a hole. */
interface Filling {
  readonly self: Variable;
  readonly before: Qualifier;
}

interface Snapshot extends LedgerMark {
  readonly fillings: number;
  readonly facts: number;
  readonly observed: number;
  readonly instantiated: number;
}

export class Context extends Ledger {
  facts: Fact[] | undefined;
  derivation: Derivation | undefined;
  /** The polymorphic values that are instantiated without being called. */
  readonly instantiated: Expression[] = [];
  /** All that fresh values may rely on, for the arena rule. One that is left from a failed attempt can only make it refuse. */
  readonly premises: Premise[] = [];
  readonly qualifiers: QualifierOperations;

  private readonly locals: Partial<Record<Namespace, Map<string, Binding | undefined>>> = {
    value: undefined,
    type: undefined,
  };
  private observed: Set<Variable> | undefined = undefined;
  private readonly fillings: Filling[] = [];

  /** `variables` is the local part of Γ, oldest first. */
  constructor(
    private readonly environment: Environment,
    options: CheckOptions,
    readonly variables: Variable[] = [],
  ) {
    super();
    this.facts = options.record ? [] : undefined;
    this.derivation = options.record === "derivation" ? new Derivation(this) : undefined;
    this.qualifiers = options.qualifiers ?? FAST_QUALIFIERS;
  }

  lookUp(namespace: Namespace, name: string): Binding | undefined {
    return this.locals[namespace]?.get(name) ?? this.environment.lookUp(namespace, name);
  }

  moduleOf(statement: Import): Module | string {
    return this.environment.moduleOf?.(statement) ?? "this text cannot import";
  }

  noteMember(module: Module, namespace: Namespace, name: string): void {
    this.environment.noteMember?.(module, namespace, name);
  }

  memberOf(module: Module, namespace: Namespace, name: string): Binding | undefined {
    this.noteMember(module, namespace, name);
    return module.lookUp(namespace, name);
  }

  /** Looks up a name that the program uses, in the module `prefix` if it has one. */
  resolve(name: Name, use: "value" | "qualifier" | "type", prefix = name.module): Binding | undefined {
    const namespace = use === "type" ? "type" : "value";
    const binding = prefix ? this.resolveMember(prefix, namespace, name) : this.lookUp(namespace, name.text);
    if (binding) {
      binding.used = true;
      const flaw = flawOf(binding);
      if (flaw) this.inherit(flaw);
    }
    this.facts?.push({ kind: "name", name, binding, use, scope: this.scope });
    return binding;
  }

  private resolveMember(prefix: Name, namespace: Namespace, site: Name): Binding | undefined {
    const outer = this.resolve(prefix, "value");
    const module = moduleIn(outer);
    if (module) return this.memberOf(module, namespace, site.text);
    const type = variableOf(outer)?.type;
    if (type?.kind !== "unknown") return undefined;
    return { namespace, site, meaning: failedMeaning(namespace, site, type.proof), origin: undefined, used: true };
  }

  /** The record of a name that `resolve` has not found, or has found to be of another sort. */
  unbound(name: Name, wanted: (Detail & { kind: "unbound" })["wanted"], prefix = name.module): Detail {
    return { kind: "unbound", name, wanted, module: prefix && moduleIn(this.lookUp("value", prefix.text)) };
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
  bind(namespace: Namespace, name: Name, meaning: Binding["meaning"], origin?: Name): Binding {
    const binding: Binding = { namespace, site: name, meaning, origin, used: false };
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

  /** How many times a hole has been filled. */
  get fillingCount(): number {
    return this.fillings.length;
  }

  undoFillings(count: number): void {
    while (this.fillings.length > count) {
      const { self, before } = this.fillings.pop() as Filling;
      self.qualifier = before;
    }
  }

  snapshot(): Snapshot {
    const { problems, errors, inherited } = this.ledgerMark();
    const [facts, observed] = [this.facts?.length ?? 0, this.observed?.size ?? 0];
    return {
      problems,
      errors,
      inherited,
      fillings: this.fillings.length,
      facts,
      observed,
      instantiated: this.instantiated.length,
    };
  }

  /** Puts back the holes, and drops the problems, facts and observations, of all that came after `snapshot`. */
  rewind(snapshot: Snapshot): void {
    this.undoFillings(snapshot.fillings);
    this.rewindLedger(snapshot);
    if (this.facts) this.facts.length = snapshot.facts;
    this.instantiated.length = snapshot.instantiated;
    const { observed } = this;
    if (observed && observed.size > snapshot.observed)
      for (const variable of [...observed].slice(snapshot.observed)) observed.delete(variable);
  }
}

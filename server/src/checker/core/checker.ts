/** What a rule may ask for. The rules call back through this, so that their files need not import one another. */
import type { Match, Call, Conditional, Cons, Expression, Fold, Node, Statement } from "../../syntax/tree";
import type { Qualified, Qualifier, Type, Variable } from "../../types/model";
import { Context } from "./context";
import type { Demand } from "./problem";
import type { Binding } from "./scope";
export interface Checker extends Context {
  /** `t ⇒ Q`. A hint only helps proposals; the unknown type as a hint excuses missing annotations. */
  infer(expression: Expression, hint?: Type): Qualified;
  /** `infer`, for a part of a value. If the part is polymorphic and its hint is not, type arguments are proposed for it. */
  inferPart(expression: Expression, hint: Type | undefined): Qualified;
  /** `t ⇐ T^⇒q`. */
  checkType(expression: Expression, expected: Type, demand: Demand): Qualifier;
  /** Infers an expression that is to have the type `expected`. A polymorphic value is instantiated if it has to be. */
  inferFor(expression: Expression, expected: Type): Qualified;
  /** `t ⇐ T^q`. */
  check(expression: Expression, expected: Qualified, demand: Demand): void;
  /** Checks a statement, and binds the names that it declares. */
  declare(statement: Statement): Declared;

  /** Absent if proposals are turned off. */
  readonly proposer: Proposer | undefined;
  /** Whether a proposal is an annotation that could have been written here. A rule uses no other. */
  admits(proposal: Qualified): boolean;
  /** Checks `node` in the first way or, if that gives an error, afresh in the second. */
  orElse<T>(node: Node, first: () => T, second: () => T): T;
}

export interface Declared {
  readonly bindings: readonly Binding[];
  /** The type of a `let`, a `def` or an expression. */
  readonly value: Qualified | undefined;
}

/** Suggests annotations that the program leaves out. The rules trust nothing that it says. */
export interface Proposer {
  /** Arguments for the `forall`s at the head of `callee`, which is about to take argument number `index` of `call`. */
  typeArguments(
    callee: Qualified,
    call: Call,
    index: number,
    hint: Type | undefined,
    arena: NewArena,
  ): ProposedArgument[];
  /** A type for all the branches or elements of `expression`, if the one that the rules would take does not do. */
  commonType(expression: Joinable, hint: Type | undefined): Type | undefined;
  /** An annotation for the start of `fold`, if the start's own type does not do. */
  accumulator(fold: Fold, element: Qualified, hint: Type | undefined, arena: NewArena): Qualified | undefined;
}

export type Joinable = Conditional | Match | Cons;

/** Gives an arena that is bound around the expression in hand. A fresh `argument` is then ascribed to it. */
export type NewArena = (argument?: Expression) => Variable;

export interface ProposedArgument {
  readonly parameter: Variable;
  /** Absent if nothing determines it. */
  readonly type: Type | undefined;
  readonly qualifier: Qualifier;
  /** The argument to blame if this one does not meet its bound. */
  readonly source: Expression;
  /** Whether `type` is absent because `source` lacks an annotation of its own. */
  readonly sourceLacksAnnotation?: boolean;
}

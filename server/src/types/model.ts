/** Types, qualifiers and variables as data (fig:decdefs). */
import type { BaseName, Name } from "../syntax/tree";

/** What a value may reach: some variables and, if `fresh` (◆), something that has no name yet. */
export interface Qualifier {
  readonly variables: readonly Variable[];
  readonly fresh: boolean;
}

export interface Qualified {
  readonly type: Type;
  readonly qualifier: Qualifier;
}

/** A `type` variable is both X and x of the paper's `X^x`; a `qualifier` variable is an x alone. */
export type Role = "binding" | "parameter" | "self" | "type" | "qualifier";

/**
 * An entry of the context, or a binder in a type. Variables are compared by identity; names serve printing alone.
 * The checker goes under a binder with a new variable, so no binder is ever free in another type.
 */
export interface Variable {
  /** Increases along the context. */
  readonly order: number;
  readonly role: Role;
  /** Empty if nobody named it. */
  readonly name: string;
  site: Name | undefined;
  /** For a type variable, its bound. */
  readonly type: Type;
  /** A self-reference in the context has a hole, so its qualifier grows. */
  qualifier: Qualifier;
  inContext: boolean;
  /** Set if the program does not bind it: it is an arena that was proposed, or a value that had to be named. */
  implicit: "arena" | "value" | undefined;
  /** Set if a pattern bound it to a field of a constructor that has a field marked ◆. */
  field: BoundField | undefined;
  /** Whether it is such a variable, or reaches one. */
  passesField: boolean;
  /** Set if it is a constructor. */
  constructs: Constructor | undefined;
  /** For a function that proves no separation, how many arguments it takes; see `checker/core/proofless.ts`. */
  prooflessArity: number;
  /** For a self-reference that avoidance made, the names that it replaced. */
  standsFor: readonly string[];
  /** Summaries of all that the variable reaches; see `checker/summaries.ts`. */
  anchors: readonly Variable[] | undefined;
  roots: readonly Variable[] | undefined;
  /** The last answers that took a walk: a qualifier that covers this variable, and a root that it does not reach. */
  coveredBy: Qualifier | undefined;
  apartFrom: Variable | undefined;
}

export interface AliasDeclaration {
  readonly kind: "alias";
  readonly name: string;
  readonly site: Name;
  readonly parameters: readonly Variable[];
  readonly body: Type;
}

export interface ExternDeclaration {
  readonly kind: "extern";
  readonly name: string;
  readonly site: Name;
}

/** A `data` type, or an `extern type` with parameters, which has no constructors. Declaring it settles what is not readonly. */
export interface DataType {
  readonly kind: "data";
  readonly name: string;
  readonly site: Name;
  readonly parameters: readonly Variable[];
  constructors: readonly Constructor[];
  /** A container acts as a list does: what it holds reaches what it reaches. */
  isContainer: boolean;
  /** Whether it has a field marked ◆, or mentions a type that has. */
  keepsApart: boolean;
  /** What each part of such a type is: one for a covariant parameter, and two for any other. */
  slots: readonly Slot[];
}

export interface Slot {
  readonly parameter: Variable;
  readonly side: "only" | "write" | "read";
  /** Whether the fields use the parameter's qualifier even if its type is plain data. */
  readonly keepsQualifier: boolean;
}

export interface Constructor {
  readonly site: Name;
  readonly owner: DataType;
  readonly fields: readonly DataField[];
  /** Set once its data type is settled. */
  variable?: Variable;
}

export interface DataField {
  readonly label: Name | undefined;
  readonly type: Type;
  /** Absent if the field is owned: it then has the qualifier of the whole. */
  readonly qualifier: Qualifier | undefined;
  /** Marked ◆: it shares nothing with the fields before it. */
  readonly isMarked: boolean;
}

export interface BoundField {
  /** The same object for the fields that one pattern binds of one value. */
  readonly match: { readonly constructor: Constructor };
  readonly index: number;
}

export type TypeDeclaration = AliasDeclaration | ExternDeclaration | DataType;

/** How the user spelt a type. It has no bearing on checking. */
export interface AliasUse {
  readonly declaration: AliasDeclaration;
  readonly arguments: readonly Qualified[];
}

declare const REPORTED: unique symbol;

/** Proof that the user is shown an error. Only `checker/core/ledger.ts` makes one, and only by reporting the error. */
export interface Reported {
  readonly [REPORTED]: true;
}

/** A bit set of the ways in which a variable occurs in a type. */
export const OCCURS = {
  covariantly: 1,
  contravariantly: 2,
  inQualifier: 3,
  asCovariantType: 4,
  asContravariantType: 8,
  asType: 12,
} as const;

interface Common {
  /** Plain data reaches nothing, so its qualifier is always ∅. */
  readonly plain: boolean;
  /** Whether an earlier error left a part of this type unknown. */
  readonly flawed: boolean;
  readonly size: number;
  readonly depth: number;
  readonly free: ReadonlyMap<Variable, number>;
  readonly alias: AliasUse | undefined;
  /** The size with the arguments of each alias, which are a second copy of what they stand in. */
  readonly spelledSize: number;
}

export type Type = Common & Form;
export type Form = Atom | CompoundForm;

type Atom =
  | { readonly kind: "base"; readonly name: BaseName }
  | { readonly kind: "top" }
  | { readonly kind: "nothing" }
  | { readonly kind: "arena" }
  | { readonly kind: "unknown"; readonly proof: Reported }
  | { readonly kind: "extern"; readonly declaration: ExternDeclaration }
  | { readonly kind: "variable"; readonly variable: Variable };

/** The forms that have a self-reference. */
export type CompoundForm =
  | { readonly kind: "ref"; readonly self: Variable; readonly parts: readonly [write: Qualified, read: Qualified] }
  | { readonly kind: "pair"; readonly self: Variable; readonly parts: readonly [first: Qualified, second: Qualified] }
  /** An element reaches what its list reaches, so the qualifier of this part is not used. */
  | { readonly kind: "list"; readonly self: Variable; readonly parts: readonly [element: Qualified] }
  | {
      readonly kind: "record";
      readonly self: Variable;
      readonly labels: readonly string[];
      readonly parts: readonly Qualified[];
    }
  /** It has a part for each slot of its declaration. A container does not use their qualifiers. */
  | {
      readonly kind: "data";
      readonly self: Variable;
      readonly declaration: DataType;
      readonly parts: readonly Qualified[];
    }
  | ArrowForm<"function">
  | ArrowForm<"forall">;

interface ArrowForm<Kind> {
  readonly kind: Kind;
  readonly self: Variable;
  readonly parameter: Variable;
  readonly parts: readonly [domain: Qualified, result: Qualified];
}

export type Compound = Common & CompoundForm;
export type TypeOf<Kind extends Type["kind"]> = Type & { readonly kind: Kind };
export type Arrow = TypeOf<"function" | "forall">;

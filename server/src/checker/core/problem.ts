/** Failures as data. Messages and fixes are both made from these records, and only when they are wanted. */
import type {
  Arm,
  Call,
  ConstructorPattern,
  Definition,
  Destructuring,
  Expression,
  Fold,
  Lambda,
  Match,
  Name,
  Pattern,
  Span,
  TypeSyntax,
} from "../../syntax/tree";
import type { Arrow, DataType, Qualified, Qualifier, Type, Variable } from "../../types/model";
import type { Module, Scope } from "./scope";

export type ErrorCode =
  | "syntax"
  | "unbound-name"
  | "ill-formed-type"
  | "type-mismatch"
  | "qualifier-mismatch"
  | "separation"
  | "needs-annotation"
  | "needs-name"
  | "missing-case"
  | "import"
  | "limit";
export type WarningCode = "unused" | "uncallable" | "unreachable";
export type Code = ErrorCode | WarningCode;

/** Why `p < q` failed: ◆ is not allowed, or one variable of `p` is not covered. */
export interface Excess {
  readonly variable: Variable | undefined;
  readonly found: Qualifier;
  readonly allowed: Qualifier;
  /** `allowed` after exposure, as it was then. */
  readonly exposed: ReadonlySet<Variable>;
}

/** One step into a type. */
export type Position =
  | "parameter"
  | "result"
  | "bound"
  | "write"
  | "read"
  | "contents"
  | "first"
  | "second"
  | "element"
  | `field ${string}`
  | `argument ${string}`;

export interface SubtypeFailure {
  /** From the outside inwards. */
  readonly path: readonly Position[];
  readonly found: Qualified;
  readonly wanted: Qualified;
  readonly reason: "shape" | "bounds" | Excess;
  /** A field that one record lacks, where the reason is the shape. */
  readonly missingField?: string | undefined;
  /** The type whose argument would have to grow by what the excess has found. */
  readonly refusedBy?: DataType | undefined;
  /** The arena that cannot take a fresh result, which may rely on being separate from it. */
  readonly refusingArena?: Variable | undefined;
}

export interface InferredArgument {
  readonly parameter: Variable;
  readonly argument: Qualified;
}

/** One argument of a call meeting its parameter. */
export interface Application {
  readonly kind: "parameter";
  readonly call: Call;
  readonly index: number;
  readonly arrow: Arrow;
  /** The qualifier of the function, with the arguments that it has taken so far. */
  readonly reach: Qualifier;
  readonly inferred: readonly InferredArgument[];
}

/** Who asked for the type that an expression is checked against. */
export type Demand =
  | Application
  | { readonly kind: "annotation"; readonly type: TypeSyntax }
  | { readonly kind: "result"; readonly self: Variable; readonly of: Demand }
  | { readonly kind: "assignment"; readonly target: Expression; readonly reach: Qualifier }
  | { readonly kind: "fold"; readonly fold: Fold }
  | { readonly kind: "sibling"; readonly what: "branch" | "element" | "operand"; readonly model: Expression }
  | { readonly kind: "construct"; readonly rule: string };

/** A place where a fresh value may come to rely on being separate: a ◆ parameter is given an argument, or a call makes it. */
export type Premise = {
  /** Absent if subtyping has put a result in an arena. That may be anywhere in the statement. */
  readonly span: Span | undefined;
} & (
  | { readonly kind: "separation"; readonly sides: readonly Qualifier[]; readonly application: Application }
  | {
      readonly kind: "result";
      readonly value: Qualified;
      /** The callee, if it has a name, and how many values it was given. */
      readonly maker?: { readonly callee: Variable; readonly given: number } | undefined;
    }
);

export type Culprit = Expression | TypeSyntax;

export type Detail =
  | { readonly kind: "message"; readonly text: string }
  | {
      readonly kind: "unbound";
      readonly name: Name;
      readonly wanted: "value" | "qualifier" | "type" | "constructor";
      readonly module?: Module | undefined;
    }
  | {
      readonly kind: "shape";
      readonly value: Span;
      readonly found: Qualified;
      readonly wanted: string;
      readonly because: string;
    }
  | {
      readonly kind: "subtype";
      readonly value: Culprit;
      readonly found: Qualified;
      readonly wanted: Type;
      readonly failure: SubtypeFailure;
      readonly demand: Demand;
    }
  | { readonly kind: "excess"; readonly value: Culprit; readonly excess: Excess; readonly demand: Demand }
  | {
      readonly kind: "overlap";
      readonly value: Culprit;
      readonly qualifier: Qualifier;
      readonly application: Application;
      readonly hole: Variable | undefined;
    }
  | { readonly kind: "unplaceable"; readonly value: Expression; readonly arena: Variable; readonly premise: Premise }
  | { readonly kind: "parameter"; readonly lambda: Lambda; readonly name: Name; readonly expected: Type | undefined }
  | {
      readonly kind: "noField";
      readonly name: Name;
      readonly found: Qualified;
      readonly operand: Expression | undefined;
    }
  | { readonly kind: "pattern"; readonly pattern: Pattern; readonly found: Qualified; readonly wanted: string }
  | { readonly kind: "arity"; readonly pattern: ConstructorPattern; readonly arity: number }
  | { readonly kind: "unreachable"; readonly node: Match; readonly arm: Arm }
  /** `missing` has patterns as they would be written; there may be more. */
  | { readonly kind: "missingCases"; readonly node: Match | Destructuring; readonly missing: readonly string[] }
  | { readonly kind: "nil"; readonly value: Expression; readonly expected: Type | undefined }
  | { readonly kind: "recursion"; readonly definition: Definition }
  | {
      readonly kind: "typeArguments";
      readonly call: Call;
      readonly index: number;
      readonly proposed: readonly InferredArgument[];
    }
  | {
      readonly kind: "unnamed";
      readonly value: Span;
      readonly use: "stored" | "folded" | "initial" | "called" | "assigned";
    };

export interface Problem {
  readonly code: Code;
  readonly span: Span;
  readonly scope: Scope | undefined;
  readonly detail: Detail;
}

export function isWarning(code: Code): code is WarningCode {
  return code === "unused" || code === "uncallable" || code === "unreachable";
}

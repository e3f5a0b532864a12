/** The syntax tree. Every offset counts from the start of the top-level statement that holds the node. */

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Where a top-level statement starts in its file. Edits move it; the offsets in its tree stay. */
export interface Home {
  start: number;
  readonly inPrelude: boolean;
}

export interface Name extends Span {
  /** In NFC. */
  readonly text: string;
  readonly home: Home;
  /** Set when a type outlives the tree that this name came from: the same name in the current tree. */
  movedTo?: Name;
}

export type Statement = Definition | TypeAlias | ExternValue | ExternType | Broken | Expression;

/** A `let` or a `def`. An annotation is an ascription in `value`; a `def`'s value is a function. */
export interface Definition extends Span {
  readonly kind: "definition";
  readonly keyword: "let" | "def";
  readonly name: Name;
  readonly value: Expression;
  readonly recursive: boolean;
}

export interface TypeAlias extends Span {
  readonly kind: "typeAlias";
  readonly name: Name;
  readonly parameters: readonly Parameter[];
  readonly type: TypeSyntax;
}

export interface ExternValue extends Span {
  readonly kind: "externValue";
  readonly name: Name;
  readonly type: TypeSyntax;
}

export interface ExternType extends Span {
  readonly kind: "externType";
  readonly name: Name;
}

/** A statement with a syntax error. The guess at what was meant serves the editor and reports nothing. */
export interface Broken extends Span {
  readonly kind: "broken";
  readonly guess: Statement | undefined;
}

export type Expression =
  | Literal
  | Nil
  | NameUse
  | Group
  | Ascription
  | Block
  | Lambda
  | Conditional
  | Loop
  | Call
  | Fold
  | Prefix
  | Assignment
  | Operation
  | Cons
  | Missing;

export type BaseName = "Unit" | "Int" | "Bool" | "String";

export interface Literal extends Span {
  readonly kind: "literal";
  readonly type: BaseName;
  readonly text: string;
}

export interface Nil extends Span {
  readonly kind: "nil";
}

export interface NameUse extends Span {
  readonly kind: "name";
  readonly name: Name;
}

export interface Group extends Span {
  readonly kind: "group";
  readonly inner: Expression;
}

export interface Ascription extends Span {
  readonly kind: "ascription";
  readonly position: "inline" | "let" | "result";
  readonly value: Expression;
  readonly type: TypeSyntax;
}

export interface Block extends Span {
  readonly kind: "block";
  readonly statements: readonly Statement[];
}

/** A function of one value or type parameter. Several parameters make nested functions. */
export interface Lambda extends Span {
  readonly kind: "lambda";
  readonly self: Name | undefined;
  readonly parameter: Parameter;
  readonly body: Expression;
  /** Whether this is the function of a second or later parameter, with no `fun` of its own. */
  readonly curried: boolean;
  /** The span of all the parameter lists. */
  readonly header: Span;
}

export interface Parameter extends Span {
  /** `unit` is the empty list `()`; `qualifier` is a lower-case type parameter. */
  readonly sort: "value" | "unit" | "type" | "qualifier";
  readonly name: Name | undefined;
  /** The `a` of `[A^a]`. */
  readonly qualifierName?: Name | undefined;
  /** The annotation, or the bound. */
  readonly type: TypeSyntax | undefined;
}

export interface Conditional extends Span {
  readonly kind: "if";
  readonly branches: readonly { readonly condition: Expression; readonly body: Expression }[];
  readonly otherwise: Expression | undefined;
}

export interface Loop extends Span {
  readonly kind: "while";
  readonly condition: Expression;
  readonly body: Expression;
}

/** A whole run of calls, such as `f[A](a, b)(c)`. */
export interface Call extends Span {
  readonly kind: "call";
  readonly callee: Expression;
  readonly arguments: readonly Argument[];
}

export type Argument = ValueArgument | TypeArgument;

export interface ValueArgument {
  readonly kind: "value";
  readonly value: Expression;
  /** The brackets that hold this argument, and maybe others. */
  readonly list: Span;
}

export interface TypeArgument {
  readonly kind: "type";
  readonly value: TypeSyntax;
  readonly list: Span;
}

export interface Fold extends Span {
  readonly kind: "fold";
  readonly list: Expression;
  readonly initial: Expression;
  readonly element: Name;
  readonly accumulator: Name;
  readonly body: Block;
}

export interface Prefix extends Span {
  readonly kind: "prefix";
  readonly operator: "!" | "ref" | "-";
  readonly operand: Expression;
}

export interface Assignment extends Span {
  readonly kind: "assignment";
  readonly target: Expression;
  readonly value: Expression;
}

export type Operator = "||" | "&&" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "+" | "-" | "++" | "*" | "/" | "%";

/** A chain of operators of one precedence, grouped to the left. */
export interface Operation extends Span {
  readonly kind: "operation";
  readonly operands: readonly Expression[];
  readonly operators: readonly Operator[];
}

export interface Cons extends Span {
  readonly kind: "cons";
  readonly heads: readonly Expression[];
  readonly tail: Expression;
}

export interface Missing extends Span {
  readonly kind: "missing";
}

export type TypeSyntax = NamedType | ArrowType | QualifiedType | QualifierSyntax | Missing;

export interface NamedType extends Span {
  readonly kind: "namedType";
  readonly self: Name | undefined;
  readonly name: Name;
  readonly arguments: readonly TypeSyntax[];
  /** Whether the two arguments are joined by `..`. */
  readonly twoSided: boolean;
}

/** A function type or a `forall`, of one parameter. */
export interface ArrowType extends Span {
  readonly kind: "arrowType";
  readonly self: Name | undefined;
  readonly parameter: Parameter;
  readonly result: TypeSyntax;
  readonly curried: boolean;
}

export interface QualifiedType extends Span {
  readonly kind: "qualifiedType";
  readonly type: TypeSyntax;
  readonly qualifier: QualifierSyntax;
}

/** Where a type may stand, a qualifier `q` alone means `Top^q`. */
export interface QualifierSyntax extends Span {
  readonly kind: "qualifier";
  readonly names: readonly Name[];
  readonly fresh: boolean;
  readonly wildcard: boolean;
}

export type Node = Statement | TypeSyntax;

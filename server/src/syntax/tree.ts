/** The syntax tree. Every offset counts from the start of the top-level statement that holds the node. */

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Where a top-level statement starts in its file. Edits move it; the offsets in its tree stay. */
export interface Home {
  start: number;
  readonly inPrelude: boolean;
  /** Absent in the prelude, and in a text that stands alone. */
  readonly file?: SourceFile | undefined;
}

/** A file of a program. There is one such object for each file, by whatever path it is reached. */
export interface SourceFile {
  readonly id: string;
  /** As the host spells it: a path or a URI. For a standard module it is like `std/list`. */
  readonly path: string;
  /** The last part of the path, without `.rt`. */
  readonly name: string;
  readonly isStandard: boolean;
  text(): string;
}

/** Offsets in a file. Without `file`, it is the text in hand. */
export interface FileSpan extends Span {
  readonly file?: SourceFile;
}

export interface Name extends Span {
  /** In NFC. */
  readonly text: string;
  readonly home: Home;
  /** The `stack` of `stack.Empty` in a type, a qualifier or a pattern. The name's own span is the last word. */
  readonly module?: Name;
  /** Set when a type outlives the tree that this name came from: the same name in the current tree. */
  movedTo?: Name;
}

export type Statement = Declaration | Import | Broken | Expression;

export type Declaration = Definition | Destructuring | TypeAlias | ExternValue | ExternType | DataDeclaration | Mutual;

interface Exportable extends Span {
  /** The span includes the `export`. In a group, that is the group's span, and every member is exported. */
  readonly exported: boolean;
}

/** Braces that hold fields, arms or imported names. */
interface Braced extends Span {
  /** Whether an entry has a syntax error, and so was guessed or left out. What seems to be lacking is then no news. */
  readonly broken: boolean;
}

/** A `let` or a `def`. An annotation is an ascription in `value`; a `def`'s value is a function. */
export interface Definition extends Exportable {
  readonly kind: "definition";
  readonly keyword: "let" | "def";
  readonly name: Name;
  readonly value: Expression;
  readonly recursive: boolean;
}

export interface TypeAlias extends Exportable {
  readonly kind: "typeAlias";
  readonly name: Name;
  readonly parameters: readonly Parameter[];
  readonly type: TypeSyntax;
}

export interface ExternValue extends Exportable {
  readonly kind: "externValue";
  readonly name: Name;
  readonly type: TypeSyntax;
}

export interface ExternType extends Exportable {
  readonly kind: "externType";
  readonly name: Name;
  readonly parameters: readonly Parameter[];
}

/** A `let` with a pattern. */
export interface Destructuring extends Exportable {
  readonly kind: "destructuring";
  readonly pattern: Pattern;
  readonly value: Expression;
}

export interface DataDeclaration extends Exportable {
  readonly kind: "data";
  readonly name: Name;
  readonly parameters: readonly Parameter[];
  readonly constructors: readonly ConstructorSyntax[];
}

export interface ConstructorSyntax extends Span {
  readonly name: Name;
  readonly fields: readonly ConstructorField[];
}

export interface ConstructorField extends Span {
  readonly name: Name | undefined;
  readonly type: TypeSyntax;
}

/** Two or more declarations joined by `and`. A member's `recursive` tells only whether it uses its own name. */
export interface Mutual extends Exportable {
  readonly kind: "mutual";
  readonly members: readonly (Definition | DataDeclaration)[];
}

export interface Import extends Braced {
  readonly kind: "import";
  /** With its escapes decoded. */
  readonly path: string;
  /** The string, with its quotes. */
  readonly pathSpan: Span;
  readonly alias: Name | undefined;
  readonly names: readonly ImportedName[] | undefined;
  /** What the module is bound to: the alias, or else, if there are no braces, the file's name inside the string. */
  readonly prefix: Name | undefined;
}

export interface ImportedName {
  readonly name: Name;
  readonly alias: Name | undefined;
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
  | RecordLiteral
  | Field
  | Match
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

export interface RecordLiteral extends Braced {
  readonly kind: "record";
  readonly fields: readonly FieldValue[];
}

export interface FieldValue {
  readonly name: Name;
  readonly value: Expression;
  /** Whether the label stands alone. The value is then a use of another `Name` with the same span. */
  readonly punned: boolean;
}

/** `r.up`, or a module's `stack.push`. In the guess at a half-typed `r.`, the name is empty. */
export interface Field extends Span {
  readonly kind: "field";
  readonly operand: Expression;
  readonly name: Name;
}

export interface Match extends Braced {
  readonly kind: "match";
  readonly subject: Expression;
  readonly arms: readonly Arm[];
}

export interface Arm extends Span {
  readonly pattern: Pattern;
  readonly guard: Expression | undefined;
  readonly body: Expression;
}

export type Pattern =
  NamePattern | LiteralPattern | NilPattern | ConsPattern | ConstructorPattern | RecordPattern | Missing;

/** A name that is bound, or `_`. */
export interface NamePattern extends Span {
  readonly kind: "namePattern";
  readonly name: Name;
}

export interface LiteralPattern extends Span {
  readonly kind: "literalPattern";
  readonly type: BaseName;
  /** As in a `Literal`, but an integer may start with `-`. */
  readonly text: string;
}

export interface NilPattern extends Span {
  readonly kind: "nilPattern";
}

export interface ConsPattern extends Span {
  readonly kind: "consPattern";
  readonly heads: readonly Pattern[];
  readonly tail: Pattern;
}

/** Any capitalised name, `Pair` too. */
export interface ConstructorPattern extends Span {
  readonly kind: "constructorPattern";
  readonly name: Name;
  readonly arguments: readonly Pattern[];
}

export interface RecordPattern extends Braced {
  readonly kind: "recordPattern";
  readonly fields: readonly FieldPattern[];
}

export interface FieldPattern {
  readonly name: Name;
  readonly pattern: Pattern;
  /** Whether the label stands alone. The pattern then binds another `Name` with the same span. */
  readonly punned: boolean;
}

export interface Missing extends Span {
  readonly kind: "missing";
}

export type TypeSyntax = NamedType | RecordType | Sides | ArrowType | QualifiedType | QualifierSyntax | Missing;

export interface NamedType extends Span {
  readonly kind: "namedType";
  readonly self: Name | undefined;
  readonly name: Name;
  readonly arguments: readonly TypeSyntax[];
}

/** The `W .. R` of `D[W .. R, X]`. It stands only as an argument of a named type. */
export interface Sides extends Span {
  readonly kind: "sides";
  readonly write: TypeSyntax;
  readonly read: TypeSyntax;
}

/** It has a field at least, unless it is broken. */
export interface RecordType extends Braced {
  readonly kind: "recordType";
  readonly self: Name | undefined;
  readonly fields: readonly FieldType[];
}

export interface FieldType {
  readonly name: Name;
  readonly type: TypeSyntax;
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

export type Node = Statement | TypeSyntax | Pattern;

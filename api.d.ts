/** Lines and UTF-16 units, both from zero, as in the Language Server Protocol. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export type DiagnosticCode =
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
  | "limit"
  | "unused"
  | "uncallable"
  | "unreachable";

export interface Diagnostic {
  readonly code: DiagnosticCode;
  readonly severity: "error" | "warning";
  /** The first line is the headline. */
  readonly message: string;
  readonly range: Range;
  readonly related: readonly RelatedLocation[];
}

export interface RelatedLocation {
  readonly message: string;
  /** Present if it is in another file than the diagnostic. A standard module is named as it is imported. */
  readonly path?: string;
  readonly range: Range;
}

/** A top-level `let`, `def` or expression that checks. A pattern or an `and` group gives one for each name. */
export interface TypedStatement {
  /** `null` for an expression. */
  readonly name: string | null;
  readonly range: Range;
  readonly type: string;
}

export interface CheckResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly types: readonly TypedStatement[];
  /** Present if files that it imports, directly or not, have diagnostics of their own. An error there fails the program too. */
  readonly imports?: readonly { readonly path: string; readonly diagnostics: readonly Diagnostic[] }[];
}

export interface CheckOptions {
  /** Where the text is, for its relative imports. By default it is `main.rt`. */
  readonly path?: string;
  /** The text of the file at `path`, if there is one. The path has `/` between its parts, and no `.` among them. */
  readonly readFile?: (path: string) => string | undefined;
}

/** Checks the text of a program. Mistakes in the program are diagnostics, never exceptions. It reads no file itself. */
export function check(text: string, options?: CheckOptions): CheckResult;

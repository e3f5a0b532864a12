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
  readonly related: readonly { readonly message: string; readonly range: Range }[];
}

/** A top-level `let`, `def` or expression that checks. */
export interface TypedStatement {
  /** `null` for an expression. */
  readonly name: string | null;
  readonly range: Range;
  readonly type: string;
}

export interface CheckResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly types: readonly TypedStatement[];
}

/** Checks the text of a program. Mistakes in the program are diagnostics, never exceptions. */
export function check(text: string): CheckResult;

/** One record for a diagnostic, which the terminal and the editor both render. Its spans are offsets in the file. */
import type { Code } from "../checker/core/problem";
import type { FileSpan, Span } from "../syntax/tree";

export interface Related {
  /** It may be in another file. */
  readonly span: FileSpan;
  readonly message: string;
}

export interface Explanation {
  readonly headline: string;
  /** A few words to put under the code at fault. */
  readonly label?: string;
  readonly notes?: readonly string[];
  readonly related?: readonly Related[];
}

export interface Diagnostic extends Required<Explanation> {
  readonly code: Code;
  readonly severity: "error" | "warning";
  readonly span: Span;
}

/** The first line is the headline. */
export function messageOf({ headline, notes }: Pick<Diagnostic, "headline" | "notes">): string {
  return [headline, ...notes].join("\n");
}

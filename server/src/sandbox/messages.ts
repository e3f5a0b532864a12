/** What passes between the sandbox, a worker that runs one program with its files in memory, and whoever started it. */
import type { Range } from "../features/positions";

export type Files = readonly (readonly [path: string, text: string])[];

export interface RunRequest {
  readonly uri: string;
  readonly text: string;
  /** An unchecked run has the monitor. */
  readonly unchecked: boolean;
  /** Whether the report is for a terminal. */
  readonly colored: boolean;
  /** What the program finds when it opens or imports a file, by paths from its own folder. */
  readonly files: Files;
  readonly arguments: readonly string[];
  readonly input: string;
}

export interface Printed {
  /** Lines before `text` that came too fast to be passed on. */
  readonly skippedLines: number;
  readonly text: string;
}

export interface Mark {
  readonly uri: string;
  readonly range: Range;
  readonly message: string;
  /** Where the run failed, or either access of a race. Other marks only explain. */
  readonly isAtFault: boolean;
}

export interface Outcome {
  readonly status: "finished" | "rejected" | "unparsed" | "unlinked" | "failed" | "stopped";
  /** The errors, as `rt run` shows them. */
  readonly report?: string;
  readonly marks?: readonly Mark[];
  readonly written?: Files;
}

export type ToSandbox = { readonly kind: "run"; readonly request: RunRequest };

export type FromSandbox =
  { readonly kind: "printed"; readonly printed: Printed } | { readonly kind: "ended"; readonly outcome: Outcome };

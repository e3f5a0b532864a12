/** A fix that is proposed and not yet known to work. */
import type { Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import type { Problem } from "../../checker/core/problem";
import type { Span } from "../../syntax/tree";
import type { Edit } from "../rewriting/edits";

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** Set if what the fix lets the checker see may need a name, an arena or a result type in turn. */
  readonly mayUncover?: boolean;
  /** Set if the other statements that it edits fail for the same reason, which it mends too. */
  readonly mendsOthers?: boolean;
  /** The code that it is meant to take out. No comment outside that may be lost. */
  readonly removes?: Span;
}

/** Alternatives, the best first. Only the first that works is offered. */
export type Candidates = readonly Fix[];

export interface Situation {
  readonly document: Document;
  readonly inspection: Inspection;
  readonly problem: Problem;
}

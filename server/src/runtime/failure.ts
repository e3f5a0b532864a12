/** The ways in which a run can fail, and where. */
import type { Home, Span } from "../syntax/tree";

/** A place in the program. */
export interface Site extends Span {
  readonly home: Home;
}

/** `stuck`, `race` and `expired` are what the checker promises to prevent. */
export type FailureKind = "error" | "stuck" | "race" | "expired";

export class RunFailure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly site: Site,
    readonly related: readonly { readonly site: Site; readonly message: string }[] = [],
  ) {
    super(message);
  }
}

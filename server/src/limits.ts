/** The bounds past which input gets a `limit` diagnostic. `docs/language.md` states them. */
export const LIMITS = {
  /** UTF-16 units in one file. */
  fileLength: 10_000_000,
  /** Brackets and indented blocks open at once. */
  openBrackets: 320,
  /** Expressions and types inside one another. Operator chains, calls and `else if` are one level. */
  treeDepth: 1_000,
  /** Tokens in one statement, apart from those in its blocks. */
  statementTokens: 200_000,
  /** Nodes in one type, with its aliases written out. */
  typeSize: 10_000,
  /** Levels in one type. */
  typeDepth: 1_000,
  /** Subtyping steps for one comparison. */
  subtypingSteps: 500_000,
  /** Pairs of variables that one separation check follows, where fields are apart. */
  overlapSteps: 2_000_000,
  /** Patterns looked at to find whether one `match` covers every value. */
  coverageSteps: 3_000_000,
  /** Errors reported for one file. */
  errors: 2_000,
  /** Calls in progress while a program runs. */
  callDepth: 1_000_000,
} as const;

export class LimitExceeded extends Error {}

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** What to tell the user if `error` means that the input is too large, whoever noticed. */
export function limitMessage(error: unknown): string | undefined {
  if (error instanceof LimitExceeded) return error.message;
  const overflowed = error instanceof RangeError && error.message.includes("call stack");
  return overflowed ? "this statement is nested too deeply; name some of its parts with `let`" : undefined;
}

/** What layout makes of tokens: phrases, and the blocks that hold them. */
import type { Token } from "./tokens";
import type { Span } from "./tree";

export interface Flaw extends Span {
  readonly message: string;
  /** What was surely meant in its place. */
  readonly meant?: string | undefined;
}

/** One statement, field or arm as tokens. Each block in it is a single token. */
export interface Phrase {
  readonly tokens: Token[];
  readonly column: number;
  readonly indent: number;
  /** The keyword of the declaration that this is, past any `export`, `and` or `extern`. */
  keyword: string | undefined;
  /** A bad token or an unmatched bracket. */
  flaw: Flaw | undefined;
}

/** Whether a phrase can be a member of an `and` group. */
export function canJoin({ keyword }: Phrase): boolean {
  return keyword === "def" || keyword === "data";
}

/**
 * What stands in braces or in an indented block, without the `;` or `,` between its phrases. The `members` of a
 * top-level `and` group are the only token of their statement; in a block, members are just statements in a row.
 */
export interface BlockToken extends Token {
  readonly kind: "statements" | "fields" | "arms" | "members";
  readonly phrases: readonly Phrase[];
}

export function isBlockToken(token: Token | undefined): token is BlockToken {
  return token !== undefined && "phrases" in token;
}

/** Whether only `and`, `export` and `extern` stand before the phrase's last token. */
export function isAtHead({ tokens, keyword }: Phrase): boolean {
  const isModified = keyword === "and" || keyword === "export" || keyword === "extern";
  return tokens.length === 1 || (isModified && tokens.at(-2)?.kind === keyword);
}

export function newPhrase(tokens: Token[], column: number, indent: number): Phrase {
  return { tokens, column, indent, keyword: undefined, flaw: undefined };
}

export function blockToken(kind: BlockToken["kind"], phrases: readonly Phrase[], end: number): BlockToken {
  const start = Math.min(end, phrases[0]?.tokens[0]?.start ?? end);
  return { kind, start, end, text: "", startsLine: false, indent: 0, phrases };
}

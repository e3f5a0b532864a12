/** What a habit is recognised from, and what is said of it. */
import type { StartRule } from "../matcher";
import type { Token } from "../tokens";

export interface Habit {
  readonly token: Token;
  readonly message: string;
  /** The kind of token that `token` stands in for; empty if it is one too many. */
  readonly meant?: string;
  /** What a fix writes, if that is not `meant`. */
  readonly spelling?: string;
}

/** The place at which a phrase failed to match. */
export class Failure {
  readonly first: Token;
  readonly before: Token | undefined;
  readonly found: Token | undefined;
  readonly next: Token | undefined;

  constructor(
    readonly tokens: readonly Token[],
    readonly index: number,
    readonly expected: ReadonlySet<string>,
    readonly rule: StartRule,
  ) {
    this.first = tokens[0] as Token;
    [this.before, this.found, this.next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  }

  get wantsValue(): boolean {
    return this.expected.has("integer");
  }

  get isInPattern(): boolean {
    if (this.rule === "arm") return !this.follows("=>") && !this.follows("if");
    return this.rule === "fieldPattern" || (this.first.kind === "let" && !this.follows("=") && !this.follows(":"));
  }

  follows(kind: string): boolean {
    return this.tokens.some((token, index) => index < this.index && token.kind === kind);
  }

  /** The innermost round bracket that is open here, as an index; or -1. */
  get openBracket(): number {
    let depth = 0;
    return this.tokens
      .slice(0, this.index)
      .findLastIndex(({ kind }) => (depth += kind === ")" ? 1 : kind === "(" ? -1 : 0) < 0);
  }

  precedes(...words: string[]): boolean {
    return this.tokens.some((token, index) => index >= this.index && is(token, ...words));
  }
}

/** Whether a token is one of these words or symbols. */
export function is(token: Token | undefined, ...words: string[]): boolean {
  return token !== undefined && words.includes(token.kind === "name" ? token.text : token.kind);
}

export function habit(token: Token | undefined, message: string, meant?: string): Habit | undefined {
  return token && (meant === undefined ? { token, message } : { token, message, meant });
}

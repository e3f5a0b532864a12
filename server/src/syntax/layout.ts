/** Groups tokens into statements and blocks, by brackets, line breaks and indentation. */
import { BracketLookahead } from "./brackets";
import { Scanner, Source, type Cursor } from "./scanner";
import {
  BLOCK_OPENERS,
  CLOSER_OF,
  CLOSERS,
  DECLARATION_KEYWORDS,
  isName,
  PHRASE_ENDS,
  STATEMENT_STARTS,
  type Token,
} from "./tokens";
import type { Span } from "./tree";

export interface Flaw extends Span {
  readonly message: string;
}

/** One statement as tokens. Each block in it is a single token. */
export interface Phrase {
  readonly tokens: Token[];
  readonly column: number;
  readonly indent: number;
  /** A bad token or an unmatched bracket. */
  flaw: Flaw | undefined;
}

export interface BlockToken extends Token {
  readonly kind: "statements";
  readonly phrases: readonly Phrase[];
}

export function isBlockToken(token: Token | undefined): token is BlockToken {
  return token !== undefined && "phrases" in token;
}

/** A top-level statement, laid out. */
export interface LaidOut {
  readonly phrase: Phrase;
  readonly end: number;
  readonly next: Cursor | undefined;
  /** The result holds until the text at or before this offset changes. */
  readonly examined: number;
  /** The most brackets and blocks that were open at once. */
  readonly depth: number;
  readonly hasFlaw: boolean;
}

/** Something open: a bracket within a statement, or a list of statements. */
interface Frame {
  readonly kind: "top" | "bracket" | "braces" | "indented";
  /** The bracket, or the first token of an indented block. */
  readonly opener: Token;
  /** The statement that this frame is a part of. */
  readonly owner: Phrase;
  readonly phrases: Phrase[];
  /** The statement that takes the next token. */
  current: Phrase | undefined;
}

export class Layout {
  private readonly source: Source;
  private readonly lookahead: BracketLookahead;

  constructor(text: string) {
    this.source = new Source(text);
    this.lookahead = new BracketLookahead(this.source);
  }

  firstStatement(): Cursor | undefined {
    const scanner = new Scanner(this.source);
    return nextStatement(scanner, scanner.next()).cursor;
  }

  statementAt(cursor: Cursor): LaidOut {
    return new StatementLayout(this.source, this.lookahead, cursor).run();
  }
}

function nextStatement(scanner: Scanner, from: Token): { cursor: Cursor | undefined; token: Token } {
  let token = from;
  while (token.kind === ";") token = scanner.next();
  return { cursor: token.kind === "end" ? undefined : scanner.cursorAt(token), token };
}

class StatementLayout {
  private readonly scanner: Scanner;
  private readonly enclosing: Frame[] = [];
  private frame: Frame;
  private previous: Token;
  /** How many open brackets await each kind of closer. */
  private readonly awaited: Record<string, number> = { ")": 0, "]": 0, "}": 0 };
  private lastFlaw: Flaw | undefined;
  private examined = 0;
  private depth = 0;

  constructor(
    private readonly source: Source,
    private readonly lookahead: BracketLookahead,
    cursor: Cursor,
  ) {
    this.scanner = new Scanner(source, cursor);
    this.previous = this.scanner.next();
    const phrase = { tokens: [], column: cursor.column, indent: cursor.indent, flaw: undefined };
    this.frame = { kind: "top", opener: this.previous, owner: phrase, phrases: [], current: phrase };
  }

  run(): LaidOut {
    const phrase = this.frame.owner;
    let token = this.previous;
    do {
      this.take(token);
      this.previous = token;
      token = this.scanner.next();
    } while (!this.endsTopLevelStatement(token));

    const next = nextStatement(this.scanner, token);
    const examined = this.scanner.sawWholeText ? this.source.text.length : Math.max(this.examined, next.token.end);
    const hasFlaw = this.lastFlaw !== undefined;
    return { phrase, end: this.previous.end, next: next.cursor, examined, depth: this.depth, hasFlaw };
  }

  private endsTopLevelStatement(token: Token): boolean {
    if (token.kind === "end") {
      while (this.frame.kind !== "top") this.close(undefined);
      return true;
    }
    const breaks = token.startsLine && this.breakLine(token);
    if (!breaks && (token.kind !== ";" || this.frame.kind === "bracket")) return false;
    this.frame.current = undefined;
    return this.frame.kind === "top";
  }

  /** Opens or closes the blocks that a line break does, and says whether it separates statements. */
  private breakLine(token: Token): boolean {
    const { previous } = this;
    const head = this.frame.current?.tokens[0];
    const declaresType = head?.kind === "type";
    if (head && !declaresType && BLOCK_OPENERS.has(previous.kind) && token.indent > previous.indent) {
      this.open("indented", token);
      return false;
    }
    let abandoned = false;
    while (this.frame.kind === "indented" ? token.indent < this.frame.opener.indent : this.isAbandonedAt(token)) {
      abandoned ||= this.frame.kind !== "indented";
      this.close(undefined);
    }
    const { current, kind } = this.frame;
    if (kind === "bracket" || !current || !STATEMENT_STARTS.has(token.kind)) return false;
    if (abandoned || (DECLARATION_KEYWORDS.has(token.kind) && previous.kind !== "extern")) return true;
    const continues = (token.kind === "(" || token.kind === "-") && token.indent > current.column;
    // After `;` a statement is still open only if that ended the last line of its block.
    return previous.kind === ";" || (PHRASE_ENDS.has(previous.kind) && !continues);
  }

  /** Whether the innermost bracket was left open, and `token` starts the statement after it. */
  private isAbandonedAt(token: Token): boolean {
    const { kind, opener, owner } = this.frame;
    if (kind === "top" || token.indent > owner.indent || !STATEMENT_STARTS.has(token.kind)) return false;
    if (kind === "bracket" && DECLARATION_KEYWORDS.has(token.kind)) return true;
    const fate = this.lookahead.fateOf(opener);
    this.examined = Math.max(this.examined, fate.examined);
    return !fate.closed;
  }

  private take(token: Token): void {
    if (token.kind === ";" && this.frame.kind !== "bracket") return;
    if (CLOSERS.has(token.kind)) return this.takeCloser(token);
    if (token.kind === ",") while (this.frame.kind === "indented") this.close(undefined);
    const phrase = this.append(token);
    if (token.kind === "flaw") this.blame(phrase, token, token.text);
    else if (token.kind === "=>") this.liftFoldHeader(phrase);
    else if (CLOSER_OF.has(token.kind))
      this.open(token.kind === "{" && !this.expectsQualifier() ? "braces" : "bracket", token);
  }

  private expectsQualifier(): boolean {
    return this.previous.kind === "^" || (this.frame.kind === "bracket" && this.frame.opener.kind === "[");
  }

  private takeCloser(token: Token): void {
    if (!this.awaited[token.kind]) {
      const { kind, opener } = this.frame;
      const wanted = kind === "bracket" || kind === "braces" ? CLOSER_OF.get(opener.kind) : undefined;
      const message = wanted
        ? `expected \`${wanted}\`, found \`${token.kind}\``
        : `this \`${token.kind}\` closes nothing`;
      return this.blame(this.append(token), token, message);
    }
    while (this.frame.kind === "indented" || CLOSER_OF.get(this.frame.opener.kind) !== token.kind)
      this.close(undefined);
    this.close(token);
  }

  /** The `x, acc =>` inside a fold's braces belongs to the fold, not to its first statement. */
  private liftFoldHeader(phrase: Phrase): void {
    const { frame } = this;
    const [element, comma, accumulator] = phrase.tokens;
    const isHeader = phrase.tokens.length === 4 && isName(element) && comma?.kind === "," && isName(accumulator);
    if (!isHeader || frame.kind !== "braces" || frame.phrases.length > 1) return;
    frame.owner.tokens.push(...phrase.tokens);
    frame.phrases.pop();
    frame.current = undefined;
  }

  private append(token: Token): Phrase {
    const phrase = this.currentPhrase(token);
    phrase.tokens.push(token);
    return phrase;
  }

  private currentPhrase(token: Token): Phrase {
    const { frame } = this;
    if (!frame.current) {
      frame.current = {
        tokens: [],
        column: this.scanner.cursorAt(token).column,
        indent: token.indent,
        flaw: undefined,
      };
      frame.phrases.push(frame.current);
    }
    return frame.current;
  }

  private open(kind: Frame["kind"], opener: Token): void {
    const owner = this.currentPhrase(opener);
    this.depth = Math.max(this.depth, this.enclosing.push(this.frame));
    this.frame = { kind, opener, owner, phrases: [], current: kind === "bracket" ? owner : undefined };
    if (kind !== "indented") this.await(opener, 1);
  }

  /** Closes the innermost frame; a bracket without its closer gets one, and a flaw. */
  private close(closer: Token | undefined): void {
    const { kind, opener, owner, phrases } = this.frame;
    this.frame = this.enclosing.pop() ?? this.frame;
    const { end } = this.previous;
    if (kind !== "bracket") {
      const start = Math.min(end, phrases[0]?.tokens[0]?.start ?? end);
      const block: BlockToken = { kind: "statements", start, end, text: "", startsLine: false, indent: 0, phrases };
      owner.tokens.push(block);
    }
    if (kind === "indented") return;
    const wanted = this.await(opener, -1);
    owner.tokens.push(closer ?? { kind: wanted, start: end, end, text: "", startsLine: false, indent: 0 });
    if (closer) return;
    // An unclosed string swallows the closers on its line, and is then the one mistake.
    if (this.lastFlaw && this.lastFlaw.start > opener.start) owner.flaw ??= this.lastFlaw;
    else this.blame(owner, opener, `this \`${opener.kind}\` is never closed: expected a \`${wanted}\``);
  }

  private await(opener: Token, change: number): string {
    const closer = CLOSER_OF.get(opener.kind) ?? "";
    this.awaited[closer] = (this.awaited[closer] ?? 0) + change;
    return closer;
  }

  private blame(phrase: Phrase, { start, end }: Span, message: string): void {
    this.lastFlaw = phrase.flaw ??= { start, end, message };
  }
}

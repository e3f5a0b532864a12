/** Groups tokens into statements, fields, arms and blocks, by brackets, line breaks and indentation. */
import { BracketLookahead } from "./brackets";
import { OpenMatches } from "./match-keyword";
import { mayBeLabel, Peek } from "./peek";
import { blockToken, canJoin, isAtHead, newPhrase, type Flaw, type Phrase } from "./phrase";
import { Scanner, Source, type Cursor } from "./scanner";
import {
  BLOCK_OPENERS,
  CLOSER_OF,
  CLOSERS,
  DECLARATION_KEYWORDS,
  isName,
  kinds,
  PHRASE_ENDS,
  STATEMENT_STARTS,
  type Token,
} from "./tokens";
import type { Span } from "./tree";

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

/** Something open: a bracket within a statement, or a list of phrases. */
interface Frame {
  /** `undecided` braces have held only lone names so far. A `:` or a `,` would make those fields. */
  kind: "top" | "bracket" | "indented" | "undecided" | "statements" | "fields" | "arms";
  /** The bracket, or the first token of an indented block. */
  readonly opener: Token;
  /** The statement that this frame is a part of. */
  readonly owner: Phrase;
  readonly phrases: Phrase[];
  /** The statement that takes the next token. */
  current: Phrase | undefined;
  matches: OpenMatches | undefined;
  /** The `=>` of the current arm. */
  arrow: Token | undefined;
}

/** These start a pattern, and cannot go on from a whole subject. */
const BARE_ARM_STARTS = kinds("name Name integer string true false nil");

function newFrame(kind: Frame["kind"], opener: Token, owner: Phrase, current: Phrase | undefined): Frame {
  return { kind, opener, owner, phrases: [], current, matches: undefined, arrow: undefined };
}

/** Whether an arm starts a block on the line of its arrow. With the lines below it in the arm, that is one error. */
function declaresAfter(arrow: Token, { tokens }: Phrase): boolean {
  const kind = tokens[tokens.indexOf(arrow) + 1]?.kind;
  return kind === "let" || kind === "def";
}

function holdsEntries({ kind }: Frame): boolean {
  return kind === "fields" || kind === "arms";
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
    let token = scanner.next();
    while (token.kind === ";") token = scanner.next();
    return token.kind === "end" ? undefined : scanner.cursorAt(token);
  }

  statementAt(cursor: Cursor): LaidOut {
    return new StatementLayout(this.source, this.lookahead, cursor).run();
  }
}

class StatementLayout {
  private readonly scanner: Scanner;
  private readonly peek: Peek;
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
    this.peek = new Peek(source);
    this.previous = this.nextToken();
    const phrase = newPhrase([], cursor.column, cursor.indent);
    this.frame = newFrame("top", this.previous, phrase, phrase);
  }

  run(): LaidOut {
    const { owner: first, phrases: joined } = this.frame;
    let token = this.previous;
    do {
      do {
        this.take(token);
        this.previous = token;
        token = this.nextToken();
      } while (!this.endsTopLevelPhrase(token));
      while (token.kind === ";") token = this.nextToken();
    } while (token.kind === "and" && canJoin(first));

    const { end } = this.previous;
    const phrase =
      joined.length === 0
        ? first
        : newPhrase([blockToken("members", [first, ...joined], end)], first.column, first.indent);
    const next = token.kind === "end" ? undefined : this.scanner.cursorAt(token);
    const examined = this.scanner.sawWholeText
      ? this.source.text.length
      : Math.max(this.examined, this.peek.examined, token.end);
    return { phrase, end, next, examined, depth: this.depth, hasFlaw: this.lastFlaw !== undefined };
  }

  private nextToken(): Token {
    return this.peek.classify(this.scanner.next());
  }

  private endsTopLevelPhrase(token: Token): boolean {
    if (token.kind === "end") {
      while (this.frame.kind !== "top") this.close(undefined);
      return true;
    }
    const breaks = token.startsLine && this.breakLine(token);
    if (!breaks && !((token.kind === ";" || token.kind === "and") && this.holdsStatements())) return false;
    this.frame.current = undefined;
    return this.frame.kind === "top";
  }

  private holdsStatements(): boolean {
    return this.frame.kind !== "bracket" && !holdsEntries(this.frame);
  }

  /** Opens or closes the blocks that a line break does, and says whether it separates phrases. */
  private breakLine(token: Token): boolean {
    const { previous } = this;
    if (token.indent > previous.indent && (this.endsInBlockOpener() || this.startsBareArms(token))) {
      this.open("indented", token);
      return false;
    }
    let abandoned = false;
    while (this.frame.kind === "indented" ? token.indent < this.frame.opener.indent : this.isAbandonedAt(token)) {
      abandoned ||= this.frame.kind !== "indented";
      this.close(undefined);
    }
    const { current, kind, matches, arrow } = this.frame;
    if (kind === "bracket" || !current) return false;
    if (arrow && token.indent > current.column && declaresAfter(arrow, current)) return false;
    if (holdsEntries(this.frame) && token.indent <= current.column && this.surelyStartsEntry(token)) return true;
    if (!STATEMENT_STARTS.has(token.kind)) return false;
    if (abandoned || (DECLARATION_KEYWORDS.has(token.kind) && previous.kind !== "extern")) return true;
    const continues =
      ((token.kind === "(" || token.kind === "-") && token.indent > current.column) ||
      (token.kind === "{" && matches?.areArms(current.tokens, token, this.peek)) ||
      (token.kind === "if" && kind === "arms" && !arrow);
    // After `;` a statement is still open only if that ended the last line of its block.
    return previous.kind === ";" || (PHRASE_ENDS.has(previous.kind) && !continues);
  }

  private endsInBlockOpener(): boolean {
    const { previous } = this;
    const { current, arrow, matches } = this.frame;
    if (!current || current.keyword === "type" || current.keyword === "data") return false;
    if (BLOCK_OPENERS.has(previous.kind)) return true;
    // The rest are other languages' openers. With its lines in a block, such a habit is one error.
    const { tokens } = current;
    if (previous.kind === ":")
      return this.holdsStatements() && (matches?.awaitsArms || (tokens[0]?.text === "for" && isName(tokens[1])));
    const isForeign = previous.kind === "name" && (previous.text === "with" || previous.text === "of");
    return previous === arrow || (isForeign && PHRASE_ENDS.has(tokens.at(-2)?.kind ?? ""));
  }

  /** Whether arms follow a subject with no `{`. With their lines in a block, that is one error. */
  private startsBareArms(token: Token): boolean {
    const { current, matches } = this.frame;
    if (!current || !matches?.awaitsArms || !PHRASE_ENDS.has(this.previous.kind)) return false;
    return token.kind === "|" || (BARE_ARM_STARTS.has(token.kind) && this.peek.startsArm(token));
  }

  /** Keeps a field or an arm that is half typed from taking in the next one. */
  private surelyStartsEntry(token: Token): boolean {
    const { kind, arrow } = this.frame;
    const isUnfinished = !PHRASE_ENDS.has(this.previous.kind);
    if (kind === "fields") return isUnfinished && this.peek.startsField(token);
    if (token.kind === "|" || token.kind === "[") return arrow !== undefined;
    return isUnfinished && (arrow !== undefined || this.previous.kind === ".") && this.peek.startsArm(token);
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
    const { kind } = token;
    if (CLOSERS.has(kind)) return this.takeCloser(token);
    if (kind === ",") while (this.frame.kind === "indented") this.close(undefined);
    const { frame } = this;
    if (frame.kind === "undecided") this.decideBraces(token);
    if (kind === ";" && this.holdsStatements()) return;
    if (kind === "," && frame.current && holdsEntries(frame)) {
      frame.current = undefined;
      return;
    }

    const phrase = this.currentPhrase(token);
    const isAs = kind === "name" && token.text === "as" && this.takesAlias(phrase);
    if (this.previous.text === "match" && !token.startsLine && !isAs) this.noteMatch(phrase, token);
    const opened = kind === "{" ? this.kindOfBraces(phrase, token) : CLOSER_OF.has(kind) ? "bracket" : undefined;
    phrase.tokens.push(isAs ? { ...token, kind: "as" } : token);
    if (opened) this.open(opened, token);
    else if (kind === "flaw") this.blame(phrase, token, token.text);
    else if (frame.kind === "arms" && (kind === "=>" || kind === "->")) frame.arrow ??= token;
    else if (kind === "=>") this.liftFoldHeader(phrase);
    else if (DECLARATION_KEYWORDS.has(kind) && isAtHead(phrase)) phrase.keyword = kind;
  }

  private decideBraces(token: Token): void {
    const { frame } = this;
    if (!frame.current) {
      if (!mayBeLabel(token)) frame.kind = "statements";
    } else {
      const isField = token.kind === ":" || (token.kind === "," && isName(this.previous));
      frame.kind = isField ? "fields" : "statements";
    }
  }

  private takesAlias({ keyword, tokens }: Phrase): boolean {
    return keyword === "import" ? tokens.length === 2 : this.frame.owner.keyword === "import" && tokens.length === 1;
  }

  private noteMatch({ tokens }: Phrase, next: Token): void {
    const { frame } = this;
    const isGuardedPattern = frame.kind === "arms" && !frame.arrow && next.kind === "if";
    if (tokens.at(-1) !== this.previous || this.previous.kind !== "name" || isGuardedPattern) return;
    (frame.matches ??= new OpenMatches()).note(tokens, next);
  }

  private kindOfBraces({ tokens, keyword }: Phrase, brace: Token): Frame["kind"] {
    const { frame, peek } = this;
    const last = tokens.at(-1)?.kind;
    if (last === "^") return "bracket";
    if (frame.kind === "bracket" && frame.opener.kind === "[")
      return peek.startsField(peek.next(brace)) ? "fields" : "bracket";
    if (frame.matches?.areArms(tokens, brace, peek)) {
      frame.matches.settle(tokens);
      return "arms";
    }
    // After `)` come the braces of a fold, whose header has a comma.
    return keyword === "import" ? "fields" : last === ")" ? "statements" : "undecided";
  }

  private takeCloser(token: Token): void {
    if (!this.awaited[token.kind]) {
      const { kind, opener } = this.frame;
      const wanted = kind === "top" || kind === "indented" ? undefined : CLOSER_OF.get(opener.kind);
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
    if (!isHeader || frame.kind !== "statements" || frame.phrases.length > 1) return;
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
      frame.current = newPhrase([], this.scanner.cursorAt(token).column, token.indent);
      frame.matches = frame.arrow = undefined;
      frame.phrases.push(frame.current);
    }
    return frame.current;
  }

  private open(kind: Frame["kind"], opener: Token): void {
    const owner = this.currentPhrase(opener);
    this.depth = Math.max(this.depth, this.enclosing.push(this.frame));
    this.frame = newFrame(kind, opener, owner, kind === "bracket" ? owner : undefined);
    if (kind !== "indented") this.await(opener, 1);
  }

  /** Closes the innermost frame; a bracket without its closer gets one, and a flaw. */
  private close(closer: Token | undefined): void {
    const { kind, opener, owner, phrases } = this.frame;
    this.frame = this.enclosing.pop() ?? this.frame;
    const { end } = this.previous;
    if (kind !== "bracket")
      owner.tokens.push(blockToken(kind === "fields" || kind === "arms" ? kind : "statements", phrases, end));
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

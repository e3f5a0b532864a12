/** Questions about the next few tokens, for what one token cannot tell layout. */
import { Scanner, type Source } from "./scanner";
import { CLOSER_OF, CLOSERS, isName, KEYWORDS, kinds, type Token } from "./tokens";

/** Each of these words is a keyword before these tokens on its line, since no name can stand there. */
const KEYWORD_BEFORE: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ["data", kinds("Name")],
  ["import", kinds("string flaw")],
  ["export", kinds("let def type extern data import")],
  ["and", kinds("let def type extern data export")],
]);

/** Keeps the search for an arm's `=>` from making layout quadratic. */
const LONGEST_PATTERN = 200;

/** Whether a token is, or was surely meant as, the label of a field if a `:` follows. */
export function mayBeLabel(token: Token): boolean {
  return isName(token) || token.kind === "string" || KEYWORDS.has(token.kind);
}

export class Peek {
  /** The answers so far hold until the text at or before this offset changes. */
  examined = 0;

  constructor(private readonly source: Source) {}

  /** `token`, made a keyword if it starts a declaration. */
  classify(token: Token): Token {
    const followers = token.kind === "name" && KEYWORD_BEFORE.get(token.text);
    if (!followers) return token;
    const next = this.next(token);
    if (next.startsLine) return token;
    const follower = next.kind === "name" && followers.has(next.text) ? this.classify(next) : next;
    return followers.has(follower.kind) ? { ...token, kind: token.text } : token;
  }

  startsField(first: Token): boolean {
    return mayBeLabel(first) && this.next(first).kind === ":";
  }

  /** Whether the line has a `=>` that belongs to no function. */
  startsArm(first: Token): boolean {
    let depth = 0;
    for (let token = first, count = 0; count < LONGEST_PATTERN; token = this.next(token), count++) {
      const { kind } = token;
      if (kind === "end" || (depth === 0 && count > 0 && token.startsLine)) return false;
      if (depth === 0 && kind === "=>") return true;
      if (depth === 0 && (kind === "fun" || kind === "," || kind === ";" || CLOSERS.has(kind))) return false;
      depth += CLOSER_OF.has(kind) ? 1 : CLOSERS.has(kind) ? -1 : 0;
    }
    return false;
  }

  /** Whether `brace` is followed by the `x, acc =>` of a fold. */
  opensFold(brace: Token): boolean {
    let token = this.next(brace);
    while (token.kind === ";") token = this.next(token);
    return (
      isName(token) &&
      (token = this.next(token)).kind === "," &&
      isName((token = this.next(token))) &&
      this.next(token).kind === "=>"
    );
  }

  next(after: Token): Token {
    const scanner = new Scanner(this.source, { offset: after.end, column: 0, indent: 0 });
    const token = scanner.next();
    this.examined = Math.max(this.examined, scanner.sawWholeText ? this.source.text.length : token.end);
    return token;
  }
}

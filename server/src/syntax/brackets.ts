/** Looks ahead to learn whether a bracket is ever closed, so that an unclosed one costs only its own statement. */
import { Scanner, type Source } from "./scanner";
import { CLOSER_OF, CLOSERS, type Token } from "./tokens";

export interface BracketFate {
  readonly closed: boolean;
  /** The answer holds until the text before this offset changes. */
  readonly examined: number;
  /** Where the text that belongs to the bracket ends. */
  readonly end: number;
}

export class BracketLookahead {
  private readonly fates = new Map<number, BracketFate>();

  constructor(private readonly source: Source) {}

  fateOf(opener: Token): BracketFate {
    return this.fates.get(opener.start) ?? this.search(opener);
  }

  /** Settles the brackets met on the way too, and skips those already settled, so thousands of unclosed ones stay linear. */
  private search(opener: Token): BracketFate {
    const scanFrom = (offset: number): Scanner => new Scanner(this.source, { offset, column: 0, indent: 0 });
    const open = [opener];
    let scanner = scanFrom(opener.end);
    let lastLineStart = opener.start;
    let examined = 0;
    for (;;) {
      const token = scanner.next();
      examined = Math.max(examined, scanner.sawWholeText ? this.source.text.length : token.end);
      if (token.startsLine) lastLineStart = token.start;
      if (CLOSER_OF.has(token.kind)) {
        const settled = this.fates.get(token.start);
        if (settled) [scanner, examined] = [scanFrom(settled.end), Math.max(examined, settled.examined)];
        else open.push(token);
      }
      if (!CLOSERS.has(token.kind) && token.kind !== "end") continue;
      for (let inner = open.pop(); inner; inner = open.pop()) {
        const closed = CLOSER_OF.get(inner.kind) === token.kind;
        const fate = { closed, examined, end: closed ? token.end : token.start };
        if (inner.start <= lastLineStart || !closed) this.fates.set(inner.start, fate);
        if (inner === opener) return fate;
        if (closed) break;
      }
    }
  }
}

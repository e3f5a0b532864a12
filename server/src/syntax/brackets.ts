/** Looks ahead to learn whether a bracket is ever closed, so that an unclosed one costs only its own statement. */
import { Scanner, type Source } from "./scanner";
import { CLOSER_OF, CLOSERS, type Token } from "./tokens";

export interface BracketFate {
  readonly closed: boolean;
  /** The answer holds until the text before this offset changes. */
  readonly examined: number;
}

export class BracketLookahead {
  private readonly fates = new Map<number, BracketFate>();

  constructor(private readonly source: Source) {}

  fateOf(opener: Token): BracketFate {
    return this.fates.get(opener.start) ?? this.search(opener);
  }

  /** Also settles the brackets met on the way, which keeps thousands of unclosed ones linear. */
  private search(opener: Token): BracketFate {
    const scanner = new Scanner(this.source, { offset: opener.end, column: 0, indent: 0 });
    const open = [opener];
    let lastLineStart = opener.start;
    for (;;) {
      const token = scanner.next();
      if (token.startsLine) lastLineStart = token.start;
      if (CLOSER_OF.has(token.kind)) open.push(token);
      if (!CLOSERS.has(token.kind) && token.kind !== "end") continue;
      const examined = scanner.sawWholeText ? this.source.text.length : token.end;
      for (let inner = open.pop(); inner; inner = open.pop()) {
        const fate = { closed: CLOSER_OF.get(inner.kind) === token.kind, examined };
        if (inner.start <= lastLineStart || !fate.closed) this.fates.set(inner.start, fate);
        if (inner === opener) return fate;
        if (fate.closed) break;
      }
    }
  }
}

/** The indentation that each line of a statement should have. Line breaks are the author's, and stay. */
import { isBlockToken, type BlockToken, type Phrase } from "../../syntax/phrase";
import { BLOCK_OPENERS, CLOSER_OF, CLOSERS, PHRASE_ENDS, STATEMENT_STARTS, type Token } from "../../syntax/tokens";

export const INDENT = 2;

/** The columns, once they are formatted, between the first token of a line and a later one. */
type LeadOf = (token: Token) => number;

/** Maps the offset of each token that starts a line to its indentation. */
export function indentationOf(phrase: Phrase, base: number, leadOf: LeadOf): Map<number, number> {
  const indenter = new Indenter(base, leadOf);
  indenter.statement(phrase, base);
  return indenter.indents;
}

/** An open bracket, or an `if` or `while` that may have more keywords to come. */
interface Opening {
  readonly kind: string;
  readonly indent: number;
  readonly leadsLine: boolean;
}

class Indenter {
  readonly indents = new Map<number, number>();

  constructor(
    private lineIndent: number,
    private readonly leadOf: LeadOf,
  ) {}

  statement(phrase: Phrase, indent: number): void {
    const { tokens } = phrase;
    const open: Opening[] = [];
    let own = this.lineIndent;
    let lastElse: Opening | undefined;
    for (const [index, token] of tokens.entries()) {
      const previous = tokens[index - 1];
      if (isBlockToken(token)) {
        const outer = open.at(-1)?.kind === "{" ? (open.at(-1)?.indent ?? 0) : this.lineIndent;
        if (token.kind === "members") for (const member of token.phrases) this.statement(member, indent);
        else this.block(token, outer + INDENT);
        continue;
      }
      const partner = takePartner(open, token);
      if (index === 0 || token.startsLine) {
        const wanted = previous ? this.continuation(token, previous, partner, open, own, phrase) : indent;
        if (token.startsLine) this.indents.set(token.start, (this.lineIndent = wanted));
        if (index === 0) own = this.hangingColumn(phrase) ?? this.lineIndent;
      }
      const chained = token.kind === "if" && previous?.kind === "else" ? lastElse : undefined;
      if (token.kind === "else") lastElse = partner;
      if (CLOSER_OF.has(token.kind) || token.kind === "if" || token.kind === "while") {
        open.push(chained ?? { kind: token.kind, indent: this.lineIndent, leadsLine: token.startsLine || index === 0 });
      }
    }
  }

  private block({ phrases }: BlockToken, indent: number): void {
    const aligned = phrases[0] && this.hangingColumn(phrases[0]);
    for (const phrase of phrases) this.statement(phrase, aligned ?? indent);
  }

  /** The column of a statement that starts within a line, if a later line continues it only by standing past that. */
  private hangingColumn({ tokens }: Phrase): number | undefined {
    const [first] = tokens;
    if (!first || first.startsLine) return undefined;
    let depth = 0;
    for (const [index, { kind, startsLine }] of tokens.entries()) {
      const mayStart = startsLine && STATEMENT_STARTS.has(kind) && PHRASE_ENDS.has(tokens[index - 1]?.kind ?? "");
      if (mayStart && depth === 0) return this.lineIndent + this.leadOf(first);
      depth += CLOSER_OF.has(kind) ? 1 : CLOSERS.has(kind) ? -1 : 0;
    }
    return undefined;
  }

  private continuation(
    token: Token,
    previous: Token,
    partner: Opening | undefined,
    open: readonly Opening[],
    own: number,
    { keyword }: Phrase,
  ): number {
    const afterBlock = isBlockToken(previous);
    if (partner)
      return CLOSERS.has(token.kind) || partner.leadsLine || afterBlock || previous.kind === "}"
        ? partner.indent
        : partner.indent + INDENT;
    // Indenting this line would open a block where there was none.
    if (BLOCK_OPENERS.has(previous.kind) && keyword !== "type" && keyword !== "data") return this.lineIndent;
    const bracket = open.findLast(({ kind }) => CLOSER_OF.has(kind));
    return (bracket?.indent ?? own) + (afterBlock ? 0 : INDENT);
  }
}

/** The bracket that `token` closes, or the `if` or `while` that it continues. */
function takePartner(open: Opening[], { kind }: Token): Opening | undefined {
  if (kind === "then" || kind === "do")
    return open.findLast((each) => each.kind === (kind === "then" ? "if" : "while"));
  if (kind !== "else" && !CLOSERS.has(kind)) return undefined;
  const index = open.findLastIndex((each) => (kind === "else" ? each.kind === "if" : CLOSER_OF.has(each.kind)));
  return index < 0 ? undefined : open.splice(index)[0];
}

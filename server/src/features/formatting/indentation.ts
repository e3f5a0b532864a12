/** The indentation that each line of a statement should have. Line breaks are the author's, and stay. */
import { isBlockToken, type BlockToken, type Phrase } from "../../syntax/layout";
import { BLOCK_OPENERS, CLOSER_OF, CLOSERS, type Token } from "../../syntax/tokens";

export const INDENT = 2;

/** Maps the offset of each token that starts a line to its indentation. */
export function indentationOf(phrase: Phrase, base: number): Map<number, number> {
  const indenter = new Indenter(base);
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

  constructor(private lineIndent: number) {}

  statement({ tokens }: Phrase, indent: number): void {
    const open: Opening[] = [];
    let own = this.lineIndent;
    let lastElse: Opening | undefined;
    for (const [index, token] of tokens.entries()) {
      const previous = tokens[index - 1];
      if (isBlockToken(token)) {
        this.block(token, (open.at(-1)?.kind === "{" ? (open.at(-1)?.indent ?? 0) : this.lineIndent) + INDENT);
        continue;
      }
      const partner = takePartner(open, token);
      if (index === 0 || token.startsLine) {
        const wanted = previous ? this.continuation(token, previous, partner, open, own, tokens[0]) : indent;
        if (token.startsLine) this.indents.set(token.start, (this.lineIndent = wanted));
        if (index === 0) own = this.lineIndent;
      }
      const chained = token.kind === "if" && previous?.kind === "else" ? lastElse : undefined;
      if (token.kind === "else") lastElse = partner;
      if (CLOSER_OF.has(token.kind) || token.kind === "if" || token.kind === "while") {
        open.push(chained ?? { kind: token.kind, indent: this.lineIndent, leadsLine: token.startsLine || index === 0 });
      }
    }
  }

  private block({ phrases }: BlockToken, indent: number): void {
    for (const phrase of phrases) this.statement(phrase, indent);
  }

  private continuation(
    token: Token,
    previous: Token,
    partner: Opening | undefined,
    open: readonly Opening[],
    own: number,
    first: Token | undefined,
  ): number {
    const afterBlock = isBlockToken(previous);
    if (partner)
      return CLOSERS.has(token.kind) || partner.leadsLine || afterBlock || previous.kind === "}"
        ? partner.indent
        : partner.indent + INDENT;
    // Indenting this line would open a block where there was none.
    if (BLOCK_OPENERS.has(previous.kind) && first?.kind !== "type") return this.lineIndent;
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

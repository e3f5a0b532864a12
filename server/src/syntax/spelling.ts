/** The tokens of a phrase as the text that Ohm matches. */
import { PHRASE_ENDS, type Token } from "./tokens";

/** Tokens that the grammar treats alike are spelt alike. The first of each group stands for it in `expected`. */
const KINDS_BY_SPELLING: Readonly<Record<string, string>> = {
  x: "name",
  X: "Name",
  0: "integer string true false nil",
  "⊕": "+ := || && == != < <= > >= :: ++ / %",
  "⇒": "=>",
  "→": "->",
  "‥": "..",
  "⊑": "<:",
  "¶": "statements",
  "▤": "fields",
  "▥": "arms",
  "?": "missing",
  "#": "flaw",
};
const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries(KINDS_BY_SPELLING).flatMap(([spelling, kinds]) => kinds.split(" ").map((kind) => [kind, spelling])),
);

/** The kind of token that a terminal of the grammar stands for. */
export function kindSpelt(terminal: string): string {
  return KINDS_BY_SPELLING[terminal]?.split(" ")[0] ?? terminal;
}

/** What Ohm sees of a phrase. */
export function formOf(tokens: readonly Token[]): string {
  let form = "";
  for (let index = 0; index < tokens.length; index++) form += spell(tokens, index);
  return form;
}

function spell(tokens: readonly Token[], index: number): string {
  const { kind } = tokens[index] as Token;
  if (kind !== "-" && kind !== "*") return SPELLINGS.get(kind) ?? kind;
  // After an operand these are operators like any other; elsewhere they are a sign and the wildcard.
  const before = tokens[index - 1]?.kind ?? "";
  return PHRASE_ENDS.has(before) || before === "statements" || before === "missing" ? "⊕" : kind;
}

/** Round brackets, each from its index to the index after its closer. */
export type Brackets = Map<number, number>;

/** The input for Ohm, and the index of the token at each of its offsets. */
export interface Spelling {
  readonly input: string;
  readonly tokenAt: readonly number[];
}

export function spellOut(tokens: readonly Token[], from: number, to: number, deferred?: Brackets): Spelling {
  let input = "";
  const tokenAt: number[] = [];
  for (let index = from; index < to;) {
    const end = index > from ? deferred?.get(index) : undefined;
    input += end ? "…" : spell(tokens, index);
    while (tokenAt.length < input.length) tokenAt.push(index);
    index = end ?? index + 1;
  }
  tokenAt.push(to);
  return { input, tokenAt };
}

/** The round brackets that are not empty, and hold `height` levels, their own included, that are not picked themselves. */
export function bracketsOfHeight(tokens: readonly Token[], height: number): Brackets {
  const picked: Brackets = new Map();
  const open: { index: number; height: number }[] = [];
  tokens.forEach(({ kind }, index) => {
    if (kind === "(") open.push({ index, height: 1 });
    const closed = kind === ")" ? open.pop() : undefined;
    if (!closed || closed.index === index - 1) return;
    const outer = open.at(-1);
    if (closed.height >= height) picked.set(closed.index, index + 1);
    else if (outer) outer.height = Math.max(outer.height, closed.height + 1);
  });
  return picked;
}

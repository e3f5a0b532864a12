/** Guesses what a broken statement will become, so that the editor can help while it is being typed. */
import { recogniseHabit } from "./habits";
import { matchStatement, type Shape } from "./matcher";
import { CLOSER_OF, CLOSERS, DECLARATION_KEYWORDS, isName, type Token } from "./tokens";

export interface Repair {
  readonly tokens: readonly Token[];
  readonly shape: Shape;
}

const MOST_INSERTIONS = 6;
/** What to insert where the grammar expects it, the most useful first. */
const INSERTIONS = ["missing", "=", "=>", "then", "do"];

const FOLD_BODY = ["{", "name", ",", "name", "=>", "statements", "}"];

export function repair(written: readonly Token[]): Repair | undefined {
  let tokens = written;
  for (let round = 0; round <= MOST_INSERTIONS && tokens.length > 0; round++) {
    const match = matchStatement(tokens);
    if ("rule" in match) return { tokens, shape: match };
    const { failure, expected } = match;
    const habit = recogniseHabit(tokens, match);
    const insertion = INSERTIONS.find((kind) => expected.has(kind));
    if (habit?.meant) tokens = tokens.with(tokens.indexOf(habit.token), { ...habit.token, kind: habit.meant });
    else if (insertion && failure > 0) tokens = tokens.toSpliced(failure, 0, invent(insertion, tokens[failure - 1]));
    else if (expected.has("{") && expected.size === 1) {
      tokens = tokens.toSpliced(failure, 0, ...FOLD_BODY.map((kind) => invent(kind, tokens[failure - 1])));
    } else tokens = closeBrackets(tokens.slice(0, Math.min(failure, tokens.length - 1)));
  }
  return bareDeclaration(written);
}

function invent(kind: string, after: Token | undefined): Token {
  const end = after?.end ?? 0;
  return { kind, start: end, end, text: kind === "name" ? "_" : "", startsLine: false, indent: 0 };
}

function closeBrackets(tokens: readonly Token[]): Token[] {
  const closers: string[] = [];
  for (const { kind } of tokens) {
    const closer = CLOSER_OF.get(kind);
    if (closer) closers.push(closer);
    else if (CLOSERS.has(kind)) closers.pop();
  }
  return [...tokens, ...closers.toReversed().map((kind) => invent(kind, tokens.at(-1)))];
}

/** Keeps just the declared name, so that its uses do not become errors too. */
export function bareDeclaration(tokens: readonly Token[]): Repair | undefined {
  const [keyword, name] = tokens[0]?.kind === "extern" ? tokens.slice(1, 3) : tokens;
  if (!keyword || !name || !DECLARATION_KEYWORDS.has(keyword.kind) || !isName(name)) return undefined;
  const bare = [
    { ...keyword, kind: keyword.kind === "type" ? "type" : "let" },
    name,
    invent("=", name),
    invent("missing", name),
  ];
  const match = matchStatement(bare);
  return "rule" in match ? { tokens: bare, shape: match } : undefined;
}

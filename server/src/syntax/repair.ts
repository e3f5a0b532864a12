/** Guesses what a broken statement, field or arm will become, so that the editor can help while it is being typed. */
import { recogniseHabit } from "./habits/recognise";
import { isBlockToken } from "./phrase";
import { matchPhrase, type StartRule } from "./matcher";
import type { Mismatch, Shape } from "./shapes";
import { CLOSER_OF, CLOSERS, isName, kinds, type Token } from "./tokens";

export interface Repair {
  readonly tokens: readonly Token[];
  readonly shape: Shape;
}

const MOST_INSERTIONS = 6;
/** What to insert where the grammar expects it, the most useful first. */
const INSERTIONS = ["missing", "=", "=>", "then", "do"];

export function repair(written: readonly Token[], rule: StartRule): Repair | undefined {
  let tokens = written;
  for (let round = 0; round <= MOST_INSERTIONS && tokens.length > 0; round++) {
    const match = matchPhrase(tokens, rule);
    if ("rule" in match) return { tokens, shape: match };
    tokens = mend(tokens, match, rule);
  }
  return rule === "statement" ? bareDeclaration(written) : undefined;
}

function mend(tokens: readonly Token[], mismatch: Mismatch, rule: StartRule): readonly Token[] {
  const { failure } = mismatch;
  const habit = recogniseHabit(tokens, mismatch, rule);
  if (habit?.meant !== undefined) {
    const replacement = habit.meant === "" ? [] : [{ ...habit.token, kind: habit.meant }];
    return tokens.toSpliced(tokens.indexOf(habit.token), 1, ...replacement);
  }
  const lacking = failure > 0 ? lackingAt(tokens, mismatch, rule) : [];
  if (lacking.length > 0)
    return tokens.toSpliced(failure, 0, ...lacking.map((kind) => invent(kind, tokens[failure - 1])));
  // Braces that cannot hold what they do are dropped whole.
  const cut = tokens[failure - 1]?.kind === "{" && isBlockToken(tokens[failure]) ? failure - 1 : failure;
  const kept = closeBrackets(tokens.slice(0, Math.min(cut, tokens.length - 1)));
  // The constructors after a broken one are still declared, and an arm with a broken pattern keeps its body.
  const resumption = tokens[0]?.kind === "data" ? "|" : rule === "arm" ? "=>" : undefined;
  const rest = tokens.findIndex(({ kind }, index) => index >= failure && kind === resumption);
  if (rest < 0 || kept.some(({ kind }) => kind === "=>")) return kept;
  return [...kept, ...tokens.slice(kept.at(-1)?.kind === "|" ? rest + 1 : rest)];
}

/** The kinds of token to insert at a failure. */
function lackingAt(tokens: readonly Token[], { failure, expected }: Mismatch, rule: StartRule): string[] {
  const isAtEnd = failure === tokens.length;
  const afterDot = tokens[failure - 1]?.kind === "." && !expected.has("missing");
  if (afterDot && (expected.has("name") || expected.has("Name"))) return [expected.has("name") ? "name" : "Name"];
  if (rule === "arm" && !isAtEnd && expected.has("=>") && expected.has("if")) return [];
  const insertion = INSERTIONS.find((kind) => expected.has(kind));
  if (insertion) return [insertion];
  if (rule === "fieldType" && failure === 1) return [":"];
  const count = (kind: string): number => tokens.slice(0, failure).filter((token) => token.kind === kind).length;
  return expected.has("{") && count("match") > count("arms") ? ["{", "arms", "}"] : [];
}

/** An invented name is empty. */
function invent(kind: string, after: Token | undefined): Token {
  const end = after?.end ?? 0;
  return { kind, start: end, end, text: "", startsLine: false, indent: 0 };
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

const NAMING_KEYWORDS = kinds("let def type data");

/** Keeps just the declared name, so that its uses do not become errors too. */
export function bareDeclaration(tokens: readonly Token[]): Repair | undefined {
  const [keyword, name] = tokens[0]?.kind === "extern" ? tokens.slice(1, 3) : tokens;
  if (!keyword || !name || !NAMING_KEYWORDS.has(keyword.kind) || !isName(name)) return undefined;
  const bare = [
    { ...keyword, kind: keyword.kind === "type" || keyword.kind === "data" ? "type" : "let" },
    name,
    invent("=", name),
    invent("missing", name),
  ];
  const match = matchPhrase(bare, "statement");
  return "rule" in match ? { tokens: bare, shape: match } : undefined;
}

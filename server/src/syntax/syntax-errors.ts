/** Says, in a person's words, why a statement did not match the grammar. */
import { recogniseHabit } from "./habits";
import type { Flaw } from "./layout";
import type { Mismatch } from "./matcher";
import { required } from "./reader";
import { isName, KEYWORDS, STATEMENT_STARTS, type Token } from "./tokens";

export const EXPECTED_FOLD = "expected `fold`, the only name that can follow a `.`";

export function describeMismatch(tokens: readonly Token[], mismatch: Mismatch): Flaw {
  const { failure, expected } = mismatch;
  const habit = recogniseHabit(tokens, mismatch);
  if (habit) return at(habit.token, habit.message);
  const found = tokens[failure];
  const before = tokens[failure - 1];
  const method = foreignMethod(tokens.slice(0, failure));
  if (method) return at(method, EXPECTED_FOLD);
  const wanted = describeExpected(expected, before);
  if (!found) {
    const last = required(before);
    return at(last, `expected ${wanted} after ${describeToken(last)}`);
  }
  if (wanted === "a name" && (KEYWORDS.has(found.kind) || found.kind === "◆")) {
    return at(found, `expected a name, but \`${found.kind === "◆" ? "fresh" : found.kind}\` is a keyword`);
  }
  if (wanted !== END_OF_STATEMENT) return at(found, `expected ${wanted}, found ${describeToken(found)}`);
  const advice = STATEMENT_STARTS.has(found.kind) ? "; arguments go in brackets, and `;` separates statements" : "";
  return at(found, `expected ${wanted}, found ${describeToken(found)}${advice}`);
}

/** The `map` of `list.map(…)`. The `.` of `mu` and `forall` is another matter. */
function foreignMethod(tokens: readonly Token[]): Token | undefined {
  const dot = tokens.findLastIndex(({ kind }) => kind === ".");
  const isOfType =
    tokens[dot - 2]?.kind === "mu" || (tokens[dot - 1]?.kind === "]" && tokens.some(({ kind }) => kind === "forall"));
  const name = tokens[dot + 1];
  return dot > 0 && !isOfType && isName(name) && name?.text !== "fold" ? name : undefined;
}

function at({ start, end }: Token, message: string): Flaw {
  return { start, end, message };
}

const END_OF_STATEMENT = "an operator or the end of the statement";
const PUNCTUATION = ["then", "do", "=", "=>", ",", ")", "]", "}"];

function describeExpected(expected: ReadonlySet<string>, before: Token | undefined): string {
  if (expected.has("integer")) return "an expression";
  if (expected.has("forall")) return "a type";
  if (expected.has("∅")) return "a qualifier, such as `x`, `{x, y}`, `◆` or `∅`";
  if (expected.has("name")) return before?.kind === "fun" ? "the function's parameters" : "a name";
  if (expected.has("Name")) return "a type's name, which starts with a capital";
  if (expected.has("let")) return "`let` or `type`";
  const punctuation = PUNCTUATION.filter((kind) => expected.has(kind));
  if (punctuation.length > 0) return punctuation.map((kind) => `\`${kind}\``).join(" or ");
  if (expected.has("end of input")) return END_OF_STATEMENT;
  if (expected.has("[") && expected.has("(")) return "parameters in brackets, such as `(x: Int)`";
  if (expected.has("(") && !expected.has(":") && isName(before) && before?.text !== "fold") {
    return "a type, whose name starts with a capital, or `(`";
  }
  return [...expected]
    .filter((kind) => kind !== "…")
    .slice(0, 2)
    .map((kind) => `\`${kind}\``)
    .join(" or ");
}

function describeToken(token: Token): string {
  if (token.kind === "statements") return "a block";
  if (token.kind === "string") return "a string";
  if (token.kind === "integer") return "a number";
  return `\`${token.text || token.kind}\``;
}

/** Says, in a person's words, why a phrase did not match the grammar or cannot stand where it does. */
import { recogniseHabit } from "./habits/recognise";
import { canJoin, type Flaw, type Phrase } from "./phrase";
import type { StartRule } from "./matcher";
import type { Mismatch } from "./shapes";
import { required } from "./reader";
import { capitalised, isName, KEYWORDS, STATEMENT_STARTS, type Token } from "./tokens";

/** What is wrong with the place of a declaration, or of its `and` or `export`. */
export function describeMisplaced(phrase: Phrase, isJoined: boolean, atTopLevel: boolean): Flaw | undefined {
  const first = required(phrase.tokens[0]);
  const second = phrase.tokens[1] ?? first;
  if (first.kind === "and") {
    if (!canJoin(phrase)) return at(first, "`and` joins only `def`s and `data` types; remove it");
    if (!isJoined) return at(first, "`and` must follow a `def` or a `data` type, which it joins");
    if (second.kind === "export")
      return at(second, "a group is exported whole; write `export` before its first member only");
  }
  if (first.kind === "export" && second.kind === "import") {
    return at(
      first,
      "an import cannot be exported; export a name for what it brings, as in `export let map = list.map`",
    );
  }
  const word = first.kind === "and" ? second : first;
  if (atTopLevel || !["data", "import", "export"].includes(word.kind)) return undefined;
  return at(word, `\`${word.kind}\` can stand only at the top level of a file; move this out of its block`);
}

export function describeMismatch(
  tokens: readonly Token[],
  mismatch: Mismatch,
  rule: StartRule,
): Flaw & { readonly isHabit: boolean } {
  const habit = recogniseHabit(tokens, mismatch, rule);
  if (!habit) return { ...describeSurprise(tokens, mismatch, rule), isHabit: false };
  const { token, message, meant, spelling = meant === "Name" ? capitalised(token.text) : meant } = habit;
  return { ...at(token, message), meant: spelling, isHabit: true };
}

function describeSurprise(tokens: readonly Token[], mismatch: Mismatch, rule: StartRule): Flaw {
  const { failure } = mismatch;
  const found = tokens[failure];
  const before = tokens[failure - 1];
  const wanted = describeInContext(tokens, mismatch, rule) ?? describeExpected(mismatch.expected, before);
  if (!found) {
    const last = required(before);
    return at(last, `expected ${wanted}${wanted.includes(", which") ? "," : ""} after ${describeToken(last)}`);
  }
  if (wanted === "a name" && (KEYWORDS.has(found.kind) || found.kind === "◆")) {
    return at(found, `expected a name, but \`${found.kind === "◆" ? "fresh" : found.kind}\` is a keyword`);
  }
  if (wanted !== END_OF_STATEMENT) return at(found, `expected ${wanted}, found ${describeToken(found)}`);
  const advice = STATEMENT_STARTS.has(found.kind) ? "; arguments go in brackets, and `;` separates statements" : "";
  return at(found, `expected ${wanted}, found ${describeToken(found)}${advice}`);
}

/** What is expected, where the kind of phrase tells more than the tokens that could come. */
function describeInContext(
  tokens: readonly Token[],
  { failure, expected }: Mismatch,
  rule: StartRule,
): string | undefined {
  const before = tokens[failure - 1]?.kind;
  const count = (kind: string): number => tokens.slice(0, failure).filter((token) => token.kind === kind).length;
  if (expected.has("integer") || expected.has("forall")) return undefined;
  if (expected.has("{") && expected.has("+") && count("match") > count("arms"))
    return "`{` and the arms of the `match`";
  if (rule === "fieldType" && failure === 1) return "`:` and the field's type";
  if (rule !== "statement" && expected.has("end of input")) {
    const goesOn = failure > 1 ? "" : rule === "importedName" ? "`as`, " : "`:`, ";
    return `${goesOn}\`,\`, a new line or \`}\``;
  }
  if (tokens[0]?.kind === "import" && expected.has("as")) return "`as`, `{` or the end of the statement";
  if (tokens[0]?.kind === "data" && expected.has("end of input")) return "`|` or the end of the statement";
  const wantsConstructor =
    tokens[0]?.kind === "data" ? before === "=" || before === "|" : rule === "arm" && before === ".";
  return wantsConstructor && !expected.has("name") ? "a constructor's name, which starts with a capital" : undefined;
}

function at({ start, end }: Token, message: string): Flaw {
  return { start, end, message };
}

const END_OF_STATEMENT = "an operator or the end of the statement";
const PUNCTUATION = ["then", "do", "=", "=>", ",", ")", "]", "}"];

function describeExpected(expected: ReadonlySet<string>, before: Token | undefined): string {
  if (expected.has("integer")) return expected.has("fun") ? "an expression" : "a pattern";
  if (expected.has("forall")) return "a type";
  if (expected.has("∅")) return "a qualifier, such as `x`, `{x, y}`, `◆` or `∅`";
  if (expected.has("name")) return before?.kind === "fun" ? "the function's parameters" : "a name";
  if (expected.has("Name")) return "a type's name, which starts with a capital";
  if (expected.has("let")) return "`let` or `type`";
  const punctuation = PUNCTUATION.filter((kind) => expected.has(kind));
  if (punctuation.length > 0) return punctuation.map((kind) => `\`${kind}\``).join(" or ");
  if (expected.has("end of input")) return END_OF_STATEMENT;
  if (expected.has("[") && expected.has("(")) return "parameters in brackets, such as `(x: Int)`";
  if (expected.has("(") && !expected.has(":") && isName(before)) {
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
  if (token.kind === "fields") return "a record";
  if (token.kind === "string") return "a string";
  if (token.kind === "integer") return "a number";
  return `\`${token.text || token.kind}\``;
}

/** Spellings that people bring from other languages and from word processors, and what to write here. */
import { capitalised, isName, PHRASE_ENDS, type Token } from "../tokens";
import type { Failure, Habit } from "./failure";

const STRAY_CHARACTERS: readonly (readonly [characters: string, advice: string])[] = [
  ["“”„‘’", 'curly quotes do not make a string; write straight quotes, as in `"text"`'],
  ["'", 'a string is written in double quotes, as in `"text"`, and a type parameter in brackets, as in `Tree[A]`'],
  ["`", 'a string is written in double quotes, as in `"text"`'],
  ["#", "`#` does not start a comment; write `//`"],
  ["\\λ", "a function is written `fun (x: Int) => …`; the symbols ◆ and ∅ can be written `fresh` and `{}`"],
  ["&", '`&` is not an operator; "and" is `&&`, and a new reference is `ref value`'],
  ["@", "`@` has no meaning here; lists are joined by `append` of `std/list`, and a whole value is named by `let`"],
  ["?", "`?` has no meaning here; a value that may be absent is an `Option[…]`, and a choice is `if … then … else …`"],
  ["–—−", "this dash is not a minus sign; write `-`"],
  ["◇◊⬥♢", "this is not the freshness marker; write `◆` or `fresh`"],
  ["⌀", "this is not the empty qualifier; write `∅` or `{}`"],
  ["\ufffd", "this character was lost to a wrong encoding; save the file as UTF-8"],
];

export function describeStrayCharacter(character: string): string {
  const advice = STRAY_CHARACTERS.find(([characters]) => characters.includes(character))?.[1];
  if (advice) return advice;
  const codePoint = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  const visible = !/[\p{C}\p{Z}\p{M}]/u.test(character);
  return visible
    ? `\`${character}\` has no meaning here`
    : `the invisible character ${codePoint} has no meaning here; delete it`;
}

/** Also for whoever finds that `items.fold(0, f)` reads a field of a list: only the type tells that from a record's `fold`. */
export const FOLD_SPELLING = "a fold is written `items.fold(start) { item, sofar => … }`";

const FOREIGN_KEYWORDS: ReadonlyMap<string, Omit<Habit, "token">> = new Map([
  ["val", { meant: "let", message: "`val` is not a keyword; write `let`" }],
  ["const", { meant: "let", message: "`const` is not a keyword; write `let`" }],
  ["var", { meant: "let", message: "`var` is not a keyword; write `let x = ref 0` for a variable that changes" }],
  ...["fn", "func", "function"].map(
    (word) =>
      [word, { meant: "def", message: `\`${word}\` is not a keyword; write \`def name(x: Int) = …\`` }] as const,
  ),
]);

export function inWord({ tokens, index: failure, expected, first, before, found }: Failure): Habit | undefined {
  if (!found) return undefined;
  const foreign = first.kind === "name" && failure === 1 && isName(found) && FOREIGN_KEYWORDS.get(first.text);
  if (foreign) return { token: first, ...foreign };
  const word = before?.kind === "name" ? before.text : "";
  if (before && word === "new" && found.kind === "Name" && found.text !== "Ref")
    return { token: before, meant: "", message: "`new` is not a keyword; a constructor is called without it" };
  if (before && word === "new")
    return { token: before, message: "`new` is not a keyword; a new reference is written `ref value`" };
  if (before && word === "return") {
    return { token: before, message: "`return` is not a keyword; the value of a function is its last expression" };
  }
  if (before && (word === "mut" || word === "rec") && first.kind === "let" && failure === 2) {
    const advice = word === "mut" ? "write `let x = ref 0` for a variable that changes" : "a `def` may call itself";
    return { token: before, message: `\`${word}\` is not a keyword; ${advice}` };
  }
  const opensType =
    [":", "->", "..", "<:"].includes(tokens[failure - 2]?.kind ?? "") ||
    (tokens[failure - 2]?.kind === "=" && first.kind === "type");
  if (before && word && opensType && expected.has("(") && !expected.has("integer") && !expected.has("+")) {
    return {
      token: before,
      meant: "Name",
      message: `the name of a type starts with a capital, as in \`${capitalised(word)}\``,
    };
  }
  if (found.kind === "->" && before?.kind === ")" && first.kind === "def" && expected.has(":") && expected.has("=")) {
    return { token: found, meant: ":", message: "a result type follows a colon, as in `def f(x: Int): Int = …`" };
  }
  if (found.kind === "(" && first.kind === "let" && failure === 2) {
    return { token: first, meant: "def", message: "a function with parameters is declared with `def`, not `let`" };
  }
  const message =
    expected.has("integer") && found.kind !== "="
      ? undefined
      : describeSymbolHabit(tokens.slice(0, failure), found, tokens[failure + 1]);
  return message ? { token: found, message } : undefined;
}

function describeSymbolHabit(earlier: readonly Token[], found: Token, next: Token | undefined): string | undefined {
  const count = (kind: string): number => earlier.filter((token) => token.kind === kind).length;
  const before = earlier.at(-1)?.kind;
  const followsPhrase = PHRASE_ENDS.has(before ?? "");
  const first = earlier[0]?.kind;
  const inCondition = count("if") > count("then") || count("while") > count("do");
  const inHeader = (first === "let" || first === "def" || first === "type" || first === "extern") && count("=") === 0;
  if (found.kind === "{" && inCondition) {
    return count("if") > count("then")
      ? "expected `then` after the condition: write `if condition then … else …`"
      : "expected `do` after the condition: write `while condition do …`";
  }
  if (found.kind === "=" && (before === "+" || before === "-" || before === "*")) {
    return `there is no \`${before}=\`; write \`x := !x ${before} 1\``;
  }
  if (found.kind === "=" && inCondition) return "`=` does not compare; write `==`";
  if (
    found.kind === "=" &&
    !inHeader &&
    count("fun") <= count("=>") &&
    (before === "name" || before === "Name" || before === ")")
  ) {
    return "`=` does not assign; write `:=` to change a reference, or `let` to bind a new name";
  }
  if (found.kind === "=>" && count("fun") <= count("=>") && (before === "name" || before === ")"))
    return "a function starts with `fun`, as in `fun x => x`";
  if (found.kind === "{" && earlier.at(-1)?.text === "fold") return FOLD_SPELLING;
  if (found.kind === "statements" && before === "{")
    return "the braces of a `fold` start with two names and no brackets: `{ element, sofar => … }`";
  if (found.kind === "|" && followsPhrase) return '`|` is not an operator; "or" is `||`';
  if (found.kind === "," && count("(") > count(")") && !inHeader && followsPhrase)
    return "brackets hold one value; a pair is written `Pair(a, b)`, and a record `{ a: 1, b: 2 }`";
  if (found.kind === "<" && before === "Name" && next?.kind === "Name")
    return "type arguments go in square brackets, as in `Ref[Int]`";
  if (found.kind === "integer" && before === "." && earlier.at(-2)?.kind === "integer")
    return "there are no fractions; numbers are integers";
  return undefined;
}

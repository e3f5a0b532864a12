/** The words of the language: what a token is, and what each kind can do. */
import type { Span } from "./tree";

export interface Token extends Span {
  /**
   * A keyword or symbol in its main spelling, or `name`, `Name`, `integer`, `string`, `flaw` or `end`.
   * The scanner gives `data`, `match`, `and`, `import`, `export` and `as` as names; layout finds where they are keywords.
   */
  readonly kind: string;
  /** A name in NFC; a literal as written; for a flaw, what is wrong. */
  readonly text: string;
  readonly startsLine: boolean;
  /** The indentation of the line that the token is on. */
  readonly indent: number;
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  "let def type extern fun if then else while do ref nil true false forall mu fresh".split(" "),
);

export const OTHER_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ["♦", "◆"],
  ["✦", "◆"],
  ["<>", "◆"],
  ["fresh", "◆"],
  ["→", "->"],
  ["⇒", "=>"],
  ["∀", "forall"],
  ["\u03bc", "mu"],
  ["\u00b5", "mu"],
]);

export const CLOSER_OF: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

export const kinds = (list: string): ReadonlySet<string> => new Set(list.split(" "));

export const CLOSERS = kinds(") ] }");
export const BLOCK_OPENERS = kinds("= => then else do");
export const DECLARATION_KEYWORDS = kinds("let def type extern data import export and");
export const PHRASE_ENDS = kinds("name Name integer string true false nil ) ] } ∅ ◆ flaw");
export const STATEMENT_STARTS = kinds(
  "let def type extern data import export and fun if while ref nil true false name Name integer string ( { ! - flaw",
);

/** `μp.` needs no space, so no name starts with either mu. */
export const NAME_PATTERN = /(?![\u03bc\u00b5])[\p{L}_][\p{L}\p{M}\p{Nd}_']*/uy;

export function isCapitalised(name: string): boolean {
  const first = name.charCodeAt(0);
  return first < 128 ? first >= 65 && first <= 90 : /^[\p{Lu}\p{Lt}]/u.test(name);
}

export function isName(token: Token | undefined): boolean {
  return token?.kind === "name" || token?.kind === "Name";
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

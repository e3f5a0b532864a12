/** Matches the tokens of one statement against `grammar/rt.ohm`. */
import * as ohm from "ohm-js";
import type { Grammar, Matcher, MatchResult } from "ohm-js";
import recipe from "../../../grammar/rt.ohm";
import { changedRange } from "./text-change";
import type { Token } from "./tokens";

/** How a rule matched the tokens `from` to `to`. It holds no names, so statements of one form share it. */
export interface Shape {
  readonly rule: string;
  readonly from: number;
  readonly to: number;
  readonly children: readonly Shape[];
}

export interface Mismatch {
  /** The index of the first token that cannot be part of a statement. */
  readonly failure: number;
  /** The kinds of token that could stand there. */
  readonly expected: ReadonlySet<string>;
}

export type Match = Shape | Mismatch;

const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    name: "x",
    Name: "X",
    integer: "0",
    string: "s",
    statements: "¶",
    missing: "?",
    flaw: "#",
    ":=": "≔",
    "||": "∨",
    "&&": "∧",
    "==": "≡",
    "!=": "≠",
    "<=": "≤",
    ">=": "≥",
    "::": "∷",
    "++": "⧺",
    "=>": "⇒",
    "->": "→",
    "..": "‥",
    "<:": "⊑",
  }),
);
const KINDS: ReadonlyMap<string, string> = new Map([...SPELLINGS].map(([kind, spelling]) => [spelling, kind]));

/** Rules that only choose between other rules, or that mean their child when they have just one. */
const TRANSPARENT_RULES = new Set([
  "statement",
  "parameters",
  "anyParameter",
  "primary",
  "suffix",
  "type",
  "typeArgument",
  "element",
  "expression",
  "operand",
  "ascribed",
]);

/** Rules that exist because Ohm wants the same number of parts in each alternative. Their children join their parent's. */
const INLINED_RULES = new Set(["postfix", "braces", "signature", "typeGroup", "elements"]);

const REMEMBERED_FORMS = 4_000;
/** From this length on, a statement is matched incrementally and not remembered. */
const LONG_STATEMENT = 300;

const grammar = (ohm as unknown as { makeRecipe(recipe: string): Grammar }).makeRecipe(recipe);
const remembered = new Map<string, Match>();
let lastLongMatcher: Matcher | undefined;

export function matchStatement(tokens: readonly Token[]): Match {
  let input = "";
  for (const token of tokens) input += spell(token);
  if (input.length >= LONG_STATEMENT) return read(matchIncrementally(input), tokens);
  let match = remembered.get(input);
  if (!match) {
    if (remembered.size >= REMEMBERED_FORMS) remembered.clear();
    remembered.set(input, (match = read(grammar.match(input), tokens)));
  }
  return match;
}

function spell(token: Token): string {
  return SPELLINGS.get(token.kind) ?? token.kind;
}

function matchIncrementally(input: string): MatchResult {
  const matcher = lastLongMatcher ?? grammar.matcher();
  // A stack overflow leaves a matcher corrupt, so it is kept only once the match has returned.
  lastLongMatcher = undefined;
  const { start, oldEnd, newEnd } = changedRange(matcher.getInput(), input);
  const result = matcher.replaceInputRange(start, oldEnd, input.slice(start, newEnd)).match();
  // Listing what was expected rewrites the memo table, so a matcher that failed is dropped too.
  if (result.succeeded()) lastLongMatcher = matcher;
  return result;
}

/** Ohm's own nodes. Walking them is several times faster than `Semantics`; the pinned version fixes their form. */
interface CstNode {
  readonly ruleName?: string;
  readonly matchLength: number;
  readonly children?: readonly CstNode[];
  readonly childOffsets?: readonly number[];
}

interface RawResult {
  readonly _cst: CstNode | undefined;
  getRightmostFailurePosition(): number;
  getRightmostFailures(): { getText(): string }[];
}

function read(result: MatchResult, tokens: readonly Token[]): Match {
  const raw = result as unknown as RawResult;
  const tokenAt: number[] = [];
  tokens.forEach((token, index) => {
    for (let count = spell(token).length; count > 0; count--) tokenAt.push(index);
  });
  const indexAt = (offset: number): number => tokenAt[offset] ?? tokens.length;
  const { _cst: root } = raw;
  if (root) return shapeOf(root, 0, indexAt);
  const expected = raw.getRightmostFailures().map((failure) => KINDS.get(failure.getText()) ?? failure.getText());
  return { failure: indexAt(raw.getRightmostFailurePosition()), expected: new Set(expected) };
}

function shapeOf(node: CstNode, offset: number, indexAt: (offset: number) => number): Shape {
  const children: Shape[] = [];
  // The children of an iteration have offsets from the enclosing rule, and come column by column.
  const collect = (parent: CstNode, ruleOffset: number): void =>
    parent.children?.forEach((child, index) => {
      const childOffset = ruleOffset + (parent.childOffsets?.[index] ?? 0);
      if (!child.ruleName) collect(child, ruleOffset);
      else if (INLINED_RULES.has(child.ruleName)) collect(child, childOffset);
      else children.push(shapeOf(child, childOffset, indexAt));
    });
  collect(node, offset);
  const rule = node.ruleName ?? "";
  if (children[0] && children.length === 1 && TRANSPARENT_RULES.has(rule)) return children[0];
  children.sort((left, right) => left.from - right.from);
  return { rule, from: indexAt(offset), to: indexAt(offset + node.matchLength), children };
}

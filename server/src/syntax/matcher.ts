/** Matches the tokens of one statement, field or arm against `grammar/rt.ohm`. */
import * as ohm from "ohm-js";
import type { Grammar, Matcher, MatchResult } from "ohm-js";
import recipe from "../../../grammar/rt.ohm";
import { changedRange } from "./text-change";
import { PHRASE_ENDS, type Token } from "./tokens";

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

/** The rules that a whole phrase can be matched against. */
export type StartRule = "statement" | "fieldValue" | "fieldType" | "fieldPattern" | "importedName" | "arm";

export type Match = Shape | Mismatch;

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
  "pattern",
  "simplePattern",
  "patternGroup",
  "sides",
]);

/** Rules that exist because Ohm wants the same number of parts in each alternative. Their children join their parent's. */
const INLINED_RULES = new Set([
  "postfix",
  "braces",
  "signature",
  "typeGroup",
  "elements",
  "group_written",
  "arguments_written",
]);

const REMEMBERED_FORMS = 4_000;
/** From this many tokens on, a statement is matched incrementally and not remembered. */
const LONG_STATEMENT = 100;
const BRACKETS_IN_ONE_MATCH = 12;
const NOTHING_DEFERRED: ReadonlyMap<number, number> = new Map();

const grammar = (ohm as unknown as { makeRecipe(recipe: string): Grammar }).makeRecipe(recipe);
const remembered = new Map<string, Match>();
let lastLongMatcher: Matcher | undefined;

export function matchPhrase(tokens: readonly Token[], rule: StartRule): Match {
  if (tokens.length >= LONG_STATEMENT) return matchLong(tokens, rule);
  let input = "";
  for (let index = 0; index < tokens.length; index++) input += spell(tokens, index);
  const key = rule === "statement" ? input : `${rule} ${input}`;
  let match = remembered.get(key);
  if (!match) {
    if (remembered.size >= REMEMBERED_FORMS) remembered.clear();
    remembered.set(
      key,
      (match = read(grammar.match(input, rule), spellOut(tokens, 0, tokens.length, NOTHING_DEFERRED), [])),
    );
  }
  return match;
}

function spell(tokens: readonly Token[], index: number): string {
  const { kind } = tokens[index] as Token;
  if (kind !== "-" && kind !== "*") return SPELLINGS.get(kind) ?? kind;
  // After an operand these are operators like any other; elsewhere they are a sign and the wildcard.
  const before = tokens[index - 1]?.kind ?? "";
  return PHRASE_ENDS.has(before) || before === "statements" || before === "missing" ? "⊕" : kind;
}

/** The input for Ohm, and the index of the token at each of its offsets. */
interface Spelling {
  readonly input: string;
  readonly tokenAt: readonly number[];
}

function spellOut(tokens: readonly Token[], from: number, to: number, deferred: ReadonlyMap<number, number>): Spelling {
  let input = "";
  const tokenAt: number[] = [];
  for (let index = from; index < to;) {
    const end = index > from ? deferred.get(index) : undefined;
    input += end ? "…" : spell(tokens, index);
    while (tokenAt.length < input.length) tokenAt.push(index);
    index = end ?? index + 1;
  }
  tokenAt.push(to);
  return { input, tokenAt };
}

/** The brackets to match on their own, each from its index to the index after its closer. */
function deepBrackets(tokens: readonly Token[]): Map<number, number> {
  const deferred = new Map<number, number>();
  const open: { index: number; height: number }[] = [];
  tokens.forEach(({ kind }, index) => {
    if (kind === "(") open.push({ index, height: 1 });
    const closed = kind === ")" ? open.pop() : undefined;
    const outer = open.at(-1);
    if (closed && closed.height >= BRACKETS_IN_ONE_MATCH) deferred.set(closed.index, index + 1);
    else if (closed && outer) outer.height = Math.max(outer.height, closed.height + 1);
  });
  return deferred;
}

function matchLong(tokens: readonly Token[], rule: StartRule): Match {
  const deferred = deepBrackets(tokens);
  for (;;) {
    const whole = spellOut(tokens, 0, tokens.length, deferred);
    const pending: Shape[] = [];
    const root = read(matchIncrementally(whole.input, rule), whole, pending);
    let last = root;
    for (let part = pending.pop(); part && "rule" in last; part = pending.pop()) {
      const spelling = spellOut(tokens, part.from, part.to, deferred);
      last = read(grammar.match(spelling.input, part.rule), spelling, pending);
      Object.assign(part, last);
    }
    if ("rule" in last) return root;
    // Only expressions can be deferred; a bracket of a type or a pattern is tried again in place.
    if (!last.expected.has("(") || last.expected.has("…") || !deferred.delete(last.failure)) return last;
  }
}

function matchIncrementally(input: string, rule: StartRule): MatchResult {
  const matcher = lastLongMatcher ?? grammar.matcher();
  // A stack overflow leaves a matcher corrupt, so it is kept only once the match has returned.
  lastLongMatcher = undefined;
  const { start, oldEnd, newEnd } = changedRange(matcher.getInput(), input);
  const result = matcher.replaceInputRange(start, oldEnd, input.slice(start, newEnd)).match(rule);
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

const NO_CHILDREN: readonly CstNode[] = [];

interface RawResult {
  readonly _cst: CstNode | undefined;
  getRightmostFailurePosition(): number;
  getRightmostFailures(): { getText(): string }[];
}

/** The shapes of deferred brackets are added to `pending`, to be filled in. */
function read(result: MatchResult, { tokenAt }: Spelling, pending: Shape[]): Match {
  const raw = result as unknown as RawResult;
  const indexAt = (offset: number): number => tokenAt[offset] as number;

  const shapeOf = (node: CstNode, offset: number): Shape => {
    const children: Shape[] = [];
    collect(node, offset, children);
    const rule = node.ruleName ?? "";
    if (children[0] && children.length === 1 && TRANSPARENT_RULES.has(rule)) return children[0];
    children.sort((left, right) => left.from - right.from);
    const shape = { rule, from: indexAt(offset), to: indexAt(offset + node.matchLength), children };
    if (children[0]?.rule === "deferred") pending.push(shape);
    return shape;
  };
  // The children of an iteration have offsets from the enclosing rule, and come column by column.
  const collect = (parent: CstNode, ruleOffset: number, into: Shape[]): void => {
    const { children = NO_CHILDREN } = parent;
    for (let index = 0; index < children.length; index++) {
      const child = children[index] as CstNode;
      const offset = ruleOffset + (parent.childOffsets?.[index] ?? 0);
      if (!child.ruleName) collect(child, ruleOffset, into);
      else if (INLINED_RULES.has(child.ruleName)) collect(child, offset, into);
      else into.push(shapeOf(child, offset));
    }
  };

  const { _cst: root } = raw;
  if (root) return shapeOf(root, 0);
  const expected = raw
    .getRightmostFailures()
    .map((failure) => KINDS_BY_SPELLING[failure.getText()]?.split(" ")[0] ?? failure.getText());
  return { failure: indexAt(raw.getRightmostFailurePosition()), expected: new Set(expected) };
}

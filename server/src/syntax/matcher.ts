/** Matches the tokens of one statement, field or arm against `grammar/rt.ohm`. */
import * as ohm from "ohm-js";
import type { Grammar, Matcher, MatchResult } from "ohm-js";
import recipe from "../../../grammar/rt.ohm";
import { isDeferred, readMatch, readShape, type Match, type Shape } from "./shapes";
import { bracketsOfHeight, formOf, spellOut, type Brackets } from "./spelling";
import { changedRange } from "./text-change";
import type { Token } from "./tokens";

/** The rules that a whole phrase can be matched against. */
export type StartRule = "statement" | "fieldValue" | "fieldType" | "fieldPattern" | "importedName" | "arm";

const REMEMBERED_FORMS = 4_000;
/** From this many tokens on, a statement is matched incrementally and not remembered. */
const LONG_STATEMENT = 100;
const BRACKETS_IN_ONE_MATCH = 12;

const grammar = (ohm as unknown as { makeRecipe(recipe: string): Grammar }).makeRecipe(recipe);
const phrases = new Map<string, Match>();
/** In these shapes, places count characters of the form and not tokens. */
const pieces = new Map<string, Shape | undefined>();
let lastLongMatcher: Matcher | undefined;

export function matchPhrase(tokens: readonly Token[], rule: StartRule): Match {
  if (tokens.length >= LONG_STATEMENT) return matchLong(tokens, rule);
  const form = formOf(tokens);
  const key = rule === "statement" ? form : `${rule} ${form}`;
  return (
    phrases.get(key) ??
    remember(
      phrases,
      key,
      matchPiece(tokens, 0, tokens.length, rule, bracketsOfHeight(tokens, 1)) ?? matchWhole(tokens, rule),
    )
  );
}

function remember<T>(forms: Map<string, T>, key: string, match: T): T {
  if (forms.size >= REMEMBERED_FORMS) forms.clear();
  forms.set(key, match);
  return match;
}

/** Only this says where a phrase goes wrong. */
export function matchWhole(tokens: readonly Token[], rule: StartRule): Match {
  const { input, tokenAt } = spellOut(tokens, 0, tokens.length);
  return readMatch(grammar.match(input, rule), tokenAt);
}

/** Matches each pair of round brackets on its own. Whole statements seldom repeat their form, but such pieces do. */
function matchPiece(
  tokens: readonly Token[],
  from: number,
  to: number,
  rule: string,
  brackets?: Brackets,
): Shape | undefined {
  const { input, tokenAt } = spellOut(tokens, from, to, brackets);
  const key = `${rule} ${input}`;
  const piece = pieces.has(key)
    ? pieces.get(key)
    : remember(
        pieces,
        key,
        readShape(grammar.match(input, rule), (offset) => offset),
      );
  // The brackets of a type cannot be deferred.
  if (!piece) return input.includes("…") ? matchPiece(tokens, from, to, rule) : undefined;

  const place = (shape: Shape): Shape | undefined => {
    const start = tokenAt[shape.from] as number;
    const end = tokenAt[shape.to] as number;
    if (isDeferred(shape)) return matchPiece(tokens, start, end, shape.rule, brackets);
    const children = shape.children.map(place);
    return children.includes(undefined)
      ? undefined
      : { rule: shape.rule, from: start, to: end, children: children as Shape[] };
  };
  return place(piece);
}

function matchLong(tokens: readonly Token[], rule: StartRule): Match {
  const deferred = bracketsOfHeight(tokens, BRACKETS_IN_ONE_MATCH);
  for (;;) {
    const whole = spellOut(tokens, 0, tokens.length, deferred);
    const pending: Shape[] = [];
    const root = readMatch(matchIncrementally(whole.input, rule), whole.tokenAt, pending);
    let last = root;
    for (let part = pending.pop(); part && "rule" in last; part = pending.pop()) {
      const spelling = spellOut(tokens, part.from, part.to, deferred);
      last = readMatch(grammar.match(spelling.input, part.rule), spelling.tokenAt, pending);
      Object.assign(part, last);
    }
    if ("rule" in last) return root;
    // A bracket that cannot be deferred, such as a type's, is tried again in place.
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

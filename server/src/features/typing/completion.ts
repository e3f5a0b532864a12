/** Completion. A stand-in name is put at the cursor, and the checker says what sort of name it looked for there. */
import type { Document } from "../../analysis/document";
import type { Inspection, ScopePlace } from "../../analysis/inspection";
import { isValue, moduleIn, variableOf, type Binding } from "../../checker/core/scope";
import { scanAll } from "../../syntax/scanner";
import type { Span } from "../../syntax/tree";
import { contains, pathTo } from "../../syntax/walk";
import { BUILT_IN_TYPE_NAMES, reachesNothing } from "../../types/type";
import { Offers } from "../imports/catalog";
import { suggestExports, suggestUnimported } from "../imports/import-completion";
import { keepLayout } from "../layout/keep-layout";
import { mayHaveAnchorAfter } from "../layout/lines";
import { widthOf } from "../layout/margins";
import { replacement, type Edit } from "../rewriting/edits";
import { isPunned, labelsIn } from "../labels";
import { lineStartAt, pointAt } from "../positions";
import { FOLD, suggestFields, suggestPatterns } from "./parts";
import { keywords, PAIR, suggest, type Suggestion } from "./suggestion";

export interface Completions {
  /** What a suggestion replaces. */
  readonly span: Span;
  readonly suggestions: readonly Suggestion[];
  readonly truncated: boolean;
}

const MOST_SUGGESTIONS = 300;
/** How far from the cursor a word is looked for. */
const NEARBY = 200;
/** Capitalised, so that it parses as a value, a type and an element of a qualifier alike. */
const STAND_IN = "Z_";

const VALUE_WORDS: readonly Suggestion[] = [
  PAIR,
  { label: "fst", sort: "function", detail: "the first component of a pair" },
  { label: "snd", sort: "function", detail: "the second component of a pair" },
  ...keywords("let def type extern fun if then else while do ref nil true false match data and import export"),
];
const TYPE_WORDS: readonly Suggestion[] = [
  ...BUILT_IN_TYPE_NAMES.map((label) => ({ label, sort: "type" as const })),
  ...keywords("forall mu"),
];
const FRESH: Suggestion = { label: "◆", sort: "symbol", detail: "fresh: reaches something that has no name" };
const EMPTY: Suggestion = { label: "∅", sort: "symbol", detail: "reaches nothing" };
const ANYTHING: Suggestion = { label: "*", sort: "symbol", detail: "any argument" };
const ESCAPES: readonly Suggestion[] = [
  { ...FRESH, label: "\\fresh", insert: "◆" },
  { ...EMPTY, label: "\\empty", insert: "∅" },
];

export function complete(document: Document, offset: number, offers = new Offers(document)): Completions {
  const completions = suggestionsAt(document, offset, offers);
  if (!mayHaveAnchorAfter(document.source, offset)) return completions;
  const byWidth = new Map<number, Edit[]>();
  const suggestions = completions.suggestions.map((suggestion) => {
    const width = widthOf(suggestion.insert ?? suggestion.label);
    const reindentation = byWidth.get(width) ?? reindentationFor(document, completions.span, width);
    byWidth.set(width, reindentation);
    return reindentation.length > 0 ? { ...suggestion, reindentation } : suggestion;
  });
  return { ...completions, suggestions };
}

/** Only the width of the word counts: a keyword is meant to change how its statement reads. */
function reindentationFor(document: Document, span: Span, width: number): Edit[] {
  const kept = keepLayout(document, [replacement(span, "z".repeat(width))]);
  return "edits" in kept ? kept.edits.filter(({ start }) => start > span.end) : [];
}

function suggestionsAt(document: Document, offset: number, offers: Offers): Completions {
  const { source } = document;
  const textBefore = (end: number): string => source.slice(Math.max(0, end - NEARBY), end);
  const typed = /[\p{L}\p{M}\p{Nd}_']*$/u.exec(textBefore(offset))?.[0] ?? "";
  const start = offset - typed.length;
  const span = { start, end: offset };
  const only = (suggestions: readonly Suggestion[], replaced = span): Completions => ({
    span: replaced,
    suggestions,
    truncated: false,
  });
  if (document.isTooLong || isInText(document, offset) || /^\d/.test(typed)) return only([]);
  const before = textBefore(start);
  if (before.endsWith("\\")) return only(ESCAPES, { start: start - 1, end: offset });

  const wordEnd = offset + (/^[\p{L}\p{M}\p{Nd}_']*/u.exec(source.slice(offset, offset + NEARBY))?.[0].length ?? 0);
  // After `let`, a module's name can only start a pattern with fields.
  const lacksFields = /\blet\s+[^\s.=:]+\.$/.test(before) && source.slice(wordEnd, wordEnd + 1) !== "(";
  const inspection = document.inspectWith({ start, end: wordEnd }, lacksFields ? `${STAND_IN}(_)` : STAND_IN);
  if (!inspection) return only([]);
  const { item } = inspection;
  const standIn = item.relative({ start, end: start + STAND_IN.length });
  const parts =
    suggestExports(document, inspection, standIn, offers) ??
    suggestFields(document, inspection, standIn) ??
    suggestPatterns(document, inspection, standIn);
  if (parts) return only(parts);
  const occurrence = inspection.occurrenceAround(standIn);
  if (!occurrence && before.endsWith(".")) return only([FOLD]);
  const isLabel = !occurrence && labelsIn(inspection).some(({ name }) => contains(name, standIn));
  if (isLabel || occurrence?.use === "declaration") return only([]);

  const use = occurrence?.use ?? (/\^\s*(\{[^}]*)?$/.test(before) ? "qualifier" : "value");
  // Where recovery has dropped the stand-in, the expression just before it has the same scope.
  const previousEnd = source.slice(item.start, start).trimEnd().length;
  const place = inspection.place((occurrence ?? inspection.typedAround(pointAt(previousEnd)))?.scope);
  const bindings = candidates(place, use).filter(({ site }) => site.text !== STAND_IN);
  const truncated = bindings.length > MOST_SUGGESTIONS;
  const shown = truncated ? bestMatches(bindings, typed) : bindings;
  const isParameter = inspection
    .all("written")
    .some((fact) => fact.isParameter && fact.syntax.end === occurrence?.name.end);
  const symbols = /\^\s*$/.test(before) ? [FRESH, EMPTY, ...(isParameter ? [ANYTHING] : [])] : [FRESH];
  const words = use === "value" ? VALUE_WORDS : use === "type" ? TYPE_WORDS : symbols;
  const own =
    use === "value"
      ? enclosingDefs(inspection, standIn).filter((name) => !bindings.some(({ site }) => site.text === name))
      : [];
  const named = [
    ...shown.map((binding) => suggest(document, binding, place)),
    ...own.map((label): Suggestion => ({ label, sort: "function", detail: "the function that is being defined" })),
  ];
  const isAlsoLabel = isPunned(inspection, standIn);
  const others =
    use === "qualifier" ? undefined : suggestUnimported({ document, offset: item.start, place }, typed, use, offers);
  return {
    span,
    suggestions: [
      ...named,
      ...words.filter(({ label }) => !named.some((each) => each.label === label)),
      ...(others?.suggestions ?? [])
        .filter(({ label }) => !own.includes(label))
        .map((each) => (each.filter && isAlsoLabel ? { ...each, insert: `${each.filter}: ${each.label}` } : each)),
    ],
    truncated: truncated || others?.truncated === true,
  };
}

/** In its own body, a `def` is a value only once that body calls it, which is too late for the first such call. */
function enclosingDefs({ item }: Inspection, span: Span): string[] {
  const names = pathTo(item.statement, span).flatMap((node) =>
    node.kind === "definition" && node.keyword === "def" ? [node.name.text] : [],
  );
  return [...new Set(names.toReversed())];
}

/** Whether `offset` is inside a comment or a string. */
function isInText(document: Document, offset: number): boolean {
  const before = document.source.slice(document.itemBefore(offset)?.start ?? 0, offset);
  // Only a block comment can reach in from an earlier line.
  const scanned = `${before.includes("/*") ? before : before.slice(lineStartAt(before, before.length))}x`;
  const { tokens, comments } = scanAll(scanned);
  const [last, end] = [tokens.at(-1), scanned.length];
  return comments.at(-1)?.end === end || (last?.kind === "flaw" && last.end === end);
}

function candidates(place: ScopePlace, use: "value" | "type" | "qualifier"): Binding[] {
  if (use === "type") return [...place.visible("type"), ...place.visible("value").filter(exportsTypes)];
  return place.visible("value").filter((binding) => {
    if (moduleIn(binding)) return true;
    const variable = variableOf(binding);
    return variable && (use === "value" ? isValue(variable) : !reachesNothing(variable) || variable.type.flawed);
  });
}

function exportsTypes(binding: Binding): boolean {
  return (
    moduleIn(binding)
      ?.exported()
      .some(({ namespace }) => namespace === "type") === true
  );
}

/** Those that start with what is typed, and then those that hold it. */
function bestMatches(bindings: readonly Binding[], typed: string): Binding[] {
  const wanted = typed.toLowerCase();
  const [starting, holding]: [Binding[], Binding[]] = [[], []];
  for (const binding of bindings) {
    const at = binding.site.text.toLowerCase().indexOf(wanted);
    if (at > 0) holding.push(binding);
    else if (at === 0 && starting.push(binding) === MOST_SUGGESTIONS) break;
  }
  return starting.concat(holding).slice(0, MOST_SUGGESTIONS);
}

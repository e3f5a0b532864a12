/** Applies a fix and checks the result, before it is offered. */
import type { Document } from "../../analysis/document";
import { isWarning, type Code, type Problem } from "../../checker/core/problem";
import type { Diagnostic } from "../../explain/diagnostic";
import { errorsOf } from "../../explain/diagnostics";
import { scanAll } from "../../syntax/scanner";
import type { Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { overlaps } from "../cursor";
import { keepLayout } from "../layout/keep-layout";
import { applyEdits, compose, inOrder, shifted, type Edit } from "../rewriting/edits";
import type { Candidates, Fix, Situation } from "./candidate";
import { sequelsFor } from "./candidates";

/** Each attempt checks all that depends on the change, so their number is bounded. */
const MOST_ATTEMPTS = 16;

/** The errors that a sequel may mend. */
const UNCOVERED: readonly Code[] = ["needs-name", "needs-annotation", "qualifier-mismatch"];

function canBeMended({ code }: Problem): boolean {
  return !isWarning(code) || code === "unreachable";
}

export function situationsIn(document: Document, range: Span): Situation[] {
  return document.itemsIn(range).flatMap((item) => {
    if (!item.checked?.problems.length) return [];
    const inspection = document.inspect(item);
    return inspection.problems
      .filter((problem) => canBeMended(problem) && overlaps(item.absolute(problem.span), range))
      .map((problem) => ({ document, inspection, problem }));
  });
}

export function distinct(fixes: readonly Fix[]): Fix[] {
  return [...new Map(fixes.map((fix) => [JSON.stringify(fix.edits), fix])).values()];
}

/**
 * The first of `fixes` that keeps the layout and leaves only the `known` errors, with the indentation that it needs.
 * If none does, the first that gets there by mending what it brings to light, in as many steps as `budget` has.
 */
export function firstThatWorks(
  document: Document,
  fixes: Candidates,
  known: readonly Diagnostic[],
  budget = { sequels: 0 },
): Fix | undefined {
  const unfinished: { fix: Fix; outcome: Outcome }[] = [];
  for (const candidate of distinct(fixes).slice(0, MOST_ATTEMPTS)) {
    if (losesComment(document.text, candidate)) continue;
    const kept = keepLayout(document, candidate.edits);
    if (!("edits" in kept)) continue;
    const fix = { ...candidate, edits: kept.edits };
    const outcome = outcomeOf(document, fix.edits, known);
    if (outcome.added.length === 0) return fix;
    unfinished.push({ fix, outcome });
  }
  for (const { fix, outcome } of unfinished) {
    if (outcome.added.every(({ code }) => !UNCOVERED.includes(code))) continue;
    if (budget.sequels-- <= 0) break;
    const text = applyEdits(document.text, fix.edits);
    const sequel = document.withText(text, () => {
      const [situation] = situationsIn(document.finish(), (outcome.added[0] as Diagnostic).span);
      return situation && firstThatWorks(document, sequelsFor(situation), outcome.remaining, budget);
    });
    if (sequel)
      return { title: joinTitles(fix, sequel), edits: compose(inOrder(fix.edits), text, inOrder(sequel.edits)) };
  }
  return undefined;
}

function losesComment(text: string, { edits, removes }: Fix): boolean {
  return edits.some(({ start, end }) =>
    scanAll(text.slice(start, end)).comments.some((comment) => {
      const span = { start: start + comment.start, end: start + comment.end };
      const written = text.slice(span.start, span.end);
      return !(removes && contains(removes, span)) && !edits.some((edit) => edit.text.includes(written));
    }),
  );
}

function joinTitles({ title }: Fix, sequel: Fix): string {
  const action = (text: string): string | undefined => text.split(":")[0];
  return action(title) === action(sequel.title)
    ? title
    : `${title}, and ${sequel.title.charAt(0).toLowerCase()}${sequel.title.slice(1)}`;
}

/** The errors after an edit: those that were there before, and the others. */
interface Outcome {
  readonly remaining: Diagnostic[];
  readonly added: Diagnostic[];
}

/** An error is a known one if it makes the same complaint, in the same place or in text that was rewritten. */
function outcomeOf(document: Document, edits: readonly Edit[], known: readonly Diagnostic[]): Outcome {
  const left = document.withText(applyEdits(document.text, edits), () => errorsOf(document));
  const unmatched = new Set(known);
  const matches = (error: Diagnostic, isWhere: (span: Span) => boolean): boolean => {
    for (const other of unmatched)
      if (other.code === error.code && isWhere(other.span) && complaintOf(other) === complaintOf(error))
        return unmatched.delete(other);
    return false;
  };
  const added = left
    .filter((error) => !matches(error, ({ start }) => shifted(start, edits) === error.span.start))
    .filter((error) => !matches(error, (span) => edits.some((edit) => overlaps(edit, span))));
  return { added, remaining: left.filter((error) => !added.includes(error)) };
}

/** A headline without its names and types, and without what the place allows, all of which a harmless fix may change. */
function complaintOf({ headline }: Diagnostic): string {
  return headline.replace(/`[^`]*`|this value| allows .*/g, "");
}

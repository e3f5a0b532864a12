/**
 * Formatting sets spaces, indentation and empty lines, and touches nothing else, so no comment can be lost.
 * The result is laid out again and compared, so the meaning cannot change either.
 */
import type { Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import { partitionPoint } from "../../search";
import { scanAll } from "../../syntax/scanner";
import { keepLayout } from "../layout/keep-layout";
import { applyEdits, type Edit } from "../rewriting/edits";
import { Gaps } from "./gaps";

export interface Formatting {
  readonly edits: Edit[];
  /** The offsets of the statements that parse, and yet are left as they are, since formatting would change their meaning. */
  readonly skipped: number[];
}

/** A statement that would change is left alone, and the rest is formatted again. */
const MOST_ATTEMPTS = 8;

export function formatting(document: Document): Formatting {
  const steps = formattingSteps(document);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The document's items must stay the same through the pauses. */
export function* formattingSteps(document: Document): Generator<void, Formatting> {
  if (document.isTooLong) return { edits: [], skipped: [] };
  const items = document.parsedItems();
  const sound = items.filter((item) => item.parseErrors.length === 0);
  const untouched = new Set(items.filter((item) => item.parseErrors.length > 0));
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const edits = yield* new Gaps(document.text).edits(items, untouched);
    const kept = keepLayout(document, edits, { keepAlignment: false });
    yield;
    const changed =
      "edits" in kept
        ? [...withOtherTokens(document, kept.edits), ...displacing(items, untouched, kept.edits)]
        : items.filter((item) => kept.disturbed.some(({ start, end }) => start <= item.start && item.start < end));
    if ("edits" in kept && changed.length === 0)
      return { edits: kept.edits, skipped: sound.filter((item) => untouched.has(item)).map(({ start }) => start) };
    for (const item of changed) untouched.add(item);
  }
  return { edits: [], skipped: sound.map(({ start }) => start) };
}

/** The statements that cannot be formatted without moving an `untouched` one after them. */
function displacing(items: readonly Item[], untouched: ReadonlySet<Item>, edits: readonly Edit[]): Item[] {
  const found: Item[] = [];
  let formatted: Item | undefined;
  for (const item of items) {
    if (!untouched.has(item)) formatted = item;
    else if (formatted && (edits[partitionPoint(edits, ({ end }) => end < item.start)]?.start ?? Infinity) < item.end)
      found.push(formatted);
  }
  return found;
}

/** The first statement, if any, in which the edits would join two tokens into one. */
function withOtherTokens({ text, items }: Document, edits: readonly Edit[]): Item[] {
  if (edits.length === 0) return [];
  const after = scanAll(applyEdits(text, edits)).tokens;
  const lost = scanAll(text).tokens.find(
    ({ kind, text: word }, index) => after[index]?.kind !== kind || after[index].text !== word,
  );
  return lost ? items.filter((item) => item.start <= lost.start).slice(-1) : [];
}

/** The fix for a word or a symbol from another language, where rt has one that takes its place. */
import type { Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import { code } from "../../explain/wording";
import type { Span } from "../../syntax/tree";
import { overlaps } from "../cursor";
import { applyEdits, compose, replacement, type Edit } from "../rewriting/edits";
import type { Candidates } from "./candidate";

/** Each costs a parse of the statement. */
const MOST_RESPELLINGS = 100;

export interface Habit {
  readonly span: Span;
  readonly edit: Edit;
  /** How many syntax errors its statement has besides. */
  readonly others: number;
}

export function habitsIn(document: Document, range: Span): Habit[] {
  return document
    .itemsIn(range)
    .flatMap((item) => habitsOf(document, item))
    .filter(({ span }) => overlaps(span, range));
}

/** A habit is reported once for all the arms or fields that have it, so the fix goes on to those that come to light. */
export function respell(document: Document, { span, edit, others }: Habit): Candidates {
  let edits = [edit];
  for (let count = 1; count < MOST_RESPELLINGS; count++) {
    const text = applyEdits(document.text, edits);
    const next = document.withText(text, () => {
      const item = document.parsedItems().findLast(({ start }) => start <= span.start);
      return item && habitsOf(document, item).find((habit) => habit.span.start >= span.start && habit.others >= others);
    });
    if (!next) break;
    edits = compose(edits, text, [next.edit]);
  }
  const written = code(document.text.slice(span.start, span.end));
  return [{ title: edit.text ? `Change ${written} to ${code(edit.text.trim())}` : `Remove ${written}`, edits }];
}

function habitsOf(document: Document, item: Item): Habit[] {
  return item.parseErrors.flatMap((error) => {
    if (error.meant === undefined) return [];
    const span = item.absolute(error);
    return { span, edit: spaced(document.text, span, error.meant), others: item.parseErrors.length - 1 };
  });
}

/** Replaces a token, with the blanks that the new one is written with: `A: 1` becomes `A => 1`. */
function spaced(text: string, { start, end }: Span, meant: string): Edit {
  const isBlank = (offset: number): boolean => text[offset] === " " || text[offset] === "\t";
  if (meant === "") while (isBlank(end)) end++;
  if (meant === ":") while (isBlank(start - 1)) start--;
  const wantsGap = ["=>", "|", ":="].includes(meant) && /\S/.test(text[start - 1] ?? "");
  return replacement({ start, end }, wantsGap ? ` ${meant}` : meant);
}

/** A passage is the least run of whole lines and whole top-level statements, so it can be laid out on its own. */
import type { Document } from "../../analysis/document";
import { countStartingBy } from "../../analysis/item";
import { partitionPoint } from "../../search";
import { scanAll, type Cursor } from "../../syntax/scanner";
import { BLOCK_OPENERS, CLOSER_OF, CLOSERS, PHRASE_ENDS } from "../../syntax/tokens";
import type { Span } from "../../syntax/tree";
import { lineEndAt, lineStartAt } from "../positions";
import type { Edit } from "../rewriting/edits";
import { linesIn, startsStatement } from "./lines";
import { marginAt } from "./margins";
import type { Version } from "./origins";

/** The comments below a passage belong to it. */
export function passageAt(document: Document, offset: number): Span {
  const { text } = document;
  /** The start of the line, if nothing stands on it before the statement. */
  const lineOf = (statement: Cursor): number | undefined => {
    if (statement.column !== statement.indent) return undefined;
    const start = lineStartAt(text, statement.offset);
    return start + marginAt(text, start).length === statement.offset ? start : undefined;
  };
  // Items are parsed on demand, and a hint must not wait for the rest of the file.
  const unparsed = document.items.at(-1)?.nextCursor();
  const items = unparsed && (lineOf(unparsed) ?? -1) > offset ? document.items : document.parsedItems();
  const lineAfter = (index: number): number | undefined => {
    const next = items[index]?.nextCursor();
    return next ? lineOf(next) : text.length;
  };
  let index = Math.max(0, countStartingBy(items, offset) - 1);
  while (index < items.length - 1 && (lineAfter(index) ?? -1) <= offset) index++;
  const end = lineAfter(index) ?? text.length;
  while (--index >= 0 && lineAfter(index) === undefined);
  return { start: index < 0 ? 0 : (lineAfter(index) ?? 0), end };
}

/** There is a hint on most lines, so a passage is laid out once for all of them. */
const lastLaidOut = new WeakMap<Document, Version>();

/** A passage with the first line of the next, whose role it decides. */
export function laidOut(document: Document, { start, end }: Span): Version {
  const text = document.text.slice(start, lineEndAt(document.text, end));
  const last = lastLaidOut.get(document);
  const version = last?.text === text ? last : { text, lines: linesIn(text) };
  lastLaidOut.set(document, version);
  return version;
}

/** Whether `edit` stays inside one line, moves nothing that a later line is measured against, and leaves the line's ends alike. */
export function isHarmless(document: Document, edit: Edit): boolean {
  const { text } = document;
  if (/[\r\n]/.test(text.slice(edit.start, edit.end) + edit.text)) return false;
  const passage = passageAt(document, edit.start);
  const { lines } = laidOut(document, passage);
  const at = edit.start - passage.start;
  const index = partitionPoint(lines, ({ start }) => start <= at) - 1;
  const line = lines[index];
  if (!line || at < line.firstToken.end || line.anchors.some(({ offset }) => offset >= at)) return false;
  const lastTokenEnd = lines[index + 1]?.after;
  if (lastTokenEnd === undefined || edit.end - passage.start < lastTokenEnd) return true;
  const before = text.slice(passage.start + line.firstToken.start, edit.start);
  return endingOf(before + text.slice(edit.start, edit.end)) === endingOf(before + edit.text);
}

/** The lines of the inner statement that `edit` is in the middle of, if they are laid out alone as they are in place. */
export function statementAround(document: Document, edit: Edit): Span | undefined {
  const passage = passageAt(document, edit.start);
  const { text, lines } = laidOut(document, passage);
  const at = edit.start - passage.start;
  const index = partitionPoint(lines, ({ start }) => start <= at) - 1;
  let from = index;
  while (from > 0 && !startsStatement(lines[from])) from--;
  const first = lines[from];
  if (!first || from === 0 || at < first.firstToken.end || /[\r\n]/.test(edit.text)) return undefined;
  let to = from + 1;
  while ((lines[to]?.indent ?? -1) > first.indent || (lines[to] && !startsStatement(lines[to]))) to++;
  const next = lines[to];
  if (next?.role !== first.role || next.indent !== first.indent || edit.end - passage.start >= next.after)
    return undefined;
  const own = text.slice(first.start, next.after);
  const alone = linesIn(own);
  const isAlike =
    alone.length === to - from &&
    alone.every((line, number) => startsStatement(line) === startsStatement(lines[from + number]));
  return isAlike && isBalanced(own)
    ? { start: passage.start + first.start, end: passage.start + next.after }
    : undefined;
}

function isBalanced(text: string): boolean {
  const awaited: (string | undefined)[] = [];
  for (const { kind } of scanAll(text).tokens) {
    if (CLOSER_OF.has(kind)) awaited.push(CLOSER_OF.get(kind));
    else if (CLOSERS.has(kind) && awaited.pop() !== kind) return false;
  }
  return awaited.length === 0;
}

function endingOf(line: string): string {
  const kind = scanAll(line).tokens.at(-1)?.kind ?? "";
  return `${PHRASE_ENDS.has(kind)} ${BLOCK_OPENERS.has(kind)}`;
}

/** Converts between offsets and the protocol's positions: lines and UTF-16 units, from zero. */
import { TextDocument, type Position, type Range } from "vscode-languageserver-textdocument";
import type { Span } from "../syntax/tree";

export type { Position, Range };
export type Lines = Pick<TextDocument, "positionAt" | "offsetAt">;
export type Positions = Pick<Lines, "positionAt">;

export function linesOf(text: string): Lines {
  return TextDocument.create("", "rt", 0, text);
}

export function rangeOf(lines: Positions, { start, end }: Span): Range {
  return { start: lines.positionAt(start), end: lines.positionAt(end) };
}

export function spanOf(lines: Lines, range: Range): Span {
  const [start, end] = [lines.offsetAt(range.start), lines.offsetAt(range.end)];
  return { start: Math.min(start, end), end: Math.max(start, end) };
}

export function pointAt(offset: number): Span {
  return { start: offset, end: offset };
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return start;
}

/** The line ending that the text uses. */
export function newlineOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

export function lineEndAt(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && text[end] !== "\n" && text[end] !== "\r") end++;
  return end;
}

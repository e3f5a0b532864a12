/** The white space at the start of lines, measured as the scanner measures it. */
import type { Span } from "../../syntax/tree";
import { replacement, type Edit } from "../rewriting/edits";

const TAB_WIDTH = 4;
const MARGIN = /[\t\f\p{Zs}]*/uy;

/** The columns that `text` takes at the start of a line. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character === "\t") width += TAB_WIDTH - (width % TAB_WIDTH);
    else if (character <= "~" || !/[\p{M}\ufeff]/u.test(character)) width++;
  }
  return width;
}

export function marginAt(text: string, lineStart: number): string {
  MARGIN.lastIndex = lineStart;
  return MARGIN.exec(text)?.[0] ?? "";
}

/** The starts of the lines that begin after `start` and by `end`, and are not blank. */
export function lineStartsIn(text: string, { start, end }: Span): number[] {
  return [...text.slice(start, end).matchAll(/\r\n?|\n/g)]
    .map((match) => start + match.index + match[0].length)
    .filter((lineStart) => /[^\r\n]/.test(text.charAt(lineStart + marginAt(text, lineStart).length)));
}

/** Moves a line right, or left as far as it can go. Its tabs stay while they fit. */
export function moveLine(text: string, lineStart: number, columns: number): Edit {
  const old = marginAt(text, lineStart);
  const width = Math.max(0, widthOf(old) + columns);
  let margin = old.slice(0, width);
  while (widthOf(margin) > width) margin = margin.slice(0, -1);
  return replacement({ start: lineStart, end: lineStart + old.length }, margin + " ".repeat(width - widthOf(margin)));
}

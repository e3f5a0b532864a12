/** Which line of a text each line of its edited version comes from. */
import { partitionPoint } from "../../search";
import { lineEndAt, lineStartAt } from "../positions";
import { offsetMapper, type Edit } from "../rewriting/edits";
import type { Line } from "./lines";

export interface Version {
  readonly text: string;
  readonly lines: readonly Line[];
}

/** Where a line starts after the edits, which are in order; nowhere, if one of them replaces the break before it. */
export function lineMapper(edits: readonly Edit[]): (lineStart: number) => number | undefined {
  const move = offsetMapper(edits);
  return (lineStart) => {
    if (lineStart === 0) return 0;
    const edit = edits[partitionPoint(edits, ({ start }) => start < lineStart) - 1];
    return edit && edit.end >= lineStart ? undefined : move(lineStart - 1) + 1;
  };
}

/** The ways to recognise a line that an edit has copied to another place, the surest first. */
const LIKENESSES: readonly ((text: string, line: Line) => string)[] = [
  (text, { after, start }) => text.slice(lineStartAt(text, after), lineEndAt(text, start)),
  (text, { start }) => text.slice(start, lineEndAt(text, start)),
  (text, { after, firstToken }) => text.slice(Math.max(0, after - 1), firstToken.end),
  (text, { start, firstToken }) => text.slice(start, firstToken.end),
];

/** One entry for each line of `edited`. It is empty for a line that an edit has written anew. */
export function originsOf(original: Version, edits: readonly Edit[], edited: Version): (Line | undefined)[] {
  const move = lineMapper(edits);
  const stayed = new Map(original.lines.map((line) => [move(line.start), line]));
  const origins = edited.lines.map(({ start }) => stayed.get(start));
  const replaced = new Set(original.lines.filter(({ start }) => move(start) === undefined));
  for (const likeness of replaced.size > 0 ? LIKENESSES : []) {
    const alike = new Map<string, Line[]>();
    for (const line of replaced) {
      const key = likeness(original.text, line);
      if (!alike.get(key)?.push(line)) alike.set(key, [line]);
    }
    for (const [index, line] of edited.lines.entries()) {
      const origin = origins[index] ? undefined : alike.get(likeness(edited.text, line))?.shift();
      if (origin) replaced.delete((origins[index] = origin));
    }
  }
  return origins;
}

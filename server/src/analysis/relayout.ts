/** Brings the list of items up to date with an edit, laying out and parsing only what the edit can have changed. */
import type { LaidOut } from "../syntax/layout";
import type { Cursor } from "../syntax/scanner";
import type { ChangedRange, Text } from "../syntax/text-change";
import type { Item } from "./item";
import type { WindowedLayout } from "./windowed-layout";

/** A stretch of items that the edit replaced. An item whose text is the same is on both sides. */
export interface Replaced {
  readonly index: number;
  readonly removed: Item[];
  readonly added: Item[];
}

export interface Relayout {
  readonly items: Item[];
  readonly replaced: readonly Replaced[];
  /** Where layout is to go on, past all that had been laid out before. */
  readonly rest: Cursor | undefined;
}

export interface Edit extends ChangedRange {
  readonly oldText: Text;
  readonly newText: Text;
}

export function relayout(
  old: readonly Item[],
  edit: Edit,
  layout: WindowedLayout,
  parse: (cursor: Cursor, laidOut: LaidOut) => Item,
): Relayout {
  const shift = edit.newEnd - edit.oldEnd;
  const isTouched = ({ home, examined }: Item): boolean =>
    home.start <= edit.oldEnd && home.start + examined >= edit.start;
  const newStart = ({ home }: Item): number => (home.start > edit.oldEnd ? home.start + shift : home.start);
  const oldFrontier = old.at(-1)?.end ?? 0;
  const frontier = oldFrontier <= edit.start ? oldFrontier : Math.max(oldFrontier + shift, edit.newEnd);

  // Up to the first item that the edit touches, nothing changes; but the first of all may have been moved by a comment.
  const firstTouched = old.findIndex(isTouched);
  const untouched = old[0] && old[0].start < edit.start ? (firstTouched < 0 ? old.length : firstTouched) : 0;
  let items = old.slice(0, untouched);
  const replaced: Replaced[] = [];
  let stretch: Replaced | undefined;
  const reusable = new Map<string, Item>();
  const openStretch = (): Replaced => {
    if (!stretch) replaced.push((stretch = { index: items.length, removed: [], added: [] }));
    return stretch;
  };
  const remove = (item: Item): void => {
    openStretch().removed.push(item);
    if (!item.hasFlaw) reusable.set(keyOf(item, edit.oldText.slice(item.start, item.end)), item);
  };

  let index = untouched;
  let cursor = untouched > 0 ? old[untouched - 1]?.nextCursor() : layout.firstStatement();
  while (cursor) {
    let item = old[index];
    for (; item && (isTouched(item) || newStart(item) < cursor.offset); item = old[++index]) remove(item);
    if (!item && cursor.offset >= frontier) break;
    if (item && newStart(item) === cursor.offset && item.column === cursor.column && item.indent === cursor.indent) {
      if (item.start > edit.oldEnd) {
        // Layout is back in step past the edit, so all the rest only moves.
        const rest = old.slice(index);
        for (const { home } of rest) home.start += shift;
        items = items.concat(rest);
        return { items, replaced, rest: rest.at(-1)?.nextCursor() };
      }
      index++;
      if (stretch) reusable.clear();
      stretch = undefined;
    } else {
      const laidOut = layout.statementAt(cursor);
      const key = keyOf(cursor, edit.newText.slice(cursor.offset, laidOut.end));
      item = (!laidOut.hasFlaw && reusable.get(key)) || parse(cursor, laidOut);
      reusable.delete(key);
      item.place(cursor.offset, laidOut);
      openStretch().added.push(item);
    }
    items.push(item);
    cursor = item.nextCursor();
  }
  old.slice(index).forEach(remove);
  return { items, replaced, rest: cursor };
}

function keyOf({ column, indent }: Pick<Cursor, "column" | "indent">, text: string): string {
  return `${column} ${indent} ${text}`;
}

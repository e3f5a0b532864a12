/** Lays out statements in a window on the text, which widens when layout looks as far as its end. */
import { Layout, type LaidOut } from "../syntax/layout";
import type { Cursor } from "../syntax/scanner";
import type { Text } from "../syntax/text-change";

const FIRST_WIDTH = 1_024;

export class WindowedLayout {
  private start = 0;
  private end = 0;
  private layout: Layout | undefined;

  /** `expected` is about the length of the first statement that will be asked for. */
  constructor(
    private readonly text: Text,
    private readonly expected = 0,
  ) {}

  firstStatement(): Cursor | undefined {
    for (let layout = this.widen(0); ; layout = this.widen(0)) {
      const cursor = layout.firstStatement();
      // A `/` at the edge may be the start of a comment, and an open comment looks like a statement.
      if (this.end === this.text.length || (cursor && this.holds(layout.statementAt(cursor)))) return cursor;
    }
  }

  /** Its offsets are the text's, except in its tokens. */
  statementAt(cursor: Cursor): LaidOut {
    const isInside = this.start <= cursor.offset && cursor.offset < this.end;
    for (let layout = (isInside && this.layout) || this.widen(cursor.offset); ; layout = this.widen(cursor.offset)) {
      const { start } = this;
      const laidOut = layout.statementAt({
        offset: cursor.offset - start,
        column: cursor.column,
        indent: cursor.indent,
      });
      if (!this.holds(laidOut)) continue;
      const { phrase, end, next, examined, depth, hasFlaw } = laidOut;
      const moved = next && { offset: next.offset + start, column: next.column, indent: next.indent };
      return { phrase, end: end + start, next: moved, examined: examined + start, depth, hasFlaw };
    }
  }

  private holds({ examined }: LaidOut): boolean {
    return this.end === this.text.length || this.start + examined < this.end;
  }

  private widen(start: number): Layout {
    const width = Math.max(FIRST_WIDTH + this.expected, 8 * (this.end - this.start));
    this.start = start;
    this.end = Math.min(this.text.length, start + width);
    return (this.layout = new Layout(this.text.slice(this.start, this.end)));
  }
}

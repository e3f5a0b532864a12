/** Counts texts in code points, where JavaScript counts UTF-16 units. */
import { partitionPoint } from "../../search";

const SURROGATE_PAIR = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;

export class CodePoints {
  /** Each code point that takes two units. */
  private readonly wide: { readonly index: number; readonly offset: number }[] = [];
  readonly length: number;

  constructor(text: string) {
    SURROGATE_PAIR.lastIndex = 0;
    while (SURROGATE_PAIR.test(text)) {
      const offset = SURROGATE_PAIR.lastIndex - 2;
      this.wide.push({ index: offset - this.wide.length, offset });
    }
    this.length = text.length - this.wide.length;
  }

  /** Where the code point at `index` starts. An index outside the text means its nearer end. */
  offsetOf(index: number): number {
    const inside = Math.max(0, Math.min(index, this.length));
    return inside + partitionPoint(this.wide, (wide) => wide.index < inside);
  }

  indexAt(offset: number): number {
    return offset - partitionPoint(this.wide, (wide) => wide.offset < offset);
  }
}

/** A shorter text is quicker to count again than to look up. */
const SHORTEST_KEPT = 64;

/** Keeps the counts of recent texts, so that a walk by index does not count its text again at each step. */
export class CodePointCache {
  // A `Map` would compare two long texts of one length unit by unit. Engines intern the keys of an object.
  private counts: Record<string, CodePoints> = Object.create(null);
  private total = 0;
  private longest = 0;

  of(text: string): CodePoints {
    if (text.length < SHORTEST_KEPT) return new CodePoints(text);
    return this.counts[text] ?? this.add(text);
  }

  private add(text: string): CodePoints {
    // All is forgotten only after much more counting than it costs to count the longest text again.
    if (this.total > 16 * this.longest + 2 ** 22) [this.counts, this.total, this.longest] = [Object.create(null), 0, 0];
    this.total += text.length;
    this.longest = Math.max(this.longest, text.length);
    return (this.counts[text] = new CodePoints(text));
  }
}

/** -1, 0 or 1. JavaScript's own order puts the code points past U+FFFF before some that are smaller. */
export function compareCodePoints(left: string, right: string): number {
  for (let offset = 0; offset < left.length && offset < right.length; offset++) {
    const difference = (left.codePointAt(offset) as number) - (right.codePointAt(offset) as number);
    if (difference !== 0) return Math.sign(difference);
  }
  return Math.sign(left.length - right.length);
}

/** Texts, and the changes between them. */
import type { Span } from "./tree";

/** A string, or something that can stand in for one without being in one piece. */
export interface Text {
  readonly length: number;
  slice(start: number, end: number): string;
}

/** The one range in which two texts differ. */
export interface ChangedRange {
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

export function changedRange(before: string, after: string): ChangedRange {
  const shorter = Math.min(before.length, after.length);
  const start = longestMatch(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const suffix = longestMatch(
    shorter - start,
    (from, to) =>
      before.slice(before.length - to, before.length - from) === after.slice(after.length - to, after.length - from),
  );
  return { start, oldEnd: before.length - suffix, newEnd: after.length - suffix };
}

/** One range that covers `first`, and `second`, which was made after it. */
export function combine(first: ChangedRange, second: ChangedRange): ChangedRange {
  const end = Math.max(first.newEnd, second.oldEnd);
  return {
    start: Math.min(first.start, second.start),
    oldEnd: first.oldEnd + end - first.newEnd,
    newEnd: second.newEnd + end - second.oldEnd,
  };
}

/** Compares in chunks: the engine compares strings far faster than a loop over their characters does. */
function longestMatch(limit: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let chunk = 16_384; chunk >= 1; chunk /= 4) {
    while (length + chunk <= limit && agree(length, length + chunk)) length += chunk;
  }
  return length;
}

/** `text` with `replacement` in place of a span. Nothing is copied until it is asked for. */
export function spliced(text: Text, span: Span, replacement: string): Text {
  const resumes = span.start + replacement.length;
  const shift = span.end - resumes;
  return {
    length: text.length - shift,
    slice: (start, end) =>
      (start < span.start ? text.slice(start, Math.min(end, span.start)) : "") +
      replacement.slice(Math.max(0, start - span.start), Math.max(0, end - span.start)) +
      (end > resumes ? text.slice(Math.max(start, resumes) + shift, end + shift) : ""),
  };
}

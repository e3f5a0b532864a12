/** Changes to a text. */
import { partitionPoint } from "../../search";
import type { Span } from "../../syntax/tree";

export interface Edit extends Span {
  readonly text: string;
}

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function replacement({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

/** The edits must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of inOrder(edits)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** Where the text at `offset` is after the edits. */
export function shifted(offset: number, edits: readonly Edit[]): number {
  return edits.reduce(
    (moved, { start, end, text }) => (end <= offset ? moved + text.length - (end - start) : moved),
    offset,
  );
}

export function inOrder(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((left, right) => left.start - right.start);
}

/** As `shifted`, for edits that are in order, in logarithmic time: a name may have thousands of uses. */
export function offsetMapper(edits: readonly Edit[]): (offset: number) => number {
  const shifts = [0];
  for (const edit of edits) shifts.push((shifts.at(-1) ?? 0) + growthOf(edit));
  return (offset) => offset + (shifts[partitionPoint(edits, (edit) => edit.end <= offset)] ?? 0);
}

function growthOf({ start, end, text }: Edit): number {
  return text.length - (end - start);
}

/** One edit of `text` that does what all of `edits` do. They are in order, and there is at least one. */
export function joined(text: string, edits: readonly Edit[]): Edit {
  const span = { start: edits[0]?.start ?? 0, end: edits.at(-1)?.end ?? 0 };
  return replacement(span, editedPart(text, span, edits));
}

function editedPart(text: string, { start, end }: Span, edits: readonly Edit[]): string {
  const within = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return applyEdits(text.slice(start, end), within);
}

/** The edits that do `first`, which gives `between`, and then `second`. Both are in order. Those that touch become one. */
export function compose(first: readonly Edit[], between: string, second: readonly Edit[]): Edit[] {
  let shift = 0;
  const written = first.map((edit) => {
    const start = edit.start + shift;
    shift += growthOf(edit);
    return { start, end: start + edit.text.length, growth: growthOf(edit), later: [] };
  });
  const parts = [...written, ...second.map((edit) => ({ start: edit.start, end: edit.end, growth: 0, later: [edit] }))];
  const groups: { start: number; end: number; growth: number; later: Edit[] }[] = [];
  for (const part of parts.toSorted((left, right) => left.start - right.start)) {
    const last = groups.at(-1);
    if (!last || last.end < part.start) groups.push(part);
    else {
      last.end = Math.max(last.end, part.end);
      last.growth += part.growth;
      last.later.push(...part.later);
    }
  }
  shift = 0;
  return groups.map((group) => {
    const start = group.start - shift;
    shift += group.growth;
    return { start, end: group.end - shift, text: editedPart(between, group, group.later) };
  });
}

/**
 * Every edit that rt offers goes through here. Layout reads columns, so an edit of one line can regroup the lines
 * below it. Those lines are indented anew, and if that cannot be done the edit is refused.
 */
import { Document } from "../../analysis/document";
import { partitionPoint } from "../../search";
import type { Span } from "../../syntax/tree";
import { lineEndAt } from "../positions";
import { applyEdits, compose, inOrder, type Edit } from "../rewriting/edits";
import { linesIn } from "./lines";
import { lineMapper, originsOf } from "./origins";
import { isHarmless, laidOut, passageAt, statementAround } from "./passages";
import { alignedShifts, Reindenter } from "./reindent";

export interface Kept {
  /** The given edits together with the changes of indentation, in order. */
  readonly edits: Edit[];
  /** The changes of indentation alone, as edits of the text that the given edits make. */
  readonly margins: Edit[];
}

export interface Refused {
  /** The stretches of whole statements that no indentation would keep as they are. */
  readonly disturbed: Span[];
}

export interface LayoutOptions {
  /** Whether lines that must move keep the alignment that their author gave them. */
  readonly keepAlignment: boolean;
}

export function keepLayout(
  document: Document,
  given: readonly Edit[],
  options: LayoutOptions = { keepAlignment: true },
): Kept | Refused {
  const edits = inOrder(given);
  if (edits.length === 1 && isHarmless(document, edits[0] as Edit)) return { edits, margins: [] };
  return (
    (edits.length === 1 && keepWithinStatement(document, edits[0] as Edit, options)) || revise(document, edits, options)
  );
}

/** A long definition has a hint on most lines, so each is tried on its own statement alone, where that is enough. */
function keepWithinStatement(document: Document, edit: Edit, options: LayoutOptions): Kept | undefined {
  const span = statementAround(document, edit);
  if (!span) return undefined;
  const kept = revise(new Document(document.text.slice(span.start, span.end)), [movedBy(edit, -span.start)], options);
  // Lines that only move right cannot leave the statement, or come to bear on the next.
  if (!("edits" in kept) || kept.margins.some(({ start, end, text }) => start === 0 || text.length < end - start))
    return undefined;
  const back = (each: Edit): Edit => movedBy(each, span.start);
  return { edits: kept.edits.map(back), margins: kept.margins.map(back) };
}

function revise(document: Document, edits: readonly Edit[], options: LayoutOptions): Kept | Refused {
  const revision = new Revision(document, edits, options);
  const { margins, disturbed } = revision.review();
  if (disturbed.length > 0) return { disturbed };
  return { edits: margins.length > 0 ? compose(edits, revision.edited, margins) : [...edits], margins };
}

/** For edits that do not depend on one another: those in a passage that would be disturbed are dropped. */
export function keepLayoutInPart(
  document: Document,
  given: readonly Edit[],
  options?: LayoutOptions,
): { edits: Edit[]; dropped: Edit[] } {
  for (let edits = given; ;) {
    const kept = keepLayout(document, edits, options);
    if ("edits" in kept) {
      const done = new Set(edits);
      return { edits: kept.edits, dropped: given.filter((edit) => !done.has(edit)) };
    }
    const rest = edits.filter(
      ({ start }) => !kept.disturbed.some((span) => span.start <= start && start <= lineEndAt(document.text, span.end)),
    );
    edits = rest.length < edits.length ? rest : [];
  }
}

/** Compares each edited passage, and the first line of the next, with what it was. */
class Revision {
  readonly edited: string;
  private readonly moveLine: (lineStart: number) => number | undefined;

  constructor(
    private readonly document: Document,
    private readonly edits: readonly Edit[],
    private readonly options: LayoutOptions,
  ) {
    this.edited = applyEdits(document.text, edits);
    this.moveLine = lineMapper(edits);
  }

  review(): { margins: Edit[]; disturbed: Span[] } {
    const margins: Edit[] = [];
    const disturbed: Span[] = [];
    // When a passage's first line has to move for the sake of the one before, that passage counts as edited too.
    let firstMargin: Edit | undefined;
    for (let passage = this.editedPassageFrom(0); passage;) {
      const found = this.marginsFor(passage, firstMargin);
      if (!found) disturbed.push(passage);
      for (const margin of found ?? []) margins.push(margin);
      if (passage.end === this.document.text.length) break;
      const nextLine = this.moveLine(passage.end);
      firstMargin = found?.find(({ start }) => start === nextLine);
      passage = firstMargin ? this.passageAt(passage.end) : this.editedPassageFrom(passage.end);
    }
    return { margins, disturbed };
  }

  /** The passage before an edited one is included, since the edit may be of the line that ends it. */
  private editedPassageFrom(offset: number): Span | undefined {
    const edit = this.edits[this.countBefore(offset)];
    return edit && this.passageAt(Math.max(offset, passageAt(this.document, edit.start).start - 1));
  }

  /** Passages are one if an edit replaces the line break between them. */
  private passageAt(offset: number): Span {
    const passage = passageAt(this.document, offset);
    let { end } = passage;
    while (end < this.document.text.length && this.moveLine(end) === undefined) end = passageAt(this.document, end).end;
    return { start: passage.start, end };
  }

  private countBefore(offset: number): number {
    return partitionPoint(this.edits, ({ start }) => start < offset);
  }

  private marginsFor(passage: Span, firstMargin: Edit | undefined): Edit[] | undefined {
    const { document, edited } = this;
    const isLast = passage.end === document.text.length;
    const start = this.moveLine(passage.start) ?? 0;
    const written = edited.slice(start, isLast ? undefined : lineEndAt(edited, this.moveLine(passage.end) ?? 0));
    const within = this.edits.slice(
      this.countBefore(passage.start),
      isLast ? undefined : this.countBefore(passage.end),
    );
    const head = firstMargin ? [movedBy(firstMargin, -start)] : [];
    const edits = compose(
      within.map((edit) => movedBy(edit, -passage.start)),
      written,
      head,
    );
    const text = applyEdits(written, head);
    const version = { text, lines: linesIn(text) };

    const origins = originsOf(laidOut(document, passage), edits, version);
    const reindenter = new Reindenter(
      version,
      origins.map((origin) => origin?.role),
    );
    if (!reindenter.isNeeded) return [];
    const aligned = this.options.keepAlignment ? reindenter.search(alignedShifts(version.lines, origins)) : undefined;
    const margins = aligned ?? reindenter.search(version.lines.map(() => 0));
    return margins?.map((margin) => movedBy(margin, start + written.length - text.length));
  }
}

function movedBy(edit: Edit, distance: number): Edit {
  return { ...edit, start: edit.start + distance, end: edit.end + distance };
}

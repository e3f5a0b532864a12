/** A top-level statement: the unit of parsing, checking and caching. */
import type { CheckedItem } from "../checker/check-item";
import type { Binding } from "../checker/core/scope";
import { partitionPoint } from "../search";
import type { LaidOut } from "../syntax/layout";
import type { Parsed } from "../syntax/parse";
import type { Cursor } from "../syntax/scanner";
import type { Home, Name, Span, Statement } from "../syntax/tree";
import { declaredBy, type Namespace } from "../syntax/walk";
import type { Dependency } from "./dependencies";

export class Item {
  readonly statement: Statement;
  readonly parseErrors: Parsed["errors"];
  readonly declared: { readonly name: Name; readonly namespace: Namespace } | undefined;
  readonly length: number;
  readonly column: number;
  readonly indent: number;
  readonly hasFlaw: boolean;
  /** How far layout looked, and where the next item starts; both count from this item's start. */
  examined = 0;
  next: Cursor | undefined = undefined;

  checked: CheckedItem | undefined = undefined;
  dependencies: readonly Dependency[] = [];
  /** What later items refer to. It is the same object for as long as its type is the same. */
  binding: Binding | undefined = undefined;
  /** Whether the item is checked, and has not since been moved among other bindings. */
  isSettled = false;
  /** Whether it has errors or warnings. Kept here, so that passing over a clean item reads nothing else. */
  hasFindings = false;

  constructor(
    readonly home: Home,
    cursor: Cursor,
    laidOut: LaidOut,
    parsed: Parsed,
  ) {
    this.statement = parsed.statement;
    this.parseErrors = parsed.errors;
    const declared = declaredBy(parsed.statement);
    this.declared = declared?.name.text === "_" ? undefined : declared;
    this.length = laidOut.end - cursor.offset;
    this.column = cursor.column;
    this.indent = cursor.indent;
    this.hasFlaw = laidOut.hasFlaw;
    this.place(cursor.offset, laidOut);
  }

  get start(): number {
    return this.home.start;
  }

  get end(): number {
    return this.home.start + this.length;
  }

  place(start: number, { examined, next }: LaidOut): void {
    this.home.start = start;
    this.examined = examined - start;
    this.next = next && { offset: next.offset - start, column: next.column, indent: next.indent };
  }

  nextCursor(): Cursor | undefined {
    return (
      this.next && { offset: this.next.offset + this.home.start, column: this.next.column, indent: this.next.indent }
    );
  }

  /** A span of this item's tree, as offsets in the file. */
  absolute({ start, end }: Span): Span {
    return { start: start + this.home.start, end: end + this.home.start };
  }

  relative({ start, end }: Span): Span {
    return { start: start - this.home.start, end: end - this.home.start };
  }
}

/** The name in today's tree, for a site that a type has kept since before an edit. */
export function currentSite(site: Name): Name {
  return site.movedTo ?? site;
}

export function absoluteSpanOf(site: Name): Span {
  const { start, end, home } = currentSite(site);
  return { start: home.start + start, end: home.start + end };
}

/** The number of items, in the order of the text, that start at or before `offset`. */
export function countStartingBy(items: readonly Item[], offset: number): number {
  return partitionPoint(items, (item) => item.home.start <= offset);
}

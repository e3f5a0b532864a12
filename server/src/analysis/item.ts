/** A top-level statement: the unit of parsing, checking and caching. */
import type { CheckedItem } from "../checker/check-item";
import type { Binding, Module } from "../checker/core/scope";
import { partitionPoint } from "../search";
import type { LaidOut } from "../syntax/layout";
import type { Parsed } from "../syntax/parse";
import type { Cursor } from "../syntax/scanner";
import type { Expression, FileSpan, Home, Import, Name, Span, Statement } from "../syntax/tree";
import { declarationsOf, type DeclaredName, type Namespace } from "../syntax/declarations";
import type { Dependency } from "./dependencies";

/** Up to this many bindings are searched in turn. */
const FEW = 8;

export function keyOf(namespace: Namespace, name: string): string {
  return `${namespace} ${name}`;
}

export class Item {
  readonly statement: Statement;
  readonly parseErrors: Parsed["errors"];
  /** For an import that is checked, these are the names that it has turned out to bring. */
  declared: readonly DeclaredName[];
  readonly length: number;
  readonly column: number;
  readonly indent: number;
  readonly hasFlaw: boolean;
  /** How far layout looked, and where the next item starts; both count from this item's start. */
  examined = 0;
  next: Cursor | undefined = undefined;

  checked: CheckedItem | undefined = undefined;
  dependencies: readonly Dependency[] = [];
  /** For an import that is checked: its module, or why it has none. */
  imported: Module | string | undefined = undefined;
  /** What later items refer to. Each is the same object for as long as its type is the same. */
  private ownBindings: readonly Binding[] = [];
  private index: Map<string, Binding> | undefined = undefined;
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
    this.declared = declarationsOf(parsed.statement);
    this.length = laidOut.end - cursor.offset;
    this.column = cursor.column;
    this.indent = cursor.indent;
    this.hasFlaw = laidOut.hasFlaw;
    this.place(cursor.offset, laidOut);
  }

  get bindings(): readonly Binding[] {
    return this.ownBindings;
  }

  set bindings(bindings: readonly Binding[]) {
    this.ownBindings = bindings;
    this.index =
      bindings.length > FEW
        ? new Map(bindings.map((each) => [keyOf(each.namespace, each.site.text), each]))
        : undefined;
  }

  bindingOf(namespace: Namespace, name: string): Binding | undefined {
    if (this.index) return this.index.get(keyOf(namespace, name));
    return this.ownBindings.findLast((binding) => binding.namespace === namespace && binding.site.text === name);
  }

  /** The interpreter cannot see where a type argument was inferred for a value that is not called. */
  get instantiated(): readonly Expression[] {
    return this.checked?.instantiated ?? [];
  }

  /** The import that this is, even if it has a syntax error. */
  get importStatement(): Import | undefined {
    const meant = this.statement.kind === "broken" ? this.statement.guess : this.statement;
    return meant?.kind === "import" ? meant : undefined;
  }

  get isExported(): boolean {
    const meant = this.statement.kind === "broken" ? this.statement.guess : this.statement;
    return meant !== undefined && "exported" in meant && meant.exported;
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
  absolute(span: Span): FileSpan {
    return inFile(span, this.home);
  }

  relative({ start, end }: Span): Span {
    return { start: start - this.home.start, end: end - this.home.start };
  }
}

/** The name in today's tree, for a site that a type has kept since before an edit. */
export function currentSite(site: Name): Name {
  return site.movedTo ?? site;
}

export function absoluteSpanOf(site: Name): FileSpan {
  const current = currentSite(site);
  return inFile(current, current.home);
}

export function inFile({ start, end }: Span, { start: offset, file }: Home): FileSpan {
  return file ? { start: offset + start, end: offset + end, file } : { start: offset + start, end: offset + end };
}

/** The number of items, in the order of the text, that start at or before `offset`. */
export function countStartingBy(items: readonly Item[], offset: number): number {
  return partitionPoint(items, (item) => item.home.start <= offset);
}

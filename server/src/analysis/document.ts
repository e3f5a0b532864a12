/** A text as a list of top-level items. They are parsed and checked on demand, and again only if an edit bears on them. */
import { abandonItem, checkItem, type CheckedItem } from "../checker/check-item";
import type { CheckOptions } from "../checker/core/context";
import type { Step } from "../checker/core/derivation";
import type { Binding, Environment } from "../checker/core/scope";
import { LIMITS } from "../limits";
import type { LaidOut } from "../syntax/layout";
import { abandonParse, parseItem } from "../syntax/parse";
import type { Cursor } from "../syntax/scanner";
import { changedRange, spliced, type ChangedRange, type Text } from "../syntax/text-change";
import type { Name, SourceFile, Span } from "../syntax/tree";
import { adoptAll } from "./adoption";
import { Definitions } from "./definitions";
import { Dependencies } from "./dependencies";
import { Exports } from "./exports";
import { Imports, type Neighbours } from "./imports";
import { Inspection } from "./inspection";
import { countStartingBy, currentSite, Item } from "./item";
import { relayout } from "./relayout";
import { Staleness } from "./staleness";
import { STANDARD_PREFIX, StandardModules } from "./standard-modules";
import { WindowedLayout } from "./windowed-layout";
import PRELUDE_TEXT from "./prelude.rt";

export interface DocumentOptions {
  /** Hears of a bug in rt. The statement gets a diagnostic and the rest is checked. Without it, the error is thrown. */
  readonly onInternalError?: ((error: unknown) => void) | undefined;
  readonly isPrelude?: boolean;
  /** Without these, the text can import only the standard modules. */
  readonly neighbours?: Neighbours;
  readonly file?: SourceFile;
}

const INTERNAL_FAILURE = "rt failed on this statement; this is a bug in rt, and the rest of the file is still checked";

let sharedPrelude: Document | undefined;

export function prelude(): Document {
  sharedPrelude ??= new Document(PRELUDE_TEXT, { isPrelude: true }).finish();
  return sharedPrelude;
}

export const STANDARD_MODULES = new StandardModules((text, file): Document => new Document(text, { file }));

/** A file holds its analysis under this key. A `WeakMap` would keep it through young collections, and double their cost. */
const ANALYSIS = Symbol("analysis");

export function documentOf(file: SourceFile): Document {
  return (file as SourceFile & { [ANALYSIS]: Document })[ANALYSIS];
}

const NO_FILE = "this text is not in a file, so it can import only the standard modules";

export class Document {
  source: Text = "";
  /** The items laid out so far; all of them, after `finish`. */
  items: Item[] = [];
  readonly definitions: Definitions = new Definitions(() =>
    this.options.isPrelude ? undefined : prelude().definitions,
  );
  /** Counts of the work done, for tests and the benchmark. */
  readonly work = { parsed: 0, checked: 0 };

  private joined: string | undefined = "";
  private layout = new WindowedLayout("");
  private rest: Cursor | undefined;
  /** The items before this index are known to be checked against what stands before them. */
  private upToDate = 0;
  private readonly inspections = new WeakMap<CheckedItem, Inspection>();
  private readonly imports = new Imports((path) =>
    path.startsWith(STANDARD_PREFIX)
      ? STANDARD_MODULES.resolve(path)
      : (this.options.neighbours?.resolve(path) ?? NO_FILE),
  );
  private readonly staleness = new Staleness(this.definitions, this.imports);
  private ownExports: Exports | undefined;
  private exportsAreCurrent = false;

  constructor(
    text: string,
    private readonly options: DocumentOptions = {},
  ) {
    if (options.file) Object.defineProperty(options.file, ANALYSIS, { value: this, configurable: true });
    this.update(text);
  }

  get file(): SourceFile | undefined {
    return this.options.file;
  }

  /** What the file exports, up to date. Only a document that has a file has any. */
  get exports(): Exports {
    this.finish();
    const exports = (this.ownExports ??= new Exports(this.file as SourceFile));
    if (!this.exportsAreCurrent) exports.update(this.items);
    this.exportsAreCurrent = true;
    return exports;
  }

  /** The items that are imports. */
  importItems(): readonly Item[] {
    return this.imports.among(this.parsedItems());
  }

  /** The imports among the items that are parsed so far. */
  parsedImports(): readonly Item[] {
    return this.imports.among(this.items);
  }

  /** Parses one more item, unless all that start by `offset` are parsed, and says whether it did. */
  parseToward(offset: number): boolean {
    return this.rest !== undefined && this.rest.offset <= offset && this.parseNext() !== undefined;
  }

  importedBefore(offset: number): Binding[] {
    return this.imports.among(this.items).flatMap((item) => (item.start < offset ? item.bindings : []));
  }

  /** The text in one piece. After an edit, joining it costs a copy of it all. */
  get text(): string {
    return (this.joined ??= this.source.slice(0, this.source.length));
  }

  get isTooLong(): boolean {
    return this.source.length > LIMITS.fileLength;
  }

  /** The share of the text that is checked, from 0 to 1. */
  get progress(): number {
    return (this.items[this.upToDate - 1]?.end ?? 0) / Math.max(this.source.length, 1);
  }

  update(text: string): void {
    if (text !== this.text) this.edit(text, changedRange(this.text, text));
    this.joined = text;
  }

  /** Takes a text that differs from the present one only within `change`. */
  edit(source: Text, change: ChangedRange): void {
    const wasTooLong = this.isTooLong;
    const oldText = wasTooLong ? "" : this.source;
    this.source = source;
    this.joined = undefined;
    this.exportsAreCurrent = false;
    this.options.neighbours?.noteEdit();
    const newText = this.isTooLong ? "" : source;
    this.layout = new WindowedLayout(newText, this.items[countStartingBy(this.items, change.start) - 1]?.length);
    const range = wasTooLong || this.isTooLong ? { start: 0, oldEnd: oldText.length, newEnd: newText.length } : change;
    const edit = { ...range, oldText, newText };
    const { items, replaced, rest } = relayout(this.items, edit, this.layout, (cursor, laidOut) =>
      this.parse(cursor, laidOut),
    );
    this.items = items;
    this.rest = rest;
    if (replaced.some(({ removed, added }) => removed.concat(added).some((item) => item.importStatement)))
      this.imports.forget();
    this.upToDate = Math.min(this.upToDate, replaced[0]?.index ?? Infinity);
    this.definitions.removeAll(replaced.flatMap((stretch) => stretch.removed));
    for (const stretch of replaced) {
      for (const item of stretch.added) this.definitions.add(item);
      this.staleness.noteReplaced(stretch);
    }
  }

  /** Brings one more item up to date, and says whether there was one. */
  step(): boolean {
    this.noticeOtherFiles();
    const { items, staleness } = this;
    const { isCalm } = staleness;
    let index = this.upToDate;
    while (items[index]?.isSettled && (isCalm || !staleness.isStale(items[index] as Item))) index++;
    this.upToDate = index;
    const item = this.items[this.upToDate] ?? this.parseNext();
    if (!item) {
      this.staleness.clear();
      return false;
    }
    if (!item.checked || this.staleness.isStale(item)) this.check(item);
    item.isSettled = true;
    this.upToDate++;
    return true;
  }

  /** Whether the item that holds `offset`, and all before it, are up to date. */
  isCheckedThrough(offset: number): boolean {
    this.noticeOtherFiles();
    return (this.items[this.upToDate]?.start ?? this.rest?.offset ?? Infinity) > offset;
  }

  finish(): this {
    while (this.step());
    return this;
  }

  /** All the items, with their trees but perhaps not yet checked. */
  parsedItems(): readonly Item[] {
    while (this.parseNext());
    return this.items;
  }

  /** Whether all of the text is read without a syntax error or a limit. */
  parses(): boolean {
    return !this.isTooLong && this.parsedItems().every((item) => item.parseErrors.length === 0);
  }

  /** The last item that starts at or before `offset`, checked. */
  itemBefore(offset: number): Item | undefined {
    while (!this.isCheckedThrough(offset)) this.step();
    return this.items[countStartingBy(this.items, offset) - 1];
  }

  itemAt(offset: number): Item | undefined {
    const item = this.itemBefore(offset);
    return item && offset <= item.end ? item : undefined;
  }

  /** The items that overlap `span`, checked. */
  itemsIn(span: Span): Item[] {
    this.itemBefore(span.end);
    const items = this.items.slice(
      Math.max(0, countStartingBy(this.items, span.start) - 1),
      countStartingBy(this.items, span.end),
    );
    return items.filter((item) => item.end >= span.start);
  }

  /** Runs `examine` on another version of the text, and then goes back. Only what differs is checked. */
  withText<T>(text: string, examine: () => T): T {
    const original = this.text;
    this.update(text);
    try {
      return examine();
    } finally {
      this.update(original);
    }
  }

  /** The top-level bindings that are visible at `offset`. The items before it must be checked. */
  environmentAt(offset: number): Required<Pick<Environment, "lookUp" | "moduleOf">> {
    return {
      lookUp: (namespace, name) => this.definitions.lookUp(offset, namespace, name),
      moduleOf: (statement) => this.imports.moduleOf(statement),
    };
  }

  /** All that the checker knows of a checked item. It is found by checking the item again, so ordinary checking records nothing. */
  inspect(item: Item): Inspection {
    const checked = item.checked ?? this.check(item);
    const inspection = this.inspectOnce(item);
    this.inspections.set(checked, inspection);
    return inspection;
  }

  /** For one who looks at every item: keeping all their facts would more than double the memory. */
  inspectOnce(item: Item): Inspection {
    const known = item.checked && this.inspections.get(item.checked);
    return known ?? new Inspection(this, item, this.run(item, this.environmentAt(item.start), "facts"));
  }

  /** Inspects the statement that would hold `span` if that read `replacement`. It costs one check, and changes nothing. */
  inspectWith(span: Span, replacement: string): Inspection | undefined {
    const source = spliced(this.source, span, replacement);
    const before = this.itemBefore(span.start - 1);
    const layout = new WindowedLayout(source, before?.length);
    let cursor = before
      ? { offset: before.start, column: before.column, indent: before.indent }
      : layout.firstStatement();
    for (let laidOut; cursor && cursor.offset <= span.start; cursor = laidOut.next) {
      laidOut = layout.statementAt(cursor);
      if (laidOut.end <= span.start) continue;
      const item = this.parse(cursor, laidOut);
      if (item.importStatement) item.imported = this.imports.moduleOf(item.importStatement);
      item.checked = this.run(item, this.environmentAt(item.start), "facts");
      return new Inspection(this, item, item.checked, source);
    }
    return undefined;
  }

  /** The inspection of the item, in whatever file, that holds `site`. */
  inspectSite(site: Name): Inspection | undefined {
    const { home } = currentSite(site);
    const owner = home.file ? documentOf(home.file) : home.inPrelude && !this.options.isPrelude ? prelude() : this;
    const item = owner.itemAt(home.start);
    return item?.home === home ? owner.inspect(item) : undefined;
  }

  derive(item: Item): Step | undefined {
    return this.run(item, this.environmentAt(item.start), "derivation").derivation;
  }

  /** If an imported file has changed, the items from its import on are looked at again. */
  private noticeOtherFiles(): void {
    const { neighbours } = this.options;
    const outdated = neighbours && this.imports.firstOutdated(neighbours.revision(), this.items);
    if (outdated) this.upToDate = Math.min(this.upToDate, countStartingBy(this.items, outdated.start) - 1);
  }

  private parseNext(): Item | undefined {
    if (!this.rest) return undefined;
    const item = this.parse(this.rest, this.layout.statementAt(this.rest));
    this.items.push(item);
    if (item.importStatement) this.imports.forget();
    this.definitions.add(item);
    this.rest = item.nextCursor();
    return item;
  }

  private parse(cursor: Cursor, laidOut: LaidOut): Item {
    this.work.parsed++;
    const home = { start: cursor.offset, inPrelude: this.options.isPrelude === true, file: this.file };
    const parsed = this.guard(
      () => parseItem(laidOut, home),
      () => abandonParse(laidOut, home, INTERNAL_FAILURE),
    );
    return new Item(home, cursor, laidOut, parsed);
  }

  private check(item: Item): CheckedItem {
    this.work.checked++;
    const dependencies = new Dependencies(this.environmentAt(item.start));
    const wasChecked = item.checked !== undefined;
    const checked = (item.checked = this.run(item, dependencies, undefined));
    item.dependencies = dependencies.all;
    item.imported = dependencies.imported;
    this.exportsAreCurrent = false;
    item.hasFindings = checked.problems.length > 0 || item.parseErrors.length > 0;
    const previous = item.bindings;
    const named = checked.bindings.filter(({ site }) => site.text !== "_");
    item.bindings = previous.length === 0 ? named : adoptAll(item, named);
    if (item.importStatement) this.redeclare(item);
    if (wasChecked || previous.length > 0 || item.importStatement) this.staleness.noteRebound(previous, item.bindings);
    return checked;
  }

  /** Only the other file knows whether an imported name is a value or a type, and which constructors come with it. */
  private redeclare(item: Item): void {
    this.definitions.removeAll([item]);
    item.declared = item.bindings.map(({ namespace, site }) => ({ namespace, name: site }));
    this.definitions.add(item);
  }

  private run({ statement }: Item, environment: Environment, record: CheckOptions["record"]): CheckedItem {
    return this.guard(
      () => checkItem(statement, environment, { record }),
      () => abandonItem(statement, INTERNAL_FAILURE),
    );
  }

  private guard<T>(work: () => T, fallback: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!this.options.onInternalError) throw error;
      this.options.onInternalError(error);
      return fallback();
    }
  }
}

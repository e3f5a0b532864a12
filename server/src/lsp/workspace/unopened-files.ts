/**
 * Checks, in the background, the `.rt` files that the client has not opened: those of the workspace, and those that are
 * imported from elsewhere. Of a file that neither imports nor exports, only the text and the symbols are kept.
 */
import type { Diagnostic, SymbolInformation } from "vscode-languageserver";
import type { Document } from "../../analysis/document";
import { fileNameIn } from "../../analysis/project";
import { diagnostic, diagnosticsOf } from "../../explain/diagnostics";
import { linesOf, pointAt } from "../../features/positions";
import type { SourceFile } from "../../syntax/tree";
import type { Analyses } from "./analyses";
import { importPathsOf } from "./checking";
import { toDiagnostic } from "../convert";
import type { Contents } from "./file-cache";
import { normalUri, uriBeside, type ReadFailure } from "../file-systems/file-system";
import { OutsideWatchers } from "./outside-watchers";
import { Progress, type Session } from "../session";
import type { Sheets } from "./sheets";
import { answerTo, type Steps } from "../steps";
import { workspaceSymbols } from "../symbols";
import { WorkspaceRoots } from "./workspace-roots";

interface Shown {
  readonly contents: Contents;
  /** Absent if the problems depend on the contents alone, and the analysis is not kept. */
  readonly stamp: number | undefined;
  readonly symbols: SymbolInformation[];
  readonly diagnostics: readonly Diagnostic[];
}

export class UnopenedFiles {
  readonly roots: WorkspaceRoots;
  /** Resolves once no work is left. */
  working: Promise<void> | undefined;
  private readonly watchers: OutsideWatchers;
  private readonly shown = new Map<string, Shown>();
  private changed = new Set<string>();
  private isDue = false;

  constructor(
    private readonly session: Session,
    private readonly analyses: Analyses,
    private readonly sheets: Sheets,
  ) {
    this.roots = new WorkspaceRoots(session, analyses.cache);
    this.watchers = new OutsideWatchers(session);
  }

  addRoot(uri: string): void {
    this.roots.add(uri);
    this.refresh(uri);
  }

  removeRoot(uri: string): void {
    this.roots.remove(uri);
    this.refresh(uri);
  }

  /** Looks again at a file or a folder that was made, changed, renamed or deleted. */
  refresh(uri: string): void {
    this.analyses.noteFileChange(uri);
    this.changed.add(normalUri(uri));
    this.check();
  }

  /** Brings the published problems up to date. */
  check(): void {
    this.isDue = true;
    this.working ??= this.work();
  }

  /** Withdraws what is shown for a file that is being opened. */
  giveWayTo(openUri: string): void {
    // Under the same URI, the open document's diagnostics will replace those of the file.
    this.shown.delete(openUri);
    this.withdraw(normalUri(openUri));
    this.refresh(openUri);
  }

  /** The URIs of the files that have `word` in their text. */
  spelling(word: string): string[] {
    return [...this.shown].flatMap(([uri, { contents }]) =>
      typeof contents === "string" && contents.includes(word) ? [uri] : [],
    );
  }

  async symbols(): Promise<SymbolInformation[]> {
    await this.working;
    return [...this.shown.values()].flatMap(({ symbols }) => symbols);
  }

  private async work(): Promise<void> {
    const { session } = this;
    do {
      await session.quiet();
      const { changed } = this;
      this.changed = new Set();
      this.isDue = false;
      const progress = new Progress(session, "Checking the workspace's .rt files");
      await session.inBackground(this.round(changed, progress), "idle").catch(session.logFailure);
      progress.done();
    } while (this.isDue);
    this.working = undefined;
  }

  private *round(changed: ReadonlySet<string>, progress: Progress): Steps<void> {
    const { analyses, sheets } = this;
    const { checking, project } = analyses;
    analyses.catchUp();
    const { changes } = checking;
    if (changed.size > 0) sheets.listed = yield* this.roots.list(changed);
    // The loops below add the files that are imported.
    const wanted = new Map(sheets.listed);
    const outside = new Set<string>();
    const addImportsOf = (document: Document | undefined): void => {
      for (const path of document ? importPathsOf(document) : []) {
        const file = project.importedAt(document as Document, path)?.file;
        if (file && !wanted.has(file.id)) wanted.set(file.id, file.path);
        if (file && sheets.listed.has(file.id)) continue;
        const place = analyses.host.find(document?.file as SourceFile, fileNameIn(path) as string)?.path;
        if (place && !this.roots.cover(place)) outside.add(uriBeside(place, ".") as string);
      }
    };
    for (const text of analyses.openTexts()) addImportsOf(yield* checking.through(() => analyses.documentOf(text)));

    const visited = new Set<string>();
    for (const [id, uri] of wanted) {
      if (analyses.openAs(id)) continue;
      try {
        addImportsOf(yield* this.visit(uri));
        visited.add(uri);
      } catch (error) {
        this.session.logFailure(error);
      }
      yield progress.report(visited.size / wanted.size);
    }
    for (const uri of this.shown.keys()) if (!visited.has(uri)) this.withdraw(uri);
    if (checking.changes !== changes) return;
    analyses.keepOnly(new Set(wanted.keys()));
    this.watchers.watchOnly(outside);
  }

  /** Shows the problems of one file, and gives its analysis if that is kept. */
  private *visit(uri: string): Steps<Document | undefined> {
    const { session, analyses } = this;
    const contents = yield* answerTo(analyses.cache.read(uri));
    const last = this.shown.get(uri);
    if (contents === undefined) return void this.withdraw(uri);
    if (last?.contents === contents && last.stamp === undefined) return undefined;
    if (typeof contents !== "string")
      return void this.show(uri, {
        contents,
        stamp: undefined,
        symbols: [],
        diagnostics: this.describe(uri, contents),
      });

    const document = yield* analyses.checkedAt(uri);
    const file = document?.file as SourceFile;
    if (!document || analyses.openAs(file.id)) return void this.withdraw(uri);
    const stamp = analyses.checking.stampOf(document);
    if (last?.stamp === stamp) return document;
    const sheet = this.sheets.of(file);
    const isAlone = importPathsOf(document).length === 0 && !document.items.some((item) => item.isExported);
    this.show(uri, {
      contents: document.text,
      stamp: isAlone ? undefined : stamp,
      symbols: last?.contents === document.text ? last.symbols : workspaceSymbols(uri, document, sheet.lines),
      diagnostics: diagnosticsOf(document).map((each) => toDiagnostic(session, sheet, each)),
    });
    if (isAlone) analyses.project.close(file.id);
    if (analyses.project.get(file.id)) analyses.catalog.noteChanged(document);
    return isAlone ? undefined : document;
  }

  private describe(uri: string, { message, range }: ReadFailure): Diagnostic[] {
    if (!range) {
      this.session.connection.console.warn(`${uri}: ${message}`);
      return [];
    }
    const undecodable = diagnostic("syntax", pointAt(0), { headline: message });
    return [{ ...toDiagnostic(this.session, this.sheets.at(uri, linesOf("")), undecodable), range }];
  }

  private show(uri: string, shown: Shown): void {
    const { analyses } = this;
    // The file may have been opened while it was being read.
    analyses.catchUp();
    if (analyses.openAs(analyses.cache.idOf(uri))) return;
    const before = this.shown.get(uri)?.diagnostics ?? [];
    if (JSON.stringify(before) !== JSON.stringify(shown.diagnostics)) this.session.publish(uri, [...shown.diagnostics]);
    this.shown.set(uri, shown);
  }

  private withdraw(uri: string): void {
    if (this.shown.get(uri)?.diagnostics.length) this.session.publish(uri, []);
    this.shown.delete(uri);
  }
}

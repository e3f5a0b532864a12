/** The `.rt` files of the workspace, open or not. Of an unopened file, only its diagnostics and symbols are kept. */
import { statSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import type { Diagnostic, SymbolInformation, TextDocumentItem } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { Document } from "../analysis/document";
import { diagnostic, diagnosticsOf } from "../explain/diagnostics";
import { linesOf, pointAt } from "../features/positions";
import { outline } from "../features/reading/structure";
import { EncodingError } from "../files/encoding";
import { describeFileError, isSkippedFolder, isSourceName, readSource, sourcesUnder } from "../files/sources";
import { toDiagnostic, toFlatSymbols } from "./convert";
import { OpenDocument } from "./open-documents";
import { Progress, runSlice, type Session } from "./session";

/** Clients spell one file's URI in several ways, such as `C:` and `c%3A`, so files are known by their paths. */
function pathOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? URI.parse(uri).fsPath.replace(/(?<=[^:\\/])[\\/]+$/, "") : undefined;
}

const keyOf = (uri: string): string => pathOf(uri) ?? uri;
const isWithin = (folder: string, path: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

export class Workspace {
  private readonly opened = new Map<string, OpenDocument>();
  private readonly onDisk = new Map<string, { symbols: SymbolInformation[]; hasDiagnostics: boolean }>();
  private readonly folders = new Set<string>();
  private readonly waiting = new Set<string>();
  private working: Promise<void> | undefined;

  constructor(private readonly session: Session) {}

  get(uri: string): OpenDocument | undefined {
    return this.opened.get(keyOf(uri));
  }

  open(item: TextDocumentItem): void {
    const key = keyOf(item.uri);
    this.opened.get(key)?.close();
    // Under the same URI, the open document's diagnostics will replace those of the file.
    if (URI.file(key).toString() === item.uri) this.onDisk.delete(key);
    else this.forget(key);
    this.opened.set(key, new OpenDocument(this.session, item));
  }

  close(uri: string): void {
    const document = this.get(uri);
    if (!document) return;
    document.close();
    this.opened.delete(keyOf(uri));
    this.publish(document.uri, []);
    this.refresh(uri);
  }

  addFolder(uri: string): void {
    const path = pathOf(uri);
    if (path) this.folders.add(path);
    this.refresh(uri);
  }

  removeFolder(uri: string): void {
    this.folders.delete(keyOf(uri));
    this.refresh(uri);
  }

  /** Looks again at a file or a folder that was made, changed, renamed or deleted. */
  refresh(uri: string): void {
    const path = pathOf(uri);
    if (!path) return;
    for (const known of this.onDisk.keys()) if (isWithin(path, known)) this.waiting.add(known);
    if (isSourceName(path)) this.waiting.add(path);
    if (this.covers(path) && this.statOf(path)?.isDirectory())
      for (const found of sourcesUnder(path, this.logUnreadable)) this.waiting.add(found);
    this.working ??= this.checkWaiting()
      .catch(this.session.logFailure)
      .finally(() => (this.working = undefined));
  }

  async symbols(): Promise<SymbolInformation[]> {
    await this.working;
    // An earlier version of a file, which a diff has opened, is no part of the workspace.
    const open = [...this.opened.values()]
      .filter(({ uri }) => !uri.startsWith("git:"))
      .flatMap(({ uri, lines, analysis }) => toFlatSymbols(uri, lines, outline(analysis)));
    return [...open, ...[...this.onDisk.values()].flatMap((file) => file.symbols)];
  }

  private covers(folder: string): boolean {
    return [...this.folders].some(
      (root) => isWithin(root, folder) && !relative(root, folder).split(sep).some(isSkippedFolder),
    );
  }

  private statOf(path: string): ReturnType<typeof statSync> {
    try {
      return statSync(path);
    } catch {
      return undefined;
    }
  }

  private async checkWaiting(): Promise<void> {
    const progress = new Progress(this.session, "Checking the workspace's .rt files");
    let done = 0;
    try {
      for (const path of this.waiting) {
        await this.session.quiet();
        if (this.session.state !== "running") return;
        this.waiting.delete(path);
        if (this.covers(dirname(path)) && this.statOf(path)?.isFile()) await this.checkFile(path);
        else this.forget(path);
        progress.report(++done / (done + this.waiting.size));
      }
    } finally {
      progress.done();
    }
  }

  private async checkFile(path: string): Promise<void> {
    if (this.opened.has(path)) return;
    const uri = URI.file(path).toString();
    try {
      const document = new Document(readSource(path).text, { onInternalError: this.session.logFailure });
      while (runSlice(() => document.step())) await this.session.quiet();
      if (this.opened.has(path)) return;
      const lines = linesOf(document.text);
      const diagnostics = diagnosticsOf(document).map((each) => toDiagnostic(this.session, uri, lines, each));
      this.record(path, diagnostics, toFlatSymbols(uri, lines, outline(document)));
    } catch (error) {
      if (!(error instanceof EncodingError)) return this.logUnreadable(path, error);
      const unreadable = toDiagnostic(
        this.session,
        uri,
        linesOf(""),
        diagnostic("syntax", pointAt(0), { headline: error.message }),
      );
      this.record(path, [{ ...unreadable, range: error.range }], []);
    }
  }

  private record(path: string, diagnostics: Diagnostic[], symbols: SymbolInformation[]): void {
    if (diagnostics.length > 0 || this.onDisk.get(path)?.hasDiagnostics)
      this.publish(URI.file(path).toString(), diagnostics);
    this.onDisk.set(path, { symbols, hasDiagnostics: diagnostics.length > 0 });
  }

  private forget(path: string): void {
    if (this.onDisk.get(path)?.hasDiagnostics) this.publish(URI.file(path).toString(), []);
    this.onDisk.delete(path);
  }

  private publish(uri: string, diagnostics: Diagnostic[]): void {
    this.session.connection.sendDiagnostics({ uri, diagnostics }).catch(this.session.logFailure);
  }

  private readonly logUnreadable = (path: string, error: unknown): void =>
    this.session.connection.console.warn(describeFileError(path, error));
}

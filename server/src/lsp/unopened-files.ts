/**
 * Checks the `.rt` files that the client has not opened, in the background, and keeps only their symbols.
 *
 * An event names one path, but may change what others lead to. So it tells only where to search: each round then looks
 * at every known path, and checks the files that differ from what was last shown.
 */
import type { Diagnostic, SymbolInformation } from "vscode-languageserver";
import { Document } from "../analysis/document";
import { diagnostic, diagnosticsOf } from "../explain/diagnostics";
import { linesOf, pointAt } from "../features/positions";
import { outline } from "../features/reading/structure";
import { onePerFile, type FileInfo } from "../files/identity";
import { toDiagnostic, toFlatSymbols } from "./convert";
import { normalUri, type ReadFailure } from "./file-system";
import { Progress, type Session } from "./session";
import { answerTo, whenAnswered, type Steps } from "./steps";

interface Findings {
  readonly diagnostics: Diagnostic[];
  readonly symbols: SymbolInformation[];
}

interface Shown {
  readonly file: FileInfo;
  readonly symbols: SymbolInformation[];
  readonly hasDiagnostics: boolean;
}

export class UnopenedFiles {
  /** The URIs of the sources under each root. */
  private readonly roots = new Map<string, Set<string>>();
  private readonly shown = new Map<string, Shown>();
  private changed = new Set<string>();
  /** The ids and the URIs of the open files. */
  private open = new Set<string | undefined>();
  private working: Promise<void> | undefined;

  constructor(
    private readonly session: Session,
    private readonly openUris: () => Iterable<string>,
  ) {}

  addRoot(uri: string): void {
    this.roots.set(normalUri(uri), new Set());
    this.refresh(uri);
  }

  removeRoot(uri: string): void {
    this.roots.delete(normalUri(uri));
    this.refresh(uri);
  }

  /** Looks again at a file or a folder that was made, changed, renamed or deleted. */
  refresh(uri: string): void {
    this.changed.add(normalUri(uri));
    this.working ??= this.work();
  }

  /** Withdraws what is shown for a file that is being opened. */
  giveWayTo(openUri: string): void {
    const normal = normalUri(openUri);
    this.open.add(normal);
    // Under the same URI, the open document's diagnostics will replace those of the file.
    this.shown.delete(openUri);
    this.withdraw(normal);
    whenAnswered(this.session.files.fileAt(openUri), (opened) => {
      if (![...this.openUris()].includes(openUri)) return;
      this.open.add(opened?.id);
      for (const [uri, { file }] of this.shown) if (file.id === opened?.id) this.withdraw(uri);
    });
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
      const progress = new Progress(session, "Checking the workspace's .rt files");
      await session.inBackground(this.round(changed, progress)).catch(session.logFailure);
      progress.done();
    } while (this.changed.size > 0);
    this.working = undefined;
  }

  private *round(changed: ReadonlySet<string>, progress: Progress): Steps<void> {
    const touched = yield* this.search(changed);
    this.open = new Set();
    for (const uri of this.openUris()) this.open.add(normalUri(uri)).add((yield* this.fileAt(uri))?.id);

    const present = new Map<string, FileInfo>();
    for (const uri of [...this.roots.values()].flatMap((sources) => [...sources].toSorted())) {
      const file = yield* this.fileAt(uri);
      if (file && !this.isOpen(uri, file)) present.set(uri, file);
      yield;
    }
    const wanted = onePerFile(present);
    for (const uri of this.shown.keys()) if (!wanted.has(uri)) this.withdraw(uri);

    const stale = [...wanted].filter(([uri, { id, version }]) => {
      const last = this.shown.get(uri)?.file;
      return touched.has(id) || last?.id !== id || last.version !== version;
    });
    for (const [done, [uri, file]] of stale.entries()) {
      try {
        const findings = yield* this.check(uri);
        if (!this.isOpen(uri, file)) this.show(uri, file, findings);
      } catch (error) {
        this.session.logFailure(error);
        this.withdraw(uri);
      }
      yield progress.report((done + 1) / stale.length);
    }
  }

  /**
   * Brings each root's sources up to date, and gives the ids of the files that the events concern. Those are read again
   * whatever their version, since a disk's clock may be too coarse to tell two writes apart.
   */
  private *search(changed: ReadonlySet<string>): Steps<Set<string | undefined>> {
    const { files, connection } = this.session;
    const warn = (message: string): void => connection.console.warn(message);
    const touched = new Set<string | undefined>();
    for (const sources of this.roots.values())
      for (const uri of sources) if (isWithinAny(changed, uri)) sources.delete(uri);
    for (const part of changed) {
      touched.add((yield* this.fileAt(part))?.id);
      yield;
      for (const [root, sources] of this.roots) {
        for (const uri of yield* answerTo(files.sources(root, part, warn))) {
          if (uri !== undefined) {
            sources.add(uri);
            touched.add((yield* this.fileAt(uri))?.id);
          }
          yield;
        }
      }
    }
    return touched;
  }

  private fileAt(uri: string): Steps<FileInfo | undefined> {
    return answerTo(this.session.files.fileAt(uri));
  }

  private *check(uri: string): Steps<Findings> {
    const { session } = this;
    const text = yield* answerTo(session.files.read(uri));
    if (typeof text !== "string") return { diagnostics: this.describeFailure(uri, text), symbols: [] };
    const document = new Document(text, { onInternalError: session.logFailure });
    while (document.step()) yield;
    const lines = linesOf(document.text);
    return {
      diagnostics: diagnosticsOf(document).map((each) => toDiagnostic(session, uri, lines, each)),
      symbols: toFlatSymbols(uri, lines, outline(document)),
    };
  }

  private describeFailure(uri: string, { message, range }: ReadFailure): Diagnostic[] {
    if (!range) {
      this.session.connection.console.warn(`${uri}: ${message}`);
      return [];
    }
    const undecodable = diagnostic("syntax", pointAt(0), { headline: message });
    return [{ ...toDiagnostic(this.session, uri, linesOf(""), undecodable), range }];
  }

  /** The URI counts too, for a file that was replaced after it was opened. */
  private isOpen(uri: string, { id }: FileInfo): boolean {
    return this.open.has(id) || this.open.has(uri);
  }

  private show(uri: string, file: FileInfo, { diagnostics, symbols }: Findings): void {
    const hasDiagnostics = diagnostics.length > 0;
    if (hasDiagnostics || this.shown.get(uri)?.hasDiagnostics) this.session.publish(uri, diagnostics);
    this.shown.set(uri, { file, symbols, hasDiagnostics });
  }

  private withdraw(uri: string): void {
    if (this.shown.get(uri)?.hasDiagnostics) this.session.publish(uri, []);
    this.shown.delete(uri);
  }
}

function isWithinAny(folders: ReadonlySet<string>, uri: string): boolean {
  for (let end = uri.length; end > 0; end = uri.lastIndexOf("/", end - 1))
    if (folders.has(uri.slice(0, end))) return true;
  return false;
}

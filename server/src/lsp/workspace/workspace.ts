/** The files of the workspace, open or not. An open text stands for its file, under whichever path it was opened. */
import type { SymbolInformation, TextDocumentItem } from "vscode-languageserver";
import type { Document } from "../../analysis/document";
import { Offers } from "../../features/imports/catalog";
import { isSourceName } from "../../files/names";
import type { SourceFile } from "../../syntax/tree";
import { Analyses, type OpenText } from "./analyses";
import { importPathBetween, normalUri } from "../file-systems/file-system";
import { OpenDocument } from "./open-documents";
import type { Session } from "../session";
import { Sheets } from "./sheets";
import type { Steps } from "../steps";
import { workspaceSymbols } from "../symbols";
import { UnopenedFiles } from "./unopened-files";

/** An earlier version of a file, which a diff has opened, is no part of the workspace. */
function isOfWorkspace({ uri }: OpenText): boolean {
  return !uri.startsWith("git:");
}

export class Workspace {
  readonly analyses: Analyses;
  readonly sheets: Sheets;
  readonly unopened: UnopenedFiles;
  /** By the client's own URI: two paths of one file are two texts in the editor, each with its own edits. */
  private readonly opened = new Map<string, OpenDocument>();
  private revisionSeen = 0;

  constructor(readonly session: Session) {
    this.analyses = new Analyses(session, () => this.checkAll());
    this.sheets = new Sheets(session, this.analyses);
    this.unopened = new UnopenedFiles(session, this.analyses, this.sheets);
  }

  get(uri: string): OpenDocument | undefined {
    return this.opened.get(uri) ?? [...this.opened.values()].find((open) => normalUri(open.uri) === normalUri(uri));
  }

  open(item: TextDocumentItem): void {
    this.opened.get(item.uri)?.close();
    this.opened.set(item.uri, new OpenDocument(this, item));
    this.unopened.giveWayTo(item.uri);
  }

  close(uri: string): void {
    const document = this.get(uri);
    if (!document) return;
    document.close();
    this.opened.delete(document.uri);
    this.session.publish(document.uri, []);
    this.refresh(uri);
  }

  /** Looks again at a file or a folder that was made, changed, renamed or deleted. */
  refresh(uri: string): void {
    this.unopened.refresh(uri);
    for (const open of this.opened.values()) open.check();
  }

  /** Other files wait until the one that is being typed in has its problems. */
  noteChecked(hasOtherImports: boolean): void {
    if (hasOtherImports || this.revisionSeen !== this.analyses.project.revision) this.checkAll();
  }

  /**
   * Every file that imports or exports, or is open, all checked against the same texts. With `word`, also the others that
   * have it in their text.
   */
  *allDocuments(word?: string): Steps<Document[]> {
    const { analyses, unopened } = this;
    const { checking, project } = analyses;
    for (;;) {
      while (unopened.working) yield unopened.working;
      const { changes } = checking;
      const found = new Set<Document | undefined>();
      for (const text of analyses.openTexts())
        if (isOfWorkspace(text)) found.add(yield* checking.through(() => analyses.documentOf(text)));
      const kept = project.ids().flatMap((id) => (analyses.openAs(id) ? [] : (project.get(id)?.file?.path ?? [])));
      for (const uri of [...kept, ...(word ? unopened.spelling(word) : [])])
        yield void found.add(yield* analyses.checkedAt(uri));
      if (checking.changes === changes) return [...found].filter((document) => document !== undefined);
    }
  }

  /** What `document` could import. It waits for nothing, so a file that is yet to be read is left out. */
  offersTo(document: Document): Offers {
    const { cache, catalog } = this.analyses;
    const pathTo = ({ id, path }: SourceFile): string | undefined =>
      id.startsWith("\0") || !isSourceName(path)
        ? undefined
        : importPathBetween(cache.realUri((document.file as SourceFile).path), cache.realUri(path));
    return new Offers(document, catalog, pathTo);
  }

  async symbols(): Promise<SymbolInformation[]> {
    const unopened = await this.unopened.symbols();
    const open = [...this.opened.values()]
      .filter(isOfWorkspace)
      .flatMap(({ uri, lines, analysis }) => workspaceSymbols(uri, analysis, lines));
    return [...open, ...unopened];
  }

  private checkAll(): void {
    this.revisionSeen = this.analyses.project.revision;
    for (const open of this.opened.values()) open.check();
    this.unopened.check();
  }
}

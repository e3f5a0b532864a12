/** The files of the workspace, open or not. An open text stands for its file, under whichever path it was opened. */
import type { SymbolInformation, TextDocumentItem } from "vscode-languageserver";
import { outline } from "../features/reading/structure";
import { Analyses } from "./analyses";
import { toFlatSymbols } from "./convert";
import { normalUri } from "./file-system";
import { OpenDocument } from "./open-documents";
import type { Session } from "./session";
import { Sheets } from "./sheets";
import { UnopenedFiles } from "./unopened-files";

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

  async symbols(): Promise<SymbolInformation[]> {
    const unopened = await this.unopened.symbols();
    // An earlier version of a file, which a diff has opened, is no part of the workspace.
    const open = [...this.opened.values()]
      .filter(({ uri }) => !uri.startsWith("git:"))
      .flatMap(({ uri, lines, analysis }) => toFlatSymbols(uri, lines, outline(analysis)));
    return [...open, ...unopened];
  }

  private checkAll(): void {
    this.revisionSeen = this.analyses.project.revision;
    for (const open of this.opened.values()) open.check();
    this.unopened.check();
  }
}

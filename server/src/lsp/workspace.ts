/** The files of the workspace, open or not. An open text stands for its file, under whichever path it was opened. */
import type { SymbolInformation, TextDocumentItem } from "vscode-languageserver";
import { outline } from "../features/reading/structure";
import { toFlatSymbols } from "./convert";
import { normalUri } from "./file-system";
import { OpenDocument } from "./open-documents";
import type { Session } from "./session";
import { UnopenedFiles } from "./unopened-files";

export class Workspace {
  readonly unopened: UnopenedFiles;
  /** By the client's own URI: two paths of one file are two texts in the editor, each with its own edits. */
  private readonly opened = new Map<string, OpenDocument>();

  constructor(private readonly session: Session) {
    this.unopened = new UnopenedFiles(session, () => this.opened.keys());
  }

  get(uri: string): OpenDocument | undefined {
    return this.opened.get(uri) ?? [...this.opened.values()].find((open) => normalUri(open.uri) === normalUri(uri));
  }

  open(item: TextDocumentItem): void {
    this.opened.get(item.uri)?.close();
    this.opened.set(item.uri, new OpenDocument(this.session, item));
    this.unopened.giveWayTo(item.uri);
  }

  close(uri: string): void {
    const document = this.get(uri);
    if (!document) return;
    document.close();
    this.opened.delete(document.uri);
    this.session.publish(document.uri, []);
    this.unopened.refresh(uri);
  }

  async symbols(): Promise<SymbolInformation[]> {
    const unopened = await this.unopened.symbols();
    // An earlier version of a file, which a diff has opened, is no part of the workspace.
    const open = [...this.opened.values()]
      .filter(({ uri }) => !uri.startsWith("git:"))
      .flatMap(({ uri, lines, analysis }) => toFlatSymbols(uri, lines, outline(analysis)));
    return [...open, ...unopened];
  }
}

/** The documents that the client has open. Edits that are waiting are merged, and only the latest text is checked. */
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type TextDocumentContentChangeEvent,
  type TextDocumentItem,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Document } from "../analysis/document";
import { diagnosticsOf } from "../explain/diagnostics";
import { toDiagnostic } from "./convert";
import { nextTurn, Progress, runSlice, throwIfCancelled, type Session } from "./session";

export class OpenDocument {
  readonly uri: string;
  readonly lines: TextDocument;
  private readonly document: Document;
  private edits = 0;
  private closed = false;
  private checking = false;

  constructor(
    private readonly session: Session,
    { uri, languageId, version, text }: TextDocumentItem,
  ) {
    this.uri = uri;
    this.lines = TextDocument.create(uri, languageId, version, text);
    this.document = new Document("", { onInternalError: session.logFailure });
    this.check();
  }

  /** The analysis of the latest text. It does its work on demand. */
  get analysis(): Document {
    this.document.update(this.lines.getText());
    return this.document;
  }

  change(changes: TextDocumentContentChangeEvent[], version: number): void {
    TextDocument.update(this.lines, changes, version);
    this.edits++;
    this.check();
  }

  close(): void {
    this.closed = true;
  }

  /** Checks as far as `offset` and no further, a slice at a time. */
  async checkedThrough(offset: number, token: CancellationToken): Promise<Document> {
    const { analysis } = this;
    await this.inSlices(() => !analysis.isCheckedThrough(offset) && analysis.step(), token);
    return analysis;
  }

  /** Repeats `step` for a request, which fails if it is cancelled or the text changes meanwhile. */
  async inSlices(step: () => boolean, token: CancellationToken): Promise<void> {
    const { edits } = this;
    while (runSlice(step)) {
      await nextTurn();
      throwIfCancelled(token);
      if (this.edits !== edits || this.closed)
        throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed.");
    }
  }

  private check(): void {
    if (this.checking) return;
    this.checking = true;
    const progress = new Progress(this.session, `Checking ${this.uri.slice(this.uri.lastIndexOf("/") + 1)}`);
    this.checkAndPublish(progress)
      .catch((error: unknown) => {
        this.checking = false;
        this.session.logFailure(error);
      })
      .finally(() => progress.done());
  }

  private async checkAndPublish(progress: Progress): Promise<void> {
    const { session, uri, lines } = this;
    for (let more = true; more; progress.report(this.document.progress)) {
      await session.quiet();
      if (this.closed || session.state !== "running") return;
      const { analysis } = this;
      more = runSlice(() => analysis.step());
    }
    this.checking = false;
    const diagnostics = diagnosticsOf(this.document).map((diagnostic) => toDiagnostic(session, uri, lines, diagnostic));
    await session.connection.sendDiagnostics({ uri, version: lines.version, diagnostics });
  }
}

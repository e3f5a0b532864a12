/** The documents that the client has open. Edits that are waiting are merged, and only the latest text is checked. */
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type TextDocumentContentChangeEvent,
  type TextDocumentItem,
} from "vscode-languageserver";
import { Document } from "../analysis/document";
import { diagnosticsOf } from "../explain/diagnostics";
import { spanOf } from "../features/positions";
import { changedRange, combine, type ChangedRange } from "../syntax/text-change";
import { ChunkedText } from "./chunked-text";
import { toDiagnostic } from "./convert";
import { nextTurn, Progress, runSlice, throwIfCancelled, type Session } from "./session";

export class OpenDocument {
  readonly uri: string;
  lines: ChunkedText;
  private version: number;
  /** All that has changed since the analysis last saw the text. */
  private pending: ChangedRange | undefined;
  private readonly document: Document;
  private edits = 0;
  private closed = false;
  private checking = false;

  constructor(
    private readonly session: Session,
    { uri, version, text }: TextDocumentItem,
  ) {
    this.uri = uri;
    this.version = version;
    this.lines = ChunkedText.of(text);
    this.pending = { start: 0, oldEnd: 0, newEnd: text.length };
    this.document = new Document("", { onInternalError: session.logFailure });
    this.check();
  }

  /** The analysis of the latest text. It does its work on demand. */
  get analysis(): Document {
    const { pending } = this;
    this.pending = undefined;
    if (pending) this.document.edit(this.lines, pending);
    return this.document;
  }

  change(changes: TextDocumentContentChangeEvent[], version: number): void {
    for (const change of changes) {
      const { lines } = this;
      const { start, end } =
        "range" in change && change.range ? spanOf(lines, change.range) : { start: 0, end: lines.length };
      // A client may send far more than has changed, such as the whole text.
      const inner = changedRange(lines.slice(start, end), change.text);
      const range = { start: start + inner.start, oldEnd: start + inner.oldEnd, newEnd: start + inner.newEnd };
      this.lines = lines.replace(range.start, range.oldEnd, change.text.slice(inner.start, inner.newEnd));
      this.pending = this.pending ? combine(this.pending, range) : range;
    }
    this.version = version;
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
    const { session, uri } = this;
    for (let more = true; more; progress.report(this.document.progress)) {
      await session.quiet();
      if (this.closed || session.state !== "running") return;
      const { analysis } = this;
      more = runSlice(() => analysis.step());
    }
    this.checking = false;
    const { lines, version } = this;
    const diagnostics = diagnosticsOf(this.document).map((diagnostic) => toDiagnostic(session, uri, lines, diagnostic));
    await session.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}

/** The documents that the client has open. Edits that are waiting are merged, and only the latest text is checked. */
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type TextDocumentContentChangeEvent,
  type TextDocumentItem,
} from "vscode-languageserver";
import type { Document } from "../../analysis/document";
import { diagnosticsOf } from "../../explain/diagnostics";
import { spanOf } from "../../features/positions";
import { changedRange, combine, type ChangedRange } from "../../syntax/text-change";
import type { Analyses, OpenText } from "./analyses";
import { importPathsOf, WHOLE } from "./checking";
import { ChunkedText } from "./chunked-text";
import { toDiagnostic } from "../convert";
import { Progress, type Session } from "../session";
import type { Sheet, Sheets } from "./sheets";
import type { Steps } from "../steps";

/** What an open document needs of the workspace. */
interface Surroundings {
  readonly session: Session;
  readonly analyses: Analyses;
  readonly sheets: Sheets;
  noteChecked(hasOtherImports: boolean): void;
}

export class OpenDocument implements OpenText {
  readonly uri: string;
  lines: ChunkedText;
  version: number;
  /** All that has changed since the analysis last saw the text. */
  private pending: ChangedRange | undefined;
  private edits = 0;
  private closed = false;
  private checking = false;
  private published = { edits: -1, stamp: 0, diagnostics: "", imports: "" };

  constructor(
    private readonly workspace: Surroundings,
    { uri, version, text }: TextDocumentItem,
  ) {
    this.uri = uri;
    this.version = version;
    this.lines = ChunkedText.of(text);
    workspace.analyses.open(this);
    this.check();
  }

  /** The analysis of the latest text. It does its work on demand. */
  get analysis(): Document {
    return this.workspace.analyses.documentOf(this) as Document;
  }

  /** Whether it is the prelude or a standard module. */
  get isReadOnly(): boolean {
    return this.uri === this.workspace.session.preludeUri || this.analysis.file?.isStandard === true;
  }

  get sheet(): Sheet {
    return this.workspace.sheets.at(this.uri, this.lines);
  }

  takeChanges(): ChangedRange | undefined {
    const { pending } = this;
    this.pending = undefined;
    return pending;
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
    this.workspace.analyses.noteEdit(this);
    this.check();
  }

  close(): void {
    this.closed = true;
    this.workspace.analyses.close(this);
  }

  /** Checks as far as `offset` and no further, a slice at a time. */
  async checkedThrough(offset: number, token: CancellationToken): Promise<Document> {
    return (await this.forRequest(this.stepsThrough(offset), token)) as Document;
  }

  /** Takes the steps for a request, which fails if it is cancelled or the text changes meanwhile. */
  forRequest<Result>(steps: Steps<Result>, token: CancellationToken): Promise<Result> {
    const { edits } = this;
    return this.workspace.session.forRequest(steps, token, () => {
      if (this.edits !== edits || this.closed)
        throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed.");
    });
  }

  /** Brings the published problems up to date, in the background. */
  check(): void {
    if (this.checking) return;
    this.checking = true;
    const { session } = this.workspace;
    const progress = new Progress(session, `Checking ${this.uri.slice(this.uri.lastIndexOf("/") + 1)}`);
    session
      .inBackground(this.checkAndPublish(), "urgent", () => this.closed || progress.report(this.analysis.progress))
      .catch((error: unknown) => {
        this.checking = false;
        session.logFailure(error);
      })
      .finally(() => progress.done());
  }

  private stepsThrough(offset: number): Steps<Document | undefined> {
    const { analyses } = this.workspace;
    return analyses.checking.through(() => analyses.documentOf(this), offset);
  }

  private *checkAndPublish(): Steps<void> {
    const document = yield* this.stepsThrough(WHOLE);
    if (!document) return;
    const { workspace, uri, version, edits, sheet, published: last } = this;
    const { session, analyses } = workspace;
    const stamp = analyses.checking.stampOf(document);
    if (edits !== last.edits || stamp !== last.stamp) {
      analyses.catalog.noteChanged(document);
      const diagnostics = diagnosticsOf(document).map((diagnostic) => toDiagnostic(session, sheet, diagnostic));
      this.published = {
        edits,
        stamp,
        diagnostics: JSON.stringify(diagnostics),
        imports: importPathsOf(document).join(),
      };
      if (edits !== last.edits || this.published.diagnostics !== last.diagnostics)
        session.connection.sendDiagnostics({ uri, version, diagnostics }).catch(session.logFailure);
    }
    workspace.noteChecked(this.published.imports !== last.imports);
    this.checking = false;
  }
}

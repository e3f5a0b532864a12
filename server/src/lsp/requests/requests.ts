/** Turns a feature into a request handler. A document that is not open gets the answer `null`. */
import type {
  CancellationToken,
  Range,
  TextDocumentIdentifier,
  TextDocumentPositionParams,
} from "vscode-languageserver";
import type { Document } from "../../analysis/document";
import { spanOf } from "../../features/positions";
import type { Span } from "../../syntax/tree";
import { WHOLE } from "../workspace/checking";
import type { OpenDocument } from "../workspace/open-documents";
import type { Session } from "../session";
import type { Workspace } from "../workspace/workspace";

export interface Subject {
  readonly open: OpenDocument;
  readonly document: Document;
  readonly token: CancellationToken;
}

type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result | null>;
type Answer<Result> = Result | undefined | Promise<Result | undefined>;

export class Requests {
  constructor(
    readonly session: Session,
    readonly workspace: Workspace,
  ) {}

  /** For an answer that depends on the whole document. */
  ofDocument<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    answer: (subject: Subject, params: Params) => Answer<Result>,
  ): Handler<Params, Result> {
    return this.after(() => WHOLE, answer);
  }

  /** For an answer that needs only the items up to a position, unless `whole` is set. */
  atPosition<Params extends TextDocumentPositionParams, Result>(
    answer: (subject: Subject, offset: number, params: Params) => Answer<Result>,
    whole = false,
  ): Handler<Params, Result> {
    return this.after(
      ({ lines }, { position }) => (whole ? WHOLE : lines.offsetAt(position)),
      (subject, params) => {
        const { lines } = subject.open;
        return params.position.line < lines.lineCount
          ? answer(subject, lines.offsetAt(params.position), params)
          : undefined;
      },
    );
  }

  inRange<Params extends { textDocument: TextDocumentIdentifier; range: Range }, Result>(
    answer: (subject: Subject, span: Span, params: Params) => Answer<Result>,
    whole = false,
  ): Handler<Params, Result> {
    return this.after(
      ({ lines }, { range }) => (whole ? WHOLE : spanOf(lines, range).end),
      (subject, params) => answer(subject, spanOf(subject.open.lines, params.range), params),
    );
  }

  private after<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    needed: (open: OpenDocument, params: Params) => number,
    answer: (subject: Subject, params: Params) => Answer<Result>,
  ): Handler<Params, Result> {
    return this.session.guard(async (params: Params, token) => {
      const open = this.workspace.get(params.textDocument.uri);
      if (!open) return null;
      const document = await open.checkedThrough(needed(open, params), token);
      return (await answer({ open, document, token }, params)) ?? null;
    });
  }
}

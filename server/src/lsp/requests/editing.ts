/** The requests that help to change a document. */
import * as lsp from "vscode-languageserver";
import type { Document } from "../../analysis/document";
import { quickFixes, refactorings, type CodeAction } from "../../features/rewriting/code-actions";
import { breaksImporters, changesSoundExport } from "../../features/fixes/importers";
import { formattingSteps, type Formatting } from "../../features/formatting/format";
import { importFixes, unboundNamesIn, unusedImportFixes } from "../../features/imports/import-fixes";
import { signatureHelp } from "../../features/typing/signature";
import { toDiagnostic, toTextEdit, toWorkspaceEdit } from "../convert";
import type { OpenDocument } from "../workspace/open-documents";
import type { Requests } from "./requests";
import type { Session } from "../session";
import type { Steps } from "../steps";

/** For clients that take commands but not code actions with edits. */
export const APPLY_EDIT_COMMAND = "rt.applyEdit";

export function serveEditing(requests: Requests): void {
  const { session, workspace } = requests;
  const { connection } = session;

  connection.onSignatureHelp(
    requests.atPosition(({ document }, offset) => {
      const help = signatureHelp(document, offset);
      if (!help) return undefined;
      const { label, active, comment } = help;
      const byOffsets =
        session.textCapabilities.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport;
      const parameters = help.parameters.map(({ start, end }): lsp.ParameterInformation => ({
        label: byOffsets ? [start, end] : label.slice(start, end),
      }));
      return {
        signatures: [{ label, parameters, ...(comment ? { documentation: comment } : {}) }],
        activeSignature: 0,
        activeParameter: active,
      };
    }),
  );

  connection.onDocumentFormatting(
    requests.ofDocument(async ({ document, open, token }) => {
      const { edits } = await open.forRequest(formatted(document), token);
      return edits.map((edit) => toTextEdit(open.lines, edit));
    }),
  );

  connection.onCodeAction(
    requests.inRange(async ({ document, open, token }, span, { context }) => {
      if (open.isReadOnly) return [];
      const isWanted = (kind: string): boolean =>
        context?.only?.some((only) => only === "" || `${kind}.`.startsWith(`${only}.`)) ?? true;
      const wantsFixes = isWanted(lsp.CodeActionKind.QuickFix);
      // Any file of the workspace may export a name that is unbound.
      if (wantsFixes && unboundNamesIn(document, span).length > 0)
        await open.forRequest(workspace.allDocuments(), token);
      let mending = wantsFixes ? quickFixes(document, span) : [];
      if (mending.some((fix) => changesSoundExport(document, fix))) {
        const others = await open.forRequest(workspace.allDocuments(), token);
        mending = mending.filter((fix) => !breaksImporters(document, fix, others));
      }
      const fixes = wantsFixes
        ? [
            ...importFixes(document, span, workspace.offersTo(document)),
            ...mending,
            ...unusedImportFixes(document, span),
          ]
        : [];
      const rewrites = isWanted(lsp.CodeActionKind.RefactorRewrite) ? refactorings(document, span) : [];
      return [...fixes, ...rewrites].map((action, index, all) =>
        toCodeAction(
          session,
          open,
          action,
          !all.slice(0, index).some(({ mends }) => mends?.span.start === action.mends?.span.start),
        ),
      );
    }, true),
  );

  connection.onExecuteCommand(
    session.guard(async ({ command, arguments: given }) => {
      if (command !== APPLY_EDIT_COMMAND || !lsp.WorkspaceEdit.is(given?.[0]))
        throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, "There is no such command.");
      await connection.workspace.applyEdit(given[0]);
      return null;
    }),
  );
}

/** Another request may try out an edit during a pause, which replaces items. The work then starts again. */
function* formatted(document: Document): Steps<Formatting> {
  const steps = formattingSteps(document);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    const { parsed } = document.work;
    yield;
    if (document.work.parsed !== parsed) return yield* formatted(document);
  }
}

function toCodeAction(
  session: Session,
  { uri, lines, sheet }: OpenDocument,
  { title, edits, mends }: CodeAction,
  isFirst: boolean,
): lsp.CodeAction | lsp.Command {
  const edit = toWorkspaceEdit(uri, lines, edits);
  const supports = session.textCapabilities.codeAction;
  if (!supports?.codeActionLiteralSupport && session.client.capabilities.workspace?.applyEdit)
    return { title, command: APPLY_EDIT_COMMAND, arguments: [edit] };
  if (!mends) return { title, kind: lsp.CodeActionKind.RefactorRewrite, edit };
  const diagnostics = [toDiagnostic(session, sheet, mends)];
  return {
    title,
    kind: lsp.CodeActionKind.QuickFix,
    diagnostics,
    edit,
    ...(isFirst && supports?.isPreferredSupport ? { isPreferred: true } : {}),
  };
}

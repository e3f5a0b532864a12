/** The requests that help to change a document. */
import * as lsp from "vscode-languageserver";
import { quickFixes, refactorings, type CodeAction } from "../features/rewriting/code-actions";
import { complete } from "../features/typing/completion";
import type { Suggestion } from "../features/typing/suggestion";
import { format } from "../features/formatting/format";
import { rangeOf } from "../features/positions";
import { rename, renameTarget, type Refusal } from "../features/rewriting/rename";
import { signatureHelp } from "../features/typing/signature";
import { toDiagnostic, toTextEdit, toWorkspaceEdit } from "./convert";
import type { OpenDocument } from "./open-documents";
import type { Requests } from "./requests";
import type { Session } from "./session";

/** For clients that take commands but not code actions with edits. */
export const APPLY_EDIT_COMMAND = "rt.applyEdit";

const COMPLETION_KINDS: Readonly<Record<Suggestion["sort"], lsp.CompletionItemKind>> = {
  variable: lsp.CompletionItemKind.Variable,
  function: lsp.CompletionItemKind.Function,
  constructor: lsp.CompletionItemKind.EnumMember,
  field: lsp.CompletionItemKind.Field,
  type: lsp.CompletionItemKind.Class,
  typeParameter: lsp.CompletionItemKind.Class,
  keyword: lsp.CompletionItemKind.Keyword,
  symbol: lsp.CompletionItemKind.Value,
};

function unlessRefused<T extends object>(outcome: T | Refusal): T {
  if ("reason" in outcome) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, outcome.reason);
  return outcome;
}

export function serveEditing(requests: Requests): void {
  const { session } = requests;
  const { connection } = session;

  connection.onCompletion(
    requests.atPosition(({ document, open }, offset) => {
      const { span, suggestions, truncated } = complete(document, offset);
      const range = rangeOf(open.lines, span);
      const items = suggestions.map(
        ({ label, sort, detail, comment, insert = label, reindentation }, rank): lsp.CompletionItem => ({
          label,
          kind: COMPLETION_KINDS[sort],
          sortText: String(rank).padStart(4, "0"),
          textEdit: { range, newText: insert },
          ...(reindentation ? { additionalTextEdits: reindentation.map((edit) => toTextEdit(open.lines, edit)) } : {}),
          ...(label === "◆" ? { filterText: "fresh" } : label === "∅" ? { filterText: "empty" } : {}),
          ...(detail ? { detail } : {}),
          ...(comment ? { documentation: comment } : {}),
        }),
      );
      return { isIncomplete: truncated, items };
    }),
  );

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

  connection.onPrepareRename(
    requests.atPosition(({ document, open }, offset) =>
      rangeOf(open.lines, unlessRefused(renameTarget(document, offset)).span),
    ),
  );
  connection.onRenameRequest(
    requests.atPosition(({ document, open }, offset, { newName }) => {
      const isPrelude = open.uri === session.preludeUri;
      return toWorkspaceEdit(
        open.uri,
        open.lines,
        unlessRefused(isPrelude ? { reason: "The prelude is read-only." } : rename(document, offset, newName)),
      );
    }, true),
  );

  connection.onDocumentFormatting(
    requests.ofDocument(({ document, open }) => format(document).map((edit) => toTextEdit(open.lines, edit))),
  );

  connection.onCodeAction(
    requests.inRange(({ document, open }, span, { context }) => {
      const isWanted = (kind: string): boolean =>
        context?.only?.some((only) => only === "" || `${kind}.`.startsWith(`${only}.`)) ?? true;
      const fixes = isWanted(lsp.CodeActionKind.QuickFix) ? quickFixes(document, span) : [];
      const rewrites = isWanted(lsp.CodeActionKind.RefactorRewrite) ? refactorings(document, span) : [];
      return [...fixes, ...rewrites].map((action, index, all) =>
        toCodeAction(session, open, action, all[index - 1]?.mends !== action.mends),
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

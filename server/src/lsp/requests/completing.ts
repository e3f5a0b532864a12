/** The request for completions. */
import * as lsp from "vscode-languageserver";
import { STANDARD_PREFIX } from "../../analysis/standard-modules";
import { pathAt, suggestPaths, type PathInProgress } from "../../features/imports/import-completion";
import { rangeOf } from "../../features/positions";
import { complete, type Completions } from "../../features/typing/completion";
import type { Suggestion } from "../../features/typing/suggestion";
import type { Span } from "../../syntax/tree";
import { toTextEdit } from "../convert";
import { uriBeside } from "../file-systems/file-system";
import type { OpenDocument } from "../workspace/open-documents";
import type { Requests } from "./requests";
import type { Workspace } from "../workspace/workspace";

/** These start a completion only in the path of an import. */
export const PATH_TRIGGERS = ['"', "/"];

const KINDS: Readonly<Record<Suggestion["sort"], lsp.CompletionItemKind>> = {
  variable: lsp.CompletionItemKind.Variable,
  function: lsp.CompletionItemKind.Function,
  constructor: lsp.CompletionItemKind.EnumMember,
  field: lsp.CompletionItemKind.Field,
  type: lsp.CompletionItemKind.Class,
  typeParameter: lsp.CompletionItemKind.Class,
  keyword: lsp.CompletionItemKind.Keyword,
  module: lsp.CompletionItemKind.Module,
  folder: lsp.CompletionItemKind.Folder,
  symbol: lsp.CompletionItemKind.Value,
};

export function serveCompletion(requests: Requests): void {
  const { session, workspace } = requests;
  session.connection.onCompletion(
    requests.atPosition(async ({ document, open }, offset, { context }) => {
      const path = pathAt(document, offset);
      if (open.isReadOnly || (!path && PATH_TRIGGERS.includes(context?.triggerCharacter ?? ""))) return undefined;
      const { lines } = open;
      const { span, suggestions, truncated } = path
        ? await completePath(workspace, open, path)
        : complete(document, offset, workspace.offersTo(document));
      return { isIncomplete: truncated, items: suggestions.map((each, rank) => toItem(lines, span, each, rank)) };
    }),
  );
}

async function completePath(
  { session, analyses }: Workspace,
  open: OpenDocument,
  { folder, span }: PathInProgress,
): Promise<Completions> {
  const own = analyses.cache.realUri(open.uri);
  const uri = folder.startsWith("/") || folder.startsWith(STANDARD_PREFIX) ? undefined : uriBeside(own, `${folder}.`);
  const entries = uri === undefined ? [] : await session.files.entries(uri);
  const others = entries.filter(({ name }) => uriBeside(own, folder + name) !== own);
  return { span, suggestions: suggestPaths(folder, others), truncated: false };
}

function toItem(lines: OpenDocument["lines"], span: Span, suggestion: Suggestion, rank: number): lsp.CompletionItem {
  const { label, sort, comment, insert = label, reindentation = [], importing } = suggestion;
  // Two edits may not start at one place.
  const isJoined = importing?.edit.start === span.start;
  const others = [...(importing && !isJoined ? [importing.edit] : []), ...reindentation];
  const filterText = suggestion.filter ?? (label === "◆" ? "fresh" : label === "∅" ? "empty" : undefined);
  const from = importing && `from ${JSON.stringify(importing.path)}`;
  const detail = suggestion.detail ?? (from && `import ${from}`);
  return {
    label,
    kind: KINDS[sort],
    sortText: String(rank).padStart(4, "0"),
    textEdit: { range: rangeOf(lines, span), newText: isJoined ? importing.edit.text + insert : insert },
    ...(others.length > 0 ? { additionalTextEdits: others.map((edit) => toTextEdit(lines, edit)) } : {}),
    ...(importing ? { labelDetails: { description: importing.path } } : {}),
    ...(filterText ? { filterText } : {}),
    ...(detail ? { detail } : {}),
    ...(comment ? { documentation: comment } : {}),
  };
}

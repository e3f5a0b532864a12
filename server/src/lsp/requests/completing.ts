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

/** A longer list leaves out what the client can fill in, or can ask for later. */
const SHORT_LIST = 100;
const DESCRIPTION = ["detail", "documentation"];

export function serveCompletion(requests: Requests): void {
  const { session, workspace } = requests;
  /** The list that was sent last, if its entries are yet to be described. */
  let last: { readonly list: number; readonly suggestions: readonly Suggestion[] } = { list: 0, suggestions: [] };

  session.connection.onCompletionResolve(
    session.guard((item: lsp.CompletionItem) => {
      const suggestion = item.data === last.list ? last.suggestions[Number(item.sortText)] : undefined;
      return suggestion ? { ...item, ...descriptionOf(suggestion) } : item;
    }),
  );

  session.connection.onCompletion(
    requests.atPosition(async ({ document, open }, offset, { context }) => {
      const path = pathAt(document, offset);
      if (open.isReadOnly || (!path && PATH_TRIGGERS.includes(context?.triggerCharacter ?? ""))) return undefined;
      const { lines } = open;
      const { span, suggestions, truncated } = path
        ? await completePath(workspace, open, path)
        : complete(document, offset, workspace.offersTo(document));
      const { completionItem, completionList } = session.textCapabilities.completion ?? {};
      const items = suggestions.map((each, rank) => toItem(lines, span, each, rank));
      const isDeferred =
        suggestions.length > SHORT_LIST &&
        DESCRIPTION.every((each) => completionItem?.resolveSupport?.properties.includes(each));
      last = { list: last.list + 1, suggestions: isDeferred ? suggestions : [] };
      items.forEach((item, rank) =>
        Object.assign(item, isDeferred ? { data: last.list } : descriptionOf(suggestions[rank] as Suggestion)),
      );

      const range = rangeOf(lines, span);
      if (suggestions.length > SHORT_LIST && completionList?.itemDefaults?.includes("editRange"))
        return { isIncomplete: truncated, itemDefaults: { editRange: range }, items };
      return {
        isIncomplete: truncated,
        items: items.map(({ textEditText, ...item }) => ({
          ...item,
          textEdit: { range, newText: textEditText ?? item.label },
        })),
      };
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
  const { label, sort, insert = label, reindentation = [], importing } = suggestion;
  const item: lsp.CompletionItem = { label, kind: KINDS[sort], sortText: String(rank).padStart(4, "0") };
  // Two edits may not start at one place.
  const isJoined = importing?.edit.start === span.start;
  const text = isJoined ? importing.edit.text + insert : insert;
  if (text !== label) item.textEditText = text;
  const others = importing && !isJoined ? [importing.edit, ...reindentation] : reindentation;
  if (others.length > 0) item.additionalTextEdits = others.map((edit) => toTextEdit(lines, edit));
  if (importing) item.labelDetails = { description: importing.path };
  const filterText = suggestion.filter ?? (label === "◆" ? "fresh" : label === "∅" ? "empty" : undefined);
  if (filterText) item.filterText = filterText;
  return item;
}

function descriptionOf({
  detail,
  comment,
  importing,
}: Suggestion): Pick<lsp.CompletionItem, "detail" | "documentation"> {
  return { detail: detail ?? (importing && `import from ${JSON.stringify(importing.path)}`), documentation: comment };
}

/** The requests that only look at a document. */
import * as lsp from "vscode-languageserver";
import { derivationAt } from "../features/views/derivation";
import { inlayHints } from "../features/reading/hints";
import { hover } from "../features/reading/hover";
import { rangeOf } from "../features/positions";
import { reachabilityAt } from "../features/views/reachability";
import { referencesAt } from "../features/reading/references";
import { semanticTokens, TOKEN_MODIFIERS, TOKEN_TYPES } from "../features/reading/semantic-tokens";
import { folds, outline, selections } from "../features/reading/structure";
import type { PlaceInView } from "../features/views/view-models";
import type { Span } from "../syntax/tree";
import { toDocumentSymbol, toFlatSymbols, toHover, toTextEdit } from "./convert";
import type { Requests, Subject } from "./requests";
import type { Settings } from "./settings";

const MOST_WORKSPACE_SYMBOLS = 1_000;

export function serveReading(requests: Requests, settings: Settings): void {
  const { session } = requests;
  const { connection } = session;

  connection.onHover(
    requests.atPosition(({ document, open }, offset) => {
      const found = hover(document, offset);
      return found && toHover(session, open.lines, found);
    }),
  );

  connection.onDocumentHighlight(
    requests.atPosition(
      ({ document, open }, offset) =>
        referencesAt(document, offset).map(({ span, isDeclaration }) => ({
          range: rangeOf(open.lines, span),
          kind: isDeclaration ? lsp.DocumentHighlightKind.Write : lsp.DocumentHighlightKind.Read,
        })),
      true,
    ),
  );

  connection.languages.inlayHint.on(
    requests.inRange(({ document, open }, span) =>
      inlayHints(document, span, settings.hints).map(({ offset, label, tooltip, edit }) => ({
        position: open.lines.positionAt(offset),
        label,
        kind: lsp.InlayHintKind.Type,
        ...(tooltip ? { tooltip } : {}),
        ...(edit ? { textEdits: [toTextEdit(open.lines, edit)] } : {}),
      })),
    ),
  );

  const tokensOrNone =
    <Params>(handle: (params: Params, token: lsp.CancellationToken) => Promise<lsp.SemanticTokens | null>) =>
    async (params: Params, token: lsp.CancellationToken): Promise<lsp.SemanticTokens> =>
      (await handle(params, token)) ?? { data: [] };
  connection.languages.semanticTokens.on(
    tokensOrNone(
      requests.ofDocument((subject) => encodeTokens(subject, { start: 0, end: subject.document.text.length })),
    ),
  );
  connection.languages.semanticTokens.onRange(tokensOrNone(requests.inRange(encodeTokens)));

  connection.onRequest(
    "rt/reachability",
    requests.atPosition(({ document, open }, offset) =>
      reachabilityAt(document, offset, (span): PlaceInView => {
        const { uri, range } = open.sheet.locate(span);
        return uri === open.uri ? range : { ...range, uri };
      }),
    ),
  );
  connection.onRequest(
    "rt/derivation",
    requests.inRange(({ document, open }, selection) =>
      derivationAt(document, selection, (span) => rangeOf(open.lines, span)),
    ),
  );
  serveStructure(requests);
}

function serveStructure(requests: Requests): void {
  const { session, workspace } = requests;
  const { connection } = session;

  connection.onDocumentSymbol(
    requests.ofDocument(({ document, open }) =>
      session.textCapabilities.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? outline(document).map((entry) => toDocumentSymbol(open.lines, entry))
        : toFlatSymbols(open.uri, open.lines, outline(document)),
    ),
  );

  connection.onWorkspaceSymbol(
    session.guard(async ({ query }) =>
      (await workspace.symbols())
        .filter(({ name }) => hasInOrder(name.toLowerCase(), query.normalize("NFC").toLowerCase()))
        .slice(0, MOST_WORKSPACE_SYMBOLS),
    ),
  );

  connection.onFoldingRanges(
    requests.ofDocument(({ document, open }) =>
      folds(document, open.lines)
        .slice(0, session.textCapabilities.foldingRange?.rangeLimit)
        .map(({ startLine, endLine, isComment }) => ({
          startLine,
          endLine,
          ...(isComment ? { kind: lsp.FoldingRangeKind.Comment } : {}),
        })),
    ),
  );

  connection.onSelectionRanges(
    requests.ofDocument(({ document, open: { lines } }, { positions }) =>
      positions.flatMap(
        (position) =>
          selections(document, lines.offsetAt(position)).reduceRight<lsp.SelectionRange | undefined>(
            (parent, span) => ({ range: rangeOf(lines, span), ...(parent ? { parent } : {}) }),
            undefined,
          ) ?? [],
      ),
    ),
  );
}

function hasInOrder(name: string, letters: string): boolean {
  let from = 0;
  return [...letters].every((letter) => (from = name.indexOf(letter, from) + 1) > 0);
}

async function encodeTokens({ document, open, token }: Subject, range: Span): Promise<lsp.SemanticTokens> {
  const waiting = document.itemsIn(range).toReversed();
  await open.inSlices(() => {
    const item = waiting.pop();
    return item !== undefined && document.inspect(item) !== undefined;
  }, token);
  const builder = new lsp.SemanticTokensBuilder();
  for (const { span, type, modifiers } of semanticTokens(document, range)) {
    const { line, character } = open.lines.positionAt(span.start);
    const bits = modifiers.reduce((all, modifier) => all | (1 << TOKEN_MODIFIERS.indexOf(modifier)), 0);
    builder.push(line, character, span.end - span.start, TOKEN_TYPES.indexOf(type), bits);
  }
  return { data: builder.build().data };
}

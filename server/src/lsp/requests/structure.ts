/** The requests about a document's structure: symbols, folding ranges and selection ranges. */
import * as lsp from "vscode-languageserver";
import { rangeOf } from "../../features/positions";
import { folds } from "../../features/reading/folds";
import { selections } from "../../features/reading/selections";
import type { Requests, Subject } from "./requests";
import { gathered } from "../steps";
import { documentSymbols, flatSymbols } from "../symbols";

const MOST_WORKSPACE_SYMBOLS = 1_000;

export function serveStructure(requests: Requests): void {
  const { session, workspace } = requests;
  const { connection } = session;
  const all = <T>({ open, token }: Subject, parts: Iterable<readonly T[]>): Promise<T[]> =>
    open.forRequest(gathered(parts), token);

  connection.onDocumentSymbol(
    requests.ofDocument(async (subject) => {
      const { document, open } = subject;
      const symbols = await all(subject, documentSymbols(document, open.lines));
      return session.textCapabilities.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? symbols
        : flatSymbols(open.uri, symbols);
    }),
  );

  connection.onWorkspaceSymbol(
    session.guard(async ({ query }) =>
      (await workspace.symbols())
        .filter(({ name }) => hasInOrder(name.toLowerCase(), query.normalize("NFC").toLowerCase()))
        .slice(0, MOST_WORKSPACE_SYMBOLS),
    ),
  );

  connection.onFoldingRanges(
    requests.ofDocument(async (subject) =>
      (await all(subject, folds(subject.document, subject.open.lines)))
        .slice(0, session.textCapabilities.foldingRange?.rangeLimit)
        .map(({ startLine, endLine, isComment }) =>
          isComment ? { startLine, endLine, kind: lsp.FoldingRangeKind.Comment } : { startLine, endLine },
        ),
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

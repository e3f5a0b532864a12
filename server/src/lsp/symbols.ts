/** The outline as the protocol's symbols. */
import { SymbolKind, type DocumentSymbol, type Range, type SymbolInformation } from "vscode-languageserver";
import type { Document } from "../analysis/document";
import { rangeOf, type Positions } from "../features/positions";
import { outlineOf, type OutlineEntry } from "../features/reading/outline";
import { Shares } from "../features/shares";

const KINDS: Readonly<Record<OutlineEntry["sort"], SymbolKind>> = {
  function: SymbolKind.Function,
  value: SymbolKind.Variable,
  type: SymbolKind.Class,
  data: SymbolKind.Enum,
  constructor: SymbolKind.EnumMember,
  field: SymbolKind.Field,
};

/** Most edits add no line, so the symbols stay where they were last put: `line` lines down. */
const SHARES = new Shares((item, positions) => ({
  symbols: outlineOf(item).map((entry) => toSymbol(positions, entry)),
  line: 0,
}));

/** Those of one item at a time. */
export function* documentSymbols(document: Document, lines: Positions): Iterable<DocumentSymbol[]> {
  for (const item of document.parsedItems()) {
    const { share, line } = SHARES.of(item, lines, document);
    if (line !== share.line) share.symbols = share.symbols.map((symbol) => movedDown(symbol, line - share.line));
    share.line = line;
    yield share.symbols;
  }
}

export function flatSymbols(
  uri: string,
  symbols: readonly DocumentSymbol[],
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, ...(containerName ? { containerName } : {}) },
    ...flatSymbols(uri, children, name),
  ]);
}

export function workspaceSymbols(uri: string, document: Document, lines: Positions): SymbolInformation[] {
  return flatSymbols(
    uri,
    document
      .parsedItems()
      .flatMap(outlineOf)
      .map((entry) => toSymbol(lines, entry)),
  );
}

function toSymbol(positions: Positions, { name, sort, span, nameSpan, children }: OutlineEntry): DocumentSymbol {
  const [range, selectionRange] = [rangeOf(positions, span), rangeOf(positions, nameSpan)];
  return {
    name,
    kind: KINDS[sort],
    range,
    selectionRange,
    children: children.map((child) => toSymbol(positions, child)),
  };
}

function movedDown({ name, kind, range, selectionRange, children }: DocumentSymbol, lines: number): DocumentSymbol {
  return {
    name,
    kind,
    range: rangeMovedDown(range, lines),
    selectionRange: rangeMovedDown(selectionRange, lines),
    children: children?.map((child) => movedDown(child, lines)),
  };
}

function rangeMovedDown({ start, end }: Range, lines: number): Range {
  return {
    start: { line: start.line + lines, character: start.character },
    end: { line: end.line + lines, character: end.character },
  };
}

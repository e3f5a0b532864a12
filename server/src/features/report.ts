/** The outcome of checking a text as plain data: what `rt check --format json` prints and the package's API returns. */
import type { Diagnostic, TypedStatement } from "../../../api";
import type { Document } from "../analysis/document";
import { ScopePlace } from "../analysis/inspection";
import type { Item } from "../analysis/item";
import { messageOf } from "../explain/diagnostic";
import { diagnosticsOf } from "../explain/diagnostics";
import { printQualified } from "../types/print";
import { linesOf, rangeOf } from "./positions";

export function reportDiagnostics(document: Document): Diagnostic[] {
  const lines = linesOf(document.isTooLong ? "" : document.text);
  return diagnosticsOf(document).map((diagnostic) => ({
    code: diagnostic.code,
    severity: diagnostic.severity,
    message: messageOf(diagnostic),
    range: rangeOf(lines, diagnostic.span),
    related: diagnostic.related.map(({ message, span }) => ({ message, range: rangeOf(lines, span) })),
  }));
}

/** The type of a checked `let`, `def` or expression, as it would be written just before it. */
export function printedTypeOf(document: Document, item: Item): string | undefined {
  const value = item.checked?.value;
  return value && printQualified(value, new ScopePlace(document, item.start));
}

export function reportTypes(document: Document): TypedStatement[] {
  const lines = linesOf(document.text);
  return document.finish().items.flatMap((item) => {
    const type = printedTypeOf(document, item);
    const name = item.statement.kind === "definition" ? item.statement.name.text : null;
    return type === undefined ? [] : [{ name, range: rangeOf(lines, item), type }];
  });
}

/** The outcome of checking a text as plain data: what `rt check --format json` prints and the package's API returns. */
import type { Diagnostic, TypedStatement } from "../../../api";
import type { Document } from "../analysis/document";
import { ScopePlace } from "../analysis/inspection";
import type { Item } from "../analysis/item";
import { messageOf } from "../explain/diagnostic";
import { diagnosticsOf } from "../explain/diagnostics";
import type { SourceFile } from "../syntax/tree";
import { printQualified } from "../types/print";
import { linesOf, rangeOf, type Lines } from "./positions";

export function reportDiagnostics(document: Document): Diagnostic[] {
  const lines = linesOf(document.isTooLong ? "" : document.text);
  const others = new Map<SourceFile, Lines>();
  const linesIn = (file: SourceFile): Lines =>
    others.get(file) ?? (others.set(file, linesOf(file.text())).get(file) as Lines);
  return diagnosticsOf(document).map((diagnostic) => ({
    code: diagnostic.code,
    severity: diagnostic.severity,
    message: messageOf(diagnostic),
    range: rangeOf(lines, diagnostic.span),
    related: diagnostic.related.map(({ message, span }) =>
      span.file && span.file !== document.file
        ? { message, path: span.file.path, range: rangeOf(linesIn(span.file), span) }
        : { message, range: rangeOf(lines, span) },
    ),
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

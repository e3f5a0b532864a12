/** The outcome of checking a text as plain data: what `rt check --format json` prints and the package's API returns. */
import type { Diagnostic, TypedStatement } from "../../../api";
import type { Document } from "../analysis/document";
import { ScopePlace } from "../analysis/inspection";
import type { Item } from "../analysis/item";
import { isWarning } from "../checker/core/problem";
import { variableOf } from "../checker/core/scope";
import { messageOf } from "../explain/diagnostic";
import { diagnosticsOf } from "../explain/diagnostics";
import type { SourceFile } from "../syntax/tree";
import { bindsSeveral } from "../syntax/declarations";
import type { Qualified } from "../types/model";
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

export type PrintedType = Pick<TypedStatement, "name" | "type">;

/**
 * The type of a checked expression, or of each name that a `let`, a `def` or a group of them binds, as it would be
 * written just before the statement.
 */
export function printedTypesOf(document: Document, item: Item): PrintedType[] {
  const { statement, checked } = item;
  const print = (value: Qualified): string => printQualified(value, new ScopePlace(document, item.start));
  if (!bindsSeveral(statement)) {
    const name = statement.kind === "definition" ? statement.name.text : null;
    return checked?.value ? [{ name, type: print(checked.value) }] : [];
  }
  if (!checked || checked.problems.some(({ code }) => !isWarning(code))) return [];
  return checked.bindings.flatMap((binding) => {
    const variable = variableOf(binding);
    return variable && !variable.constructs && !variable.type.flawed
      ? [{ name: binding.site.text, type: print(variable) }]
      : [];
  });
}

export function reportTypes(document: Document): TypedStatement[] {
  const lines = linesOf(document.text);
  return document
    .finish()
    .items.flatMap((item) =>
      printedTypesOf(document, item).map(({ name, type }) => ({ name, range: rangeOf(lines, item), type })),
    );
}

/** Tries a fix on the files that import the one which it edits. */
import type { Document } from "../../analysis/document";
import { errorsOf } from "../../explain/diagnostics";
import { applyEdits } from "../rewriting/edits";
import type { Fix } from "./candidate";

/** An export that has an error hides what is wrong with its uses, so a change to it cannot be judged by them. */
export function changesSoundExport(document: Document, { edits }: Fix): boolean {
  const exports = edits.flatMap(({ start }) => document.itemAt(start) ?? []).filter(({ isExported }) => isExported);
  if (exports.length === 0) return false;
  const failing = new Set(errorsOf(document).map(({ span }) => document.itemAt(span.start)));
  return exports.some((item) => !failing.has(item));
}

export function breaksImporters(document: Document, fix: Fix, others: readonly Document[]): boolean {
  if (!changesSoundExport(document, fix)) return false;
  const importers = others.filter((other) => other !== document && other.importItems().length > 0);
  const counts = importers.map((other) => errorsOf(other).length);
  return document.withText(applyEdits(document.text, fix.edits), () =>
    importers.some((other, index) => errorsOf(other).length > (counts[index] as number)),
  );
}

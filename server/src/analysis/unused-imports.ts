/** The imported names that a document never uses. */
import type { Document } from "./document";
import type { Name } from "../syntax/tree";
import { Item } from "./item";

/**
 * By item. A name in braces is used if its value, its type or one of its constructors is.
 * A file that exports nothing is imported to be run.
 */
export function unusedImports(document: Document): Map<Item, Name[]> {
  const imports = document
    .finish()
    .importItems()
    .filter((item) => !item.hasFindings);
  const unused = new Set(imports.flatMap((item) => item.bindings));
  for (const item of document.items) {
    if (unused.size === 0) break;
    // A use may be hidden in a part that did not parse.
    if (item.parseErrors.length > 0) return new Map();
    for (const { binding } of item.dependencies) if (binding) unused.delete(binding);
  }
  const found = new Map<Item, Name[]>();
  for (const item of unused.size > 0 ? imports : []) {
    const usedAt = new Set(item.bindings.filter((binding) => !unused.has(binding)).map(({ site }) => site.start));
    // Of the bindings at one place, the name that is written there is the last.
    const sites = new Map(item.bindings.map(({ site }) => [site.start, site]));
    const names = [...sites.values()].filter(({ start, text }) => !usedAt.has(start) && !text.startsWith("_"));
    if (names.length > 0 && typeof item.imported === "object" && item.imported.exported().length > 0)
      found.set(item, names);
  }
  return found;
}

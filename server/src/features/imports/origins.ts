/** Where a name is declared, if it may have come through an import. */
import { documentOf, type Document } from "../../analysis/document";
import { currentSite, type Item } from "../../analysis/item";
import { importedBy } from "../../analysis/program";
import { variableOf, type Binding } from "../../checker/core/scope";
import type { ImportedName, Name } from "../../syntax/tree";

/** The name that declares what `binding` means, in whatever file. */
export function declarationOf({ site, origin, meaning }: Binding): Name {
  // An edit to the other file moves the meaning's site, and may leave the import as it is.
  return origin ? currentSite(("site" in meaning && meaning.site) || origin) : site;
}

/** The name that gives `binding` its spelling: the one after `as`, or else the declaration. */
export function spellingOf(binding: Binding): Name {
  return binding.origin?.text === binding.site.text ? declarationOf(binding) : binding.site;
}

export function homeOf(document: Document, { home }: Name): Document {
  return home.file ? documentOf(home.file) : document;
}

/** A name in the braces of an import, with the exports that it brings. */
export interface Entry extends ImportedName {
  readonly value: Binding | undefined;
  readonly type: Binding | undefined;
  /** Whether the type would bring the value anyway, as its constructor. */
  readonly impliesValue: boolean;
}

export function entriesOf({ importStatement, imported }: Item): Entry[] {
  if (typeof imported !== "object") return [];
  return (importStatement?.names ?? []).map(({ name, alias }) => {
    const [value, type] = [imported.lookUp("value", name.text), imported.lookUp("type", name.text)];
    const impliesValue = !alias && type !== undefined && variableOf(value)?.constructs?.owner === type.meaning;
    return { name, alias, value, type, impliesValue };
  });
}

/** `home`, and those of `others` that import it, directly or not. All are checked. */
export function withImporters(home: Document, others: readonly Document[]): Document[] {
  const importers = new Map<Document, Document[]>();
  for (const document of others)
    for (const imported of importedBy(document))
      (importers.get(imported) ?? importers.set(imported, []).get(imported))?.push(document);
  // A standard module may be reached through another, which is not among `others`.
  const found = new Set([home, ...(home.file?.isStandard ? others : [])]);
  for (const document of found) for (const importer of importers.get(document) ?? []) found.add(importer);
  return [...found];
}

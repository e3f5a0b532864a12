/** The names that a file could import. They are read from the trees, and again only for a file that has changed. */
import { documentOf, STANDARD_MODULES, type Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import { STANDARD_TEXTS } from "../../std/texts";
import { isCapitalised } from "../../syntax/tokens";
import type { Name, SourceFile } from "../../syntax/tree";
import { membersOf, type Namespace } from "../../syntax/declarations";
import { prefixFor } from "./paths";

/** An export, or without `site` the module itself. */
export interface Importable {
  readonly name: string;
  readonly namespace: Namespace;
  readonly sort: "module" | "type" | "constructor" | "function" | "variable";
  readonly file: SourceFile;
  readonly site: Name | undefined;
}

export class Catalog {
  /** By the first letter in lower case, and then by file. */
  private readonly shelves = new Map<string, Map<Document, Importable[]>>();
  private readonly known = new Set<Document>();
  private readonly outdated = new Set<Document>();
  private hasStandard = false;

  /** It costs nothing until the catalog is next consulted from another file. */
  noteChanged(document: Document): void {
    this.known.add(document);
    this.outdated.add(document);
  }

  keepOnly(isKept: (document: Document) => boolean): void {
    for (const document of this.known) {
      if (document.file?.isStandard || isKept(document)) continue;
      this.known.delete(document);
      this.outdated.delete(document);
      this.unshelve(document);
    }
  }

  /** What other files than `asker` have under a name that starts with `start`, in any case. */
  *startingWith(start: string, asker: Document): Generator<Importable> {
    if (!this.hasStandard)
      for (const path of STANDARD_TEXTS.keys()) this.noteChanged(STANDARD_MODULES.get(path) as Document);
    this.hasStandard = true;
    for (const document of this.outdated) if (document !== asker) this.shelve(document);
    const wanted = start.toLowerCase();
    for (const [document, entries] of this.shelves.get(wanted.charAt(0)) ?? [])
      if (document !== asker) yield* entries.filter(({ name }) => name.toLowerCase().startsWith(wanted));
  }

  private shelve(document: Document): void {
    this.outdated.delete(document);
    this.unshelve(document);
    for (const entry of importablesOf(document)) {
      const letter = entry.name.toLowerCase().charAt(0);
      const shelf = this.shelves.get(letter) ?? new Map<Document, Importable[]>();
      this.shelves.set(letter, shelf);
      (shelf.get(document) ?? shelf.set(document, []).get(document))?.push(entry);
    }
  }

  private unshelve(document: Document): void {
    for (const shelf of this.shelves.values()) shelf.delete(document);
  }
}

/** The exports of a file, and the module if it has any and its name can be written. */
export function importablesOf(document: Document): Importable[] {
  const file = document.file as SourceFile;
  const exports = new Map<string, Importable>();
  for (const item of document.parsedItems())
    for (const { namespace, name } of item.isExported ? item.declared : [])
      exports.set(`${namespace} ${name.text}`, {
        name: name.text,
        namespace,
        sort: namespace === "type" ? "type" : sortOfValue(item, name),
        file,
        site: name,
      });
  const name = exports.size > 0 ? prefixFor(file.name) : undefined;
  const module: Importable[] = name ? [{ name, namespace: "value", sort: "module", file, site: undefined }] : [];
  return [...module, ...exports.values()];
}

function sortOfValue({ statement }: Item, name: Name): Importable["sort"] {
  const declarations = membersOf(statement);
  if (declarations.some(({ kind }) => kind === "data") && isCapitalised(name.text)) return "constructor";
  const isFunction = declarations.some((each) =>
    each.kind === "externValue"
      ? each.type.kind === "arrowType"
      : each.kind === "definition" && each.value.kind === "lambda",
  );
  return isFunction ? "function" : "variable";
}

/** What one document can import. */
export class Offers {
  /** Files that are known not to import the document. */
  private readonly harmless = new Set<Document>();
  private readonly paths = new Map<SourceFile, string | undefined>();

  /** `pathToFile` is not asked about the standard modules. */
  constructor(
    private readonly document: Document,
    private readonly catalog = new Catalog(),
    private readonly pathToFile: (file: SourceFile) => string | undefined = () => undefined,
  ) {}

  *startingWith(start: string, namespace: Namespace): Generator<Importable> {
    for (const entry of this.catalog.startingWith(start, this.document))
      if (entry.namespace === namespace && this.pathTo(entry.file) !== undefined) yield entry;
  }

  /** The standard modules come last. */
  named(name: string, namespace: Namespace): Importable[] {
    return [...this.startingWith(name, namespace)]
      .filter((entry) => entry.name === name)
      .toSorted((left, right) => Number(left.file.isStandard) - Number(right.file.isStandard));
  }

  /** Nothing, if no path leads there or the import would close a cycle. */
  pathTo(file: SourceFile): string | undefined {
    if (file.isStandard) return file.path;
    if (!this.paths.has(file))
      this.paths.set(file, this.isImportedBy(documentOf(file)) ? undefined : this.pathToFile(file));
    return this.paths.get(file);
  }

  /** As the files were last checked: checking them here would be work in proportion to the workspace. */
  private isImportedBy(start: Document): boolean {
    const reached = new Set([start]);
    for (const document of reached) {
      if (document === this.document) return true;
      for (const { imported } of this.harmless.has(document) ? [] : document.parsedImports())
        if (typeof imported === "object") reached.add(documentOf(imported.file));
    }
    for (const document of reached) this.harmless.add(document);
    return false;
  }
}

/** Definition, references and highlights. A binding, or a data type's field, is known by the name that declares it. */
import { prelude, type Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import { absoluteSpanOf, type Item } from "../../analysis/item";
import type { Binding } from "../../checker/core/scope";
import type { FileSpan, Name, Span } from "../../syntax/tree";
import { spotAt, type Spot } from "../cursor";
import { declarationOf, entriesOf, homeOf, spellingOf, withImporters } from "../imports/origins";
import { labelsIn } from "../labels";

export interface Target {
  readonly span: FileSpan;
  readonly inPrelude: boolean;
}

export interface Reference {
  readonly span: Span;
  readonly isDeclaration: boolean;
  /** Set if the name is also a record's label, as in `{ up, down }`. */
  readonly label?: string | undefined;
  /** Whether it is spelt as an import's `as` says, and so not as the declaration is. */
  readonly isAliased?: boolean;
}

export interface Occurrence {
  readonly name: Name;
  /** The name that gives it its spelling, if it is bound: the one after an import's `as`, or else the declaration. */
  readonly site: Name | undefined;
  readonly declaration: Name | undefined;
}

export function siteAt(spot: Spot | undefined): Name | undefined {
  const statement = spot?.inspection.item.importStatement;
  if (statement && spot.token.start === statement.pathSpan.start) return statement.prefix;
  return spot?.occurrence?.binding ? spellingOf(spot.occurrence.binding) : spot?.label?.site;
}

/** The names of an item, and the labels of data types' fields. */
export function occurrencesIn(inspection: Inspection): Occurrence[] {
  const occurrence = (name: Name, binding: Binding | undefined): Occurrence => ({
    name,
    site: binding && spellingOf(binding),
    declaration: binding && declarationOf(binding),
  });
  return [
    ...[...inspection.occurrences().values()].map(({ name, binding }) => occurrence(name, binding)),
    ...labelsIn(inspection).flatMap(({ name, site }) => (site ? [{ name, site, declaration: site }] : [])),
    // An imported name that is both a type and a value counts above as the type.
    ...entriesOf(inspection.item).flatMap(({ name, value, type }) => (value && type ? [occurrence(name, value)] : [])),
  ];
}

export function definitionAt(document: Document, offset: number): Target | undefined {
  const spot = spotAt(document, offset, true);
  const site = spot?.occurrence?.binding ? declarationOf(spot.occurrence.binding) : spot?.label?.site;
  return site && { span: absoluteSpanOf(site), inPrelude: site.home.inPrelude && document !== prelude() };
}

export function referencesAt(document: Document, offset: number): Reference[] {
  const spot = spotAt(document, offset, true);
  const site = siteAt(spot);
  if (site) return referencesTo(document, site);
  return spot?.label?.owner === "record" ? recordLabels(document, spot.label.name.text) : [];
}

/** Whether another file may use what `site` declares. A field can be read from a value whose type is not exported. */
export function crossesFiles(document: Document, site: Name): boolean {
  const item = site.home.file && document.inspectSite(site)?.item;
  if (!item) return false;
  return (item.isExported && item.declared.some(({ name }) => name === site)) || declaresField(document, site);
}

/** The documents that may use what `site` declares: `document`, the one that holds `site`, and some of `others`. */
export function documentsUsing(document: Document, site: Name, others: readonly Document[]): Document[] {
  const users = crossesFiles(document, site) ? withImporters(homeOf(document, site), others) : [];
  return [...new Set([document, ...users])];
}

export function itemsThatMayUse(document: Document, site: Name): Item[] {
  // A field is read without naming its type, so what an item depends on does not tell whether it uses one.
  const isField = declaresField(document, site);
  const mayUse = (item: Item): boolean =>
    item.home === site.home ||
    (isField
      ? spells(document, item, site.text)
      : item.dependencies.some(({ binding }) => binding && (binding.site === site || declarationOf(binding) === site)));
  return document.finish().items.filter(mayUse);
}

/** Those in `document`, wherever `site` is. */
export function referencesTo(document: Document, site: Name): Reference[] {
  return itemsThatMayUse(document, site)
    .flatMap((item) => {
      const inspection = document.inspect(item);
      const punned = new Set(labelsIn(inspection).flatMap(({ name, isPunned }) => (isPunned ? [name.start] : [])));
      return occurrencesIn(inspection)
        .filter((occurrence) => occurrence.site === site || occurrence.declaration === site)
        .map(({ name, site: spelling }) => ({
          isAliased: spelling !== site,
          span: item.absolute(name),
          isDeclaration: name === site,
          label: punned.has(name.start) ? name.text : undefined,
        }));
    })
    .toSorted(byPosition);
}

function declaresField(document: Document, site: Name): boolean {
  const inspection = document.inspectSite(site);
  return inspection !== undefined && labelsIn(inspection).some((label) => label.site === site);
}

/** Record types are structural, so every record's field with this label is one that may be meant. */
function recordLabels(document: Document, text: string): Reference[] {
  return document
    .finish()
    .items.filter((item) => spells(document, item, text))
    .flatMap((item) =>
      labelsIn(document.inspect(item))
        .filter(({ name, owner }) => owner === "record" && name.text === text)
        .map(({ name }) => ({ span: item.absolute(name), isDeclaration: false })),
    )
    .toSorted(byPosition);
}

/** Whether `name` is somewhere in the text of `item`. */
export function spells(document: Document, item: Item, name: string): boolean {
  return document.text.slice(item.start, item.end).normalize("NFC").includes(name);
}

function byPosition(left: Reference, right: Reference): number {
  return left.span.start - right.span.start;
}

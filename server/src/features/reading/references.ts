/** Definition, references and highlights. A binding, or a data type's field, is known by the name that declares it. */
import { prelude, type Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import { absoluteSpanOf, type Item } from "../../analysis/item";
import type { Name, Span } from "../../syntax/tree";
import { spotAt, type Spot } from "../cursor";
import { labelsIn } from "../labels";

export interface Target {
  readonly span: Span;
  readonly inPrelude: boolean;
}

export interface Reference {
  readonly span: Span;
  readonly isDeclaration: boolean;
  /** Set if the name is also a record's label, as in `{ up, down }`. */
  readonly label?: string | undefined;
}

export interface Occurrence {
  readonly name: Name;
  /** The name that declares it, if it is bound. */
  readonly site: Name | undefined;
}

export function siteAt(spot: Spot | undefined): Name | undefined {
  return spot?.occurrence?.binding?.site ?? spot?.label?.site;
}

/** The names of an item, and the labels of data types' fields. */
export function occurrencesIn(inspection: Inspection): Occurrence[] {
  return [
    ...[...inspection.occurrences().values()].map(({ name, binding }) => ({ name, site: binding?.site })),
    ...labelsIn(inspection).flatMap(({ name, site }) => (site ? [{ name, site }] : [])),
  ];
}

export function definitionAt(document: Document, offset: number): Target | undefined {
  const site = siteAt(spotAt(document, offset, true));
  return site && { span: absoluteSpanOf(site), inPrelude: site.home.inPrelude && document !== prelude() };
}

export function referencesAt(document: Document, offset: number): Reference[] {
  const spot = spotAt(document, offset, true);
  const site = siteAt(spot);
  if (site) return referencesTo(document, site);
  return spot?.label?.owner === "record" ? recordLabels(document, spot.label.name.text) : [];
}

export function referencesTo(document: Document, site: Name): Reference[] {
  // A field is read without naming its type, so what an item depends on does not tell whether it uses one.
  const isField = declaresField(document, site);
  const mayUse = (item: Item): boolean =>
    item.home === site.home ||
    (isField ? spells(document, item, site.text) : item.dependencies.some(({ binding }) => binding?.site === site));
  return document
    .finish()
    .items.filter(mayUse)
    .flatMap((item) => {
      const inspection = document.inspect(item);
      const punned = new Set(labelsIn(inspection).flatMap(({ name, isPunned }) => (isPunned ? [name.start] : [])));
      return occurrencesIn(inspection)
        .filter((occurrence) => occurrence.site === site)
        .map(({ name }) => ({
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

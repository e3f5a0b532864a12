/** Definition, references and highlights. A binding is known by the name that declares it. */
import { prelude, type Document } from "../../analysis/document";
import { absoluteSpanOf, type Item } from "../../analysis/item";
import type { Name, Span } from "../../syntax/tree";
import { spotAt } from "../cursor";

export interface Target {
  readonly span: Span;
  readonly inPrelude: boolean;
}

export interface Reference {
  readonly span: Span;
  readonly isDeclaration: boolean;
}

export function definitionAt(document: Document, offset: number): Target | undefined {
  const site = spotAt(document, offset, true)?.occurrence?.binding?.site;
  return site && { span: absoluteSpanOf(site), inPrelude: site.home.inPrelude && document !== prelude() };
}

export function referencesAt(document: Document, offset: number): Reference[] {
  const site = spotAt(document, offset, true)?.occurrence?.binding?.site;
  return site ? referencesTo(document, site) : [];
}

export function referencesTo(document: Document, site: Name): Reference[] {
  const mayUse = (item: Item): boolean =>
    item.home === site.home || item.dependencies.some(({ binding }) => binding?.site === site);
  return document
    .finish()
    .items.filter(mayUse)
    .flatMap((item) =>
      [...document.inspect(item).occurrences().values()]
        .filter(({ binding }) => binding?.site === site)
        .map(({ name }) => ({ span: item.absolute(name), isDeclaration: name === site }))
        .toSorted((left, right) => left.span.start - right.span.start),
    );
}

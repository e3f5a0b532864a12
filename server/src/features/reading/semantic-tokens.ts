/** Semantic tokens, which tell apart what a pattern cannot: tracked variables, self-references and qualifiers. */
import type { Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import type { FactOf } from "../../checker/core/facts";
import { moduleIn, variableOf } from "../../checker/core/scope";
import type { Import, Name, Span } from "../../syntax/tree";
import { isArrow, reachesNothing } from "../../types/type";
import { labelsIn } from "../labels";

export const TOKEN_TYPES = [
  "variable",
  "parameter",
  "function",
  "type",
  "typeParameter",
  "selfReference",
  "enumMember",
  "property",
  "namespace",
] as const;
export const TOKEN_MODIFIERS = ["declaration", "defaultLibrary", "tracked", "qualifier"] as const;

export interface SemanticToken {
  readonly span: Span;
  readonly type: (typeof TOKEN_TYPES)[number];
  readonly modifiers: readonly (typeof TOKEN_MODIFIERS)[number][];
}

/** The tokens of a checked item, in order. A label that also stands for a variable is shown as that variable. */
export function semanticTokens(document: Document, item: Item): SemanticToken[] {
  const inspection = document.inspectOnce(item);
  const byStart = new Map<number, SemanticToken>();
  for (const { name, owner, site } of labelsIn(inspection))
    if (owner === "data" || owner === "record")
      byStart.set(name.start, {
        span: item.absolute(name),
        type: "property",
        modifiers: site === name ? ["declaration"] : [],
      });
  for (const occurrence of inspection.occurrences().values()) {
    const { name, binding } = occurrence;
    // The names that an import brings along, and a module's name in its path, are not words of the text.
    const isWritten = !item.importStatement || isWrittenIn(item.importStatement, name);
    if (binding && name.text !== "_" && isWritten)
      byStart.set(name.start, { span: item.absolute(name), ...classify(occurrence) });
  }
  return [...byStart.values()]
    .filter(({ span }) => span.end > span.start)
    .toSorted((left, right) => left.span.start - right.span.start);
}

function isWrittenIn({ alias, names = [] }: Import, name: Name): boolean {
  return name === alias || names.some((each) => name === each.name || name === each.alias);
}

function classify({ binding, use }: FactOf<"name">): Omit<SemanticToken, "span"> {
  const variable = variableOf(binding);
  const applies = {
    declaration: use === "declaration",
    defaultLibrary: binding?.site.home.inPrelude === true,
    tracked: (variable?.role === "binding" || variable?.role === "parameter") && !reachesNothing(variable),
    qualifier: use === "qualifier",
  };
  const modifiers = TOKEN_MODIFIERS.filter((modifier) => applies[modifier]);
  switch (variable?.role) {
    case undefined:
      return { type: moduleIn(binding) ? "namespace" : "type", modifiers };
    case "self":
      return { type: "selfReference", modifiers };
    case "type":
    case "qualifier":
      return { type: "typeParameter", modifiers };
    case "parameter":
      return { type: "parameter", modifiers };
    case "binding":
      return { type: variable.constructs ? "enumMember" : isArrow(variable.type) ? "function" : "variable", modifiers };
  }
}

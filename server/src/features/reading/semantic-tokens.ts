/** Semantic tokens, which tell apart what a pattern cannot: tracked variables, self-references and qualifiers. */
import type { Document } from "../../analysis/document";
import type { FactOf } from "../../checker/core/facts";
import { variableOf } from "../../checker/core/scope";
import type { Span } from "../../syntax/tree";
import { isArrow, reachesNothing } from "../../types/type";

export const TOKEN_TYPES = ["variable", "parameter", "function", "type", "typeParameter", "selfReference"] as const;
export const TOKEN_MODIFIERS = ["declaration", "defaultLibrary", "tracked", "qualifier"] as const;

export interface SemanticToken {
  readonly span: Span;
  readonly type: (typeof TOKEN_TYPES)[number];
  readonly modifiers: readonly (typeof TOKEN_MODIFIERS)[number][];
}

export function semanticTokens(document: Document, range: Span): SemanticToken[] {
  return document.itemsIn(range).flatMap((item) =>
    [...document.inspect(item).occurrences().values()]
      .filter((occurrence) => occurrence.binding && occurrence.name.text !== "_")
      .map((occurrence) => ({ span: item.absolute(occurrence.name), ...classify(occurrence) }))
      .filter(({ span }) => span.end > range.start && span.start < range.end)
      .toSorted((left, right) => left.span.start - right.span.start),
  );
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
      return { type: "type", modifiers };
    case "self":
      return { type: "selfReference", modifiers };
    case "type":
    case "qualifier":
      return { type: "typeParameter", modifiers };
    case "parameter":
      return { type: "parameter", modifiers };
    case "binding":
      return { type: isArrow(variable.type) ? "function" : "variable", modifiers };
  }
}

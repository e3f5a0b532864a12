/** One entry in a list of completions. */
import type { Document } from "../../analysis/document";
import type { ScopePlace } from "../../analysis/inspection";
import { isValue, moduleIn, variableOf, type Binding } from "../../checker/core/scope";
import { shorten } from "../../explain/wording";
import type { Constructor, Qualified } from "../../types/model";
import { printQualified } from "../../types/print";
import { printConstructorSignature } from "../../types/print-data";
import { selfIn } from "../../types/qualifier";
import { isArrow } from "../../types/type";
import { commentOf } from "../imports/describe-module";
import { declarationOf } from "../imports/origins";
import { commentAbove } from "../reading/comments";
import type { Edit } from "../rewriting/edits";

export interface Suggestion {
  readonly label: string;
  readonly sort:
    | "variable"
    | "function"
    | "constructor"
    | "field"
    | "type"
    | "typeParameter"
    | "keyword"
    | "symbol"
    | "module"
    | "folder";
  readonly detail?: string | undefined;
  readonly comment?: string | undefined;
  /** The text to insert, if it is not the label. */
  readonly insert?: string;
  /** What the typed letters are matched with, if not the label. */
  readonly filter?: string;
  /** The import that it needs. */
  readonly importing?: { readonly path: string; readonly edit: Edit };
  /** What later lines need if they are to keep their meaning. */
  readonly reindentation?: readonly Edit[];
}

const LONGEST_DETAIL = 200;

export const keywords = (words: string): Suggestion[] => words.split(" ").map((label) => ({ label, sort: "keyword" }));
export const PAIR: Suggestion = { label: "Pair", sort: "function", detail: "Pair(a, b)" };

export function suggest(document: Document, binding: Binding, place: ScopePlace): Suggestion {
  const label = binding.site.text;
  const variable = variableOf(binding);
  const commentOfBinding = (): string | undefined => commentAbove(document, declarationOf(binding));
  const module = moduleIn(binding);
  if (module) return { label, sort: "module", comment: commentOf(module.file) };
  if (!variable) return { label, sort: "type", comment: commentOfBinding() };
  if (!isValue(variable))
    return { label, sort: "typeParameter", detail: variable.role === "self" ? "self-reference" : "type parameter" };
  if (variable.constructs) return suggestConstructor(document, variable.constructs, label, place);
  // There are hundreds of these, and most editors ask for the detail and the comment of the selected one alone.
  return {
    label,
    sort: isArrow(variable.type) ? "function" : "variable",
    get detail() {
      return detailOf(variable, place);
    },
    get comment() {
      return commentOfBinding();
    },
  };
}

export function suggestConstructor(
  document: Document,
  constructor: Constructor,
  label: string,
  place: ScopePlace,
): Suggestion {
  const detail = shorten(printConstructorSignature(constructor, place), LONGEST_DETAIL);
  return { label, sort: "constructor", detail, comment: commentAbove(document, constructor.site) };
}

export function detailOf(value: Qualified, place: ScopePlace): string | undefined {
  const wildcardOf = selfIn(value.qualifier);
  return value.type.flawed ? undefined : shorten(printQualified(value, place, { wildcardOf }), LONGEST_DETAIL);
}

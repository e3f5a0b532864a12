/** Finds the annotations that bear on a variable, and rewrites the qualifiers in them. */
import type { Inspection } from "../../analysis/inspection";
import { currentSite } from "../../analysis/item";
import type { FactOf } from "../../checker/core/facts";
import type { Name, Node, Parameter, TypeSyntax } from "../../syntax/tree";
import { contains, descendantsOf, lengthOf, signatureOf } from "../../syntax/walk";
import type { Qualifier } from "../../types/model";
import { ownQualifier } from "../../types/type";
import { insertion, replacement, type Edit } from "../rewriting/edits";

/** A written type, in this item or in another. */
export interface Annotation {
  readonly inspection: Inspection;
  readonly syntax: TypeSyntax;
}

/** One place in an annotation that has a qualifier, written or not. */
export interface Slot {
  readonly inspection: Inspection;
  readonly fact: FactOf<"written">;
}

function parameterOf(node: Node): Parameter | undefined {
  return node.kind === "lambda" || node.kind === "arrowType" ? node.parameter : undefined;
}

/** The user's own declaration at `site`, with its item. */
export function declarationAt(
  from: Inspection,
  site: Name | undefined,
): { inspection: Inspection; node: Node; parameter: Parameter | undefined } | undefined {
  const name = site && currentSite(site);
  const inspection = name && !name.home.inPrelude ? from.document.inspectSite(name) : undefined;
  const declares = (node: Node): boolean =>
    parameterOf(node)?.name === name ||
    ((node.kind === "definition" || node.kind === "externValue") && node.name === name);
  const node = inspection && descendantsOf(inspection.item.statement).find(declares);
  return inspection && node && { inspection, node, parameter: parameterOf(node) };
}

/** The written types that make up the type of what is declared at `site`. */
export function annotationsAt(from: Inspection, site: Name | undefined): Annotation[] {
  const declaration = declarationAt(from, site);
  if (!declaration) return [];
  const { inspection, node, parameter } = declaration;
  const value = node.kind === "definition" ? node.value : undefined;
  const written = parameter
    ? [parameter.type]
    : node.kind === "externValue"
      ? [node.type]
      : value?.kind === "lambda"
        ? signatureOf(value).lambdas.map((lambda) => lambda.parameter.type)
        : [value?.kind === "ascription" ? value.type : undefined];
  return written.flatMap((syntax) => (syntax ? [{ inspection, syntax }] : []));
}

/** The outermost first. */
export function slotsIn({ inspection, syntax }: Annotation): Slot[] {
  const editable = ({ syntax: part, type }: FactOf<"written">): boolean =>
    !(part.kind === "arrowType" && part.curried) && (!type.type.plain || part === syntax);
  const facts = inspection.all("written").filter((fact) => contains(syntax, fact.syntax) && editable(fact));
  return facts
    .toSorted((left, right) => lengthOf(right.syntax) - lengthOf(left.syntax))
    .map((fact) => ({ inspection, fact }));
}

export function writeQualifier(elements: readonly string[]): string {
  const unique = [...new Set(elements)];
  return unique.length > 1 ? `{${unique.join(", ")}}` : (unique[0] ?? "∅");
}

/** The qualifier of `slot` with more in it, or nothing if it already has all that. */
export function widened({ fact }: Slot, additions: Qualifier): string | undefined {
  const { syntax, type } = fact;
  const written = syntax.kind === "qualifiedType" ? syntax.qualifier : syntax.kind === "qualifier" ? syntax : undefined;
  if (written?.wildcard) return undefined;
  const implied =
    (ownQualifier(type.type) ?? (type.type.kind === "list" ? type.qualifier : undefined))?.variables.map(
      (variable) => variable.name,
    ) ?? [];
  const present = [
    ...(written?.fresh ? ["◆"] : []),
    ...(written?.names.map((name) => name.text) ?? implied.filter(Boolean)),
  ];
  const all = [...(additions.fresh ? ["◆"] : []), ...present, ...additions.variables.map((variable) => variable.name)];
  return new Set(all).size > present.length ? writeQualifier(all) : undefined;
}

export function setQualifier({ inspection, fact: { syntax } }: Slot, qualifier: string): Edit {
  const { item } = inspection;
  if (syntax.kind === "qualifiedType") return replacement(item.absolute(syntax.qualifier), qualifier);
  if (syntax.kind === "qualifier") return replacement(item.absolute(syntax), qualifier);
  if (syntax.kind === "arrowType")
    return replacement(item.absolute(syntax), `(${inspection.source(syntax)})^${qualifier}`);
  return insertion(item.start + syntax.end, `^${qualifier}`);
}

/** The text of `slot` once `edit` is made. */
export function preview({ inspection, fact: { syntax } }: Slot, edit: Edit): string {
  const { start, end } = inspection.item.absolute(syntax);
  const text = inspection.document.source;
  return (text.slice(start, edit.start) + edit.text + text.slice(edit.end, end)).replace(/\s+/g, " ");
}

/** Rewrites the qualifiers in an annotation. */
import type { Inspection } from "../../analysis/inspection";
import type { FactOf } from "../../checker/core/facts";
import type { Annotation } from "../../explain/declarations";
import { contains, lengthOf } from "../../syntax/walk";
import type { Qualifier } from "../../types/model";
import { nameAt, type Place } from "../../types/naming";
import { ownQualifier } from "../../types/type";
import { insertion, replacement, type Edit } from "../rewriting/edits";

/** One place in an annotation that has a qualifier, written or not. */
export interface Slot {
  readonly inspection: Inspection;
  readonly fact: FactOf<"written">;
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

export function elementsOf({ fresh, variables }: Qualifier, place: Place): string[] {
  return [...(fresh ? ["◆"] : []), ...variables.flatMap((variable) => nameAt(variable, place) ?? [])];
}

/** The qualifier of `slot` with more in it, or nothing if it already has all that. */
export function widened({ fact }: Slot, additions: readonly string[]): string | undefined {
  const { syntax, type } = fact;
  const written = syntax.kind === "qualifiedType" ? syntax.qualifier : syntax.kind === "qualifier" ? syntax : undefined;
  if (written?.wildcard) return undefined;
  const implied =
    (ownQualifier(type.type) ?? (type.type.kind === "list" ? type.qualifier : undefined))?.variables.map(
      (variable) => variable.name,
    ) ?? [];
  const present = [
    ...(written?.fresh ? ["◆"] : []),
    ...(written?.names.map(({ module, text }) => (module ? `${module.text}.${text}` : text)) ??
      implied.filter(Boolean)),
  ];
  const all = [...additions.filter((element) => element === "◆"), ...present, ...additions];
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

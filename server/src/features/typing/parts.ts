/** Completion where a value is taken apart: after `.`, and in a pattern. The type of that value says what may stand there. */
import type { Document } from "../../analysis/document";
import type { Inspection, ScopePlace } from "../../analysis/inspection";
import { variableOf } from "../../checker/core/scope";
import { fieldOf } from "../../checker/extensions/fields";
import type { Pattern, Span } from "../../syntax/tree";
import { contains, pathTo } from "../../syntax/walk";
import type { Constructor, Type } from "../../types/model";
import { EMPTY } from "../../types/qualifier";
import { expose } from "../../types/type";
import { readableFields } from "../labels";
import { commentAbove } from "../reading/comments";
import { detailOf, keywords, PAIR, suggestConstructor, type Suggestion } from "./suggestion";

export const FOLD: Suggestion = { label: "fold", sort: "function", detail: "list.fold(start) { element, sofar => … }" };

/** Nothing, unless the name at `span` is the label of a field that is read or matched. */
export function suggestFields(document: Document, inspection: Inspection, span: Span): Suggestion[] | undefined {
  const member = inspection.all("member").findLast(({ name }) => contains(name, span));
  if (!member) return undefined;
  const { kind } = expose(member.owner.type);
  if (kind === "list" || kind === "unknown") return [FOLD];
  const pattern = pathTo(inspection.item.statement, span).findLast((node) => node.kind === "recordPattern");
  const taken = new Set(pattern?.fields.map(({ name }) => name.text));
  const place = inspection.place(member.scope);
  return readableFields(member.owner)
    .filter(({ label }) => !taken.has(label))
    .map(({ label, value, declared }) => ({
      label,
      sort: "field",
      detail: detailOf(value, place),
      comment: declared?.label && commentAbove(document, declared.label),
    }));
}

/** Nothing, unless the name at `span` starts a pattern. The constructors of the type that is matched come first. */
export function suggestPatterns(document: Document, inspection: Inspection, span: Span): Suggestion[] | undefined {
  const matched = inspection
    .all("matched")
    .findLast(({ pattern }) => pattern.kind === "constructorPattern" && contains(pattern.name, span));
  if (matched?.pattern.kind !== "constructorPattern" || matched.pattern.name.module) return undefined;
  const type = typeMatchedBy(inspection, matched.pattern) ?? matched.type.type;
  if (type.kind !== "data" && type.kind !== "unknown") return builtInPatterns(type);

  const place = inspection.place(matched.scope);
  const names = constructorNames(place);
  const own = type.kind === "data" ? type.declaration.constructors : [];
  const constructors = [...new Set([...own, ...names.keys()])].flatMap((constructor) => {
    const name = names.get(constructor) ?? nameInModule(constructor, place);
    return name ? [suggestConstructor(document, constructor, name, place)] : [];
  });
  return type.kind === "data" ? constructors : [...constructors, PAIR, ...keywords("nil true false")];
}

/** While `Node(…` lacks some of its fields, the checker knows the type of none. Their places tell. */
function typeMatchedBy(inspection: Inspection, pattern: Pattern): Type | undefined {
  const found = inspection.all("matched").findLast((fact) => fact.pattern === pattern)?.type.type;
  if (found?.kind !== "unknown") return found && expose(found);
  const outer = pathTo(inspection.item.statement, pattern).at(-2);
  if (outer?.kind !== "constructorPattern") return undefined;
  const index = outer.arguments.indexOf(pattern);
  const whole = typeMatchedBy(inspection, outer);
  const constructor = variableOf(inspection.occurrences().get(outer.name)?.binding)?.constructs;
  const field = constructor?.fields[index];
  const part =
    whole?.kind === "pair"
      ? whole.parts[index]
      : field && whole?.kind === "data" && whole.declaration === constructor.owner
        ? fieldOf(whole, EMPTY, field)
        : undefined;
  return part && expose(part.type);
}

function builtInPatterns(type: Type): Suggestion[] {
  if (type.kind === "list") return keywords("nil");
  if (type.kind === "pair") return [PAIR];
  return type.kind === "base" && type.name === "Bool" ? keywords("true false") : [];
}

function constructorNames(place: ScopePlace): Map<Constructor, string> {
  return new Map(
    place.visible("value").flatMap((binding) => {
      const constructor = variableOf(binding)?.constructs;
      return constructor ? [[constructor, binding.site.text]] : [];
    }),
  );
}

function nameInModule({ variable }: Constructor, place: ScopePlace): string | undefined {
  const name = variable && place.foreignName(variable);
  return name?.isWritable ? name.text : undefined;
}

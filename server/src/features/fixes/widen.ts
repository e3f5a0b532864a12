/** Fixes for `qualifier-mismatch`: widen the annotation that is too narrow, or write one where a narrow type was inferred. */
import type { Demand, Excess } from "../../checker/core/problem";
import { routeOf, saturate, uncovered } from "../../checker/core/qualifiers";
import {
  annotationsBehind,
  declarationAt,
  siteBehind,
  typeArgumentsBefore,
  type Annotation,
} from "../../explain/declarations";
import { originOf } from "../../explain/demands";
import { code } from "../../explain/wording";
import { contains, descendantsOf, pathTo } from "../../syntax/walk";
import type { Qualifier, Variable } from "../../types/model";
import { nameAt } from "../../types/naming";
import { EMPTY, FRESH, qualifierOf, union, withoutFresh } from "../../types/qualifier";
import { ownQualifier, qualified, refType } from "../../types/type";
import { insertion, replacement } from "../rewriting/edits";
import { nameable, writeQualified } from "../rewriting/writing";
import type { Candidates, Fix, Situation } from "./candidate";
import { elementsOf, preview, setQualifier, slotsIn, widened, type Slot } from "./qualifier-edits";
import { omitTypeArguments, widenInferredArgument } from "./type-arguments";

const MOST_SLOTS = 8;

/** `whole` is what the whole value reaches, if the excess is only in a part of its type. */
export function widen(situation: Situation, excess: Excess, demand: Demand, whole = EMPTY): Candidates[] {
  const { found, allowed } = excess;
  const missing = qualifierOf(uncovered(found.variables, allowed), found.fresh && !allowed.fresh);
  // The least first: what a recursive call's result reaches may itself come from the annotation.
  const additions = [...(missing.fresh ? [FRESH] : []), missing, union(missing, withoutFresh(whole))];
  // Inside generic code, a type parameter that is missing is no caller's to supply.
  const reachesTypeParameter = routeOf(excess).at(-1)?.role === "type";
  const annotations = annotationsBehind(situation.inspection, demand).map((annotation) => ({
    annotation,
    slots: slotsIn(annotation)
      .filter(
        (slot) =>
          (reachesTypeParameter && slot.inspection.item === situation.inspection.item) ||
          !isCallersChoice(slot, demand),
      )
      .slice(0, MOST_SLOTS),
  }));
  const widenings = annotations.map(({ annotation, slots }) => [
    ...additions.flatMap((addition) => slots.flatMap((slot) => widenSlot(slot, addition))),
    ...slots.flatMap((slot) => allowOwnParameter(annotation, slot, missing)),
  ]);
  const wildcards = annotations
    .flatMap(({ slots }) => slots)
    .flatMap((slot) => (slot.fact.isParameter ? fixWith(slot, "*", "Take any argument:") : []));
  return [
    missing.fresh ? omitTypeArguments(situation, demand) : [],
    widenInferredArgument(situation, excess, demand),
    ...widenings,
    annotateReference(situation, missing, demand),
    wildcards,
  ];
}

/** What `B` reaches in `map[A, B]` is for each call to say, so an error at one call is not mended inside `map`. The same goes for a data type. */
function isCallersChoice({ inspection, fact }: Slot, demand: Demand): boolean {
  const origin = originOf(demand);
  if (!ownQualifier(fact.type.type)) return false;
  if (origin.kind !== "parameter")
    return pathTo(inspection.item.statement, fact.syntax).some(({ kind }) => kind === "data");
  return !typeArgumentsBefore(origin.call, origin.index).flatMap(descendantsOf).includes(fact.syntax);
}

function fixWith(slot: Slot, qualifier: string | undefined, verb: string): Fix[] {
  const edit = qualifier === undefined ? undefined : setQualifier(slot, qualifier);
  return edit ? [{ title: `${verb} ${code(preview(slot, edit))}`, edits: [edit] }] : [];
}

function widenSlot(slot: Slot, missing: Qualifier): Fix[] {
  const place = slot.inspection.place(slot.fact.scope);
  // A function on a data type tends to name its type parameters as the type does.
  const namesakes = missing.variables.filter(({ role, name }) => role === "type" && place.variableNamed(name));
  const others = missing.variables.filter((each) => !namesakes.includes(each));
  const additions = nameable(qualifierOf(others, missing.fresh), place);
  // On a parameter, ◆ would not widen what it takes but ask for separation; that is offered as the next best.
  const verb = additions.fresh && slot.fact.isParameter ? "Take any separate argument too:" : "Widen the annotation to";
  return fixWith(slot, widened(slot, [...elementsOf(additions, place), ...namesakes.map(({ name }) => name)]), verb);
}

/** Lets a result in a function type reach a parameter of that type, which gets a name if it has none. */
function allowOwnParameter({ inspection, syntax }: Annotation, slot: Slot, missing: Qualifier): Fix[] {
  const place = inspection.place(slot.fact.scope);
  const isForeign = (variable: Variable): boolean => !nameAt(variable, place);
  const own = [...saturate(missing).keys()].find((variable) => variable.role === "parameter" && isForeign(variable));
  if (!own) return [];
  const others = elementsOf(
    qualifierOf(
      missing.variables.filter((each) => !isForeign(each)),
      missing.fresh,
    ),
    place,
  );
  return pathTo(syntax, slot.fact.syntax).flatMap((arrow): Fix[] => {
    if (arrow.kind !== "arrowType" || !contains(arrow.result, slot.fact.syntax)) return [];
    const { name, type, sort } = arrow.parameter;
    const text = name?.text ?? (own.name || "x");
    const qualifier = widened(slot, [...others, text]);
    if (sort !== "value" || !type || !qualifier) return [];
    const title = `Let the result reach the parameter ${code(text)}`;
    const edit = setQualifier(slot, qualifier);
    const { start, end } = inspection.item.absolute(type);
    // The parameter may stand in brackets already.
    const namings = name
      ? [[]]
      : [[insertion(start, `${text}: `)], [insertion(start, `(${text}: `), insertion(end, ")")]];
    return namings.map((naming) => ({ title, edits: [...naming, edit] }));
  });
}

/** A `ref` gets the narrowest type; this fix writes a wider one. */
function annotateReference({ inspection }: Situation, missing: Qualifier, demand: Demand): Fix[] {
  const declaration =
    demand.kind === "assignment" ? declarationAt(inspection, siteBehind(inspection, demand.target)) : undefined;
  if (declaration?.node.kind !== "definition" || declaration.node.value.kind === "ascription") return [];
  const home = declaration.inspection;
  const { name, value } = declaration.node;
  const typed = home.typed(value);
  const reference = typed?.type.type;
  if (!typed || reference?.kind !== "ref") return [];
  const place = home.place(typed.scope);
  const [, contents] = reference.parts;
  const additions = withoutFresh(nameable(missing, place));
  // In generic code, `A` covers every variable of that type.
  const kept = qualifierOf(uncovered(contents.qualifier.variables, additions));
  const type = writeQualified(
    { type: refType(qualified(contents.type, union(kept, additions))), qualifier: EMPTY },
    place,
  );
  const edit = replacement(home.item.absolute(name), `${home.source(name)}: ${type}`);
  return type ? [{ title: `Annotate ${code(name.text)} as ${code(type)}`, edits: [edit] }] : [];
}

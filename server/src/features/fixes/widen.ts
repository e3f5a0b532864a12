/** Fixes for `qualifier-mismatch`: widen the annotation that is too narrow, or write one where a narrow type was inferred. */
import type { Inspection } from "../../analysis/inspection";
import type { Demand, Excess } from "../../checker/core/problem";
import { uncovered } from "../../checker/core/qualifiers";
import { originOf } from "../../explain/demands";
import { code } from "../../explain/wording";
import type { Expression, Name } from "../../syntax/tree";
import { valuePart } from "../../syntax/walk";
import type { Qualifier } from "../../types/model";
import { qualifierOf, union, withoutFresh } from "../../types/qualifier";
import { qualified, refType } from "../../types/type";
import { insertion, replacement } from "../rewriting/edits";
import { nameable, writeQualified } from "../rewriting/writing";
import type { Candidates, Fix, Situation } from "./candidate";
import {
  annotationsAt,
  declarationAt,
  preview,
  setQualifier,
  slotsIn,
  widened,
  type Annotation,
  type Slot,
} from "./qualifier-edits";

const MOST_SLOTS = 8;
const MOST_ALIASES = 20;

function siteOfName(inspection: Inspection, expression: Expression): Name | undefined {
  const value = valuePart(expression);
  return value.kind === "name" ? inspection.occurrences().get(value.name)?.binding?.site : undefined;
}

function annotationsBehind(inspection: Inspection, demand: Demand): Annotation[] {
  const origin = originOf(demand);
  switch (origin.kind) {
    case "annotation":
      return [{ inspection, syntax: origin.type }];
    case "assignment":
      return annotationsAt(inspection, siteBehind(inspection, origin.target));
    case "fold": {
      const initial = valuePart(origin.fold.initial);
      return initial.kind === "ascription" ? [{ inspection, syntax: initial.type }] : [];
    }
    case "parameter": {
      const typeArguments = origin.call.arguments
        .slice(0, origin.index)
        .flatMap(({ kind, value }) => (kind === "type" ? [{ inspection, syntax: value }] : []));
      const own = annotationsAt(inspection, origin.arrow.parameter.site);
      return [
        ...typeArguments,
        ...(own.length > 0 ? own : annotationsAt(inspection, siteOfName(inspection, origin.call.callee))),
      ];
    }
    default:
      return [];
  }
}

function fixWith(slot: Slot, qualifier: string | undefined, verb: string): Fix[] {
  const edit = qualifier === undefined ? undefined : setQualifier(slot, qualifier);
  return edit ? [{ title: `${verb} ${code(preview(slot, edit))}`, edits: [edit] }] : [];
}

export function widen(situation: Situation, { found, allowed }: Excess, demand: Demand): Candidates[] {
  const { inspection } = situation;
  const missing = qualifierOf(uncovered(found.variables, allowed), found.fresh && !allowed.fresh);
  const annotations = annotationsBehind(inspection, demand).map((annotation) =>
    slotsIn(annotation).slice(0, MOST_SLOTS),
  );
  const widenings = annotations.map((slots) =>
    slots.flatMap((slot) => {
      const additions = nameable(missing, slot.inspection.place(slot.fact.scope));
      // On a parameter, ◆ would not widen what it takes but ask for separation; that is offered as the next best.
      return fixWith(
        slot,
        widened(slot, additions),
        additions.fresh && slot.fact.isParameter ? "Take any separate argument too:" : "Widen the annotation to",
      );
    }),
  );
  const wildcards = annotations
    .flat()
    .flatMap((slot) => (slot.fact.isParameter ? fixWith(slot, "*", "Take any argument:") : []));
  return [...widenings, annotateInferred(situation, missing, demand), wildcards];
}

/** A `ref` and the start of a `fold` get the narrowest type; these fixes write a wider one. */
function annotateInferred({ inspection }: Situation, missing: Qualifier, demand: Demand): Fix[] {
  if (demand.kind === "fold") {
    const { initial } = demand.fold;
    const typed = inspection.typed(initial);
    if (!typed || valuePart(initial).kind === "ascription") return [];
    const place = inspection.place(typed.scope);
    const type = writeQualified(
      qualified(typed.type.type, union(typed.type.qualifier, nameable(missing, place))),
      place,
    );
    return type
      ? [
          {
            title: `Widen the start of the \`fold\` to ${code(type)}`,
            edits: [insertion(inspection.item.start + initial.end, ` : ${type}`)],
          },
        ]
      : [];
  }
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
  const wider = refType(qualified(contents.type, union(contents.qualifier, withoutFresh(nameable(missing, place)))));
  const type = writeQualified({ type: wider, qualifier: qualifierOf([]) }, place);
  const edit = replacement(home.item.absolute(name), `${home.source(name)}: ${type}`);
  return type ? [{ title: `Annotate ${code(name.text)} as ${code(type)}`, edits: [edit] }] : [];
}

/** Where the variable that `target` names is declared, or the one that it is another name for. */
function siteBehind(inspection: Inspection, target: Expression): Name | undefined {
  let site = siteOfName(inspection, target);
  for (let hops = 0; hops < MOST_ALIASES; hops++) {
    const declaration = declarationAt(inspection, site);
    const value = declaration?.node.kind === "definition" ? declaration.node.value : undefined;
    if (!declaration || value?.kind !== "name") break;
    site = siteOfName(declaration.inspection, value);
  }
  return site;
}

/** Fixes for `separation`: take a pair apart first, ask the enclosing function's callers for separation, or permit the sharing. */
import { calledPart } from "../../checker/core/application";
import { saturate, uncovered } from "../../checker/core/qualifiers";
import { isTransparent } from "../../checker/core/summaries";
import { conflictOf, sharedIn, type Overlap } from "../../explain/separation/conflict";
import { annotationsAt, declarationAt } from "../../explain/declarations";
import { sidesOf } from "../../explain/separation/separation";
import { projectionsOf } from "../../explain/separation/shared-uses";
import { code, listOf, Wording } from "../../explain/wording";
import { pathTo } from "../../syntax/walk";
import type { Qualifier, Variable } from "../../types/model";
import { nameAt } from "../../types/naming";
import { qualifierOf, reaching } from "../../types/qualifier";
import { insertion, replacement, type Edit } from "../rewriting/edits";
import type { Candidates, Fix, Situation } from "./candidate";
import { separateFields } from "./apart-fields";
import { bindBefore, freeName } from "./placement";
import { elementsOf, preview, setQualifier, slotsIn, widened } from "./qualifier-edits";

export function resolveSharing(situation: Situation, overlap: Overlap): Candidates[] {
  return [
    bindParts(situation, overlap),
    separateFields(situation, overlap),
    markSeparate(situation, overlap),
    permitSharing(situation, overlap),
  ];
}

/** Taking a part of a pair has no effect, so it can be done before the call. */
function bindParts(situation: Situation, overlap: Overlap): Fix[] {
  const { inspection, problem } = situation;
  const projections = projectionsOf(inspection, sidesOf(new Wording(inspection, problem.scope), overlap));
  if (!projections) return [];
  const [left = "", right = ""] = projections.map(({ path }) => path.join());
  const isInOrder = left < right;
  const parts = projections.map(({ calls }, side) => ({
    name: freeName(situation, isInOrder === (side === 0) ? "first" : "second"),
    spans: calls.map((call) => calledPart(call, 1)),
  }));
  const bindings = parts.flatMap(({ name, spans }) =>
    spans.slice(0, 1).map((span) => `let ${name} = ${inspection.source(span)}`),
  );
  const uses = parts.flatMap(({ name, spans }) =>
    spans.map((span) => replacement(inspection.item.absolute(span), name)),
  );
  const edit = bindBefore(situation, overlap.application.call, bindings, uses);
  return [{ title: "Bind the parts of the pair first", edits: [edit] }];
}

function markSeparate({ inspection }: Situation, overlap: Overlap): Fix[] {
  const { fromFunction, fromArgument } = conflictOf(overlap);
  const isMarkable = (variable: Variable): boolean =>
    variable.role !== "binding" &&
    variable.role !== "self" &&
    (!variable.qualifier.fresh || variable.qualifier.variables.some((held) => held.role === "self"));
  const onRoutes = [fromFunction, fromArgument].flatMap((route) => route.find(isMarkable) ?? []);
  const inReach = [overlap.application.reach, overlap.qualifier].flatMap((side) =>
    [...saturate(side).keys()].filter((each) => isMarkable(each) && each.role === "parameter"),
  );
  const mark = ({ site, role }: Variable): Edit[] => {
    const [annotation] = annotationsAt(inspection, site);
    const [slot] = annotation ? slotsIn(annotation) : [];
    if (slot) return [setQualifier(slot, "◆")];
    const declaration = role === "parameter" ? undefined : declarationAt(inspection, site);
    return declaration?.parameter
      ? [
          insertion(
            declaration.inspection.item.start + declaration.parameter.end,
            role === "type" ? " <: Top^◆" : " <: ◆",
          ),
        ]
      : [];
  };
  return [onRoutes, inReach, onRoutes.slice(1), onRoutes.slice(0, 1)].flatMap((variables) => {
    const marked = [...new Set(variables)]
      .filter((variable) => mark(variable).length > 0)
      .toSorted((left, right) => left.order - right.order);
    const title = `Mark ${listOf(marked.map((variable) => code(variable.name)))} as separate (◆)`;
    return marked.length > 0 ? [{ title, edits: marked.flatMap(mark) }] : [];
  });
}

function permitSharing({ inspection }: Situation, overlap: Overlap): Fix[] {
  const { arrow } = overlap.application;
  const [annotation] = annotationsAt(inspection, arrow.parameter.site);
  const [slot] = annotation ? slotsIn(annotation) : [];
  if (!annotation || !slot) return [];
  const place = slot.inspection.place(slot.fact.scope);
  const shared = uncovered(sharedIn(overlap), arrow.parts[0].qualifier);
  // An alias is covered by what it stands for, so only the others need naming.
  const needed = shared.filter((variable) => !isTransparent(variable));
  const nameable = needed.length > 0 && needed.every((variable) => nameAt(variable, place));
  // What the parameter cannot name, an earlier parameter may stand for.
  const earlier = pathTo(slot.inspection.item.statement, annotation.syntax).flatMap((node) => {
    const name = node.kind === "lambda" || node.kind === "arrowType" ? node.parameter.name : undefined;
    return (name && name.end < annotation.syntax.start && place.variableNamed(name.text)) || [];
  });
  const permissions: Qualifier[] = [
    ...(nameable ? [qualifierOf(needed)] : []),
    ...earlier.map((variable) => reaching(variable)),
  ];
  return permissions.flatMap((permission) => {
    const wider = widened(slot, elementsOf(permission, place));
    const edit = wider && setQualifier(slot, wider);
    const names = listOf(elementsOf(permission, place).map(code));
    return edit ? [{ title: `Permit sharing ${names}: ${code(preview(slot, edit))}`, edits: [edit] }] : [];
  });
}

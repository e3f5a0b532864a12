/** The graph of what reaches what at the cursor. In a large scope it shows only what is related to the expression there. */
import type { Document } from "../../analysis/document";
import { ScopePlace, type Inspection } from "../../analysis/inspection";
import type { Problem } from "../../checker/core/problem";
import { variableOf } from "../../checker/core/scope";
import { explainSeparation, functionSide, onToState } from "../../explain/separation/separation";
import { Wording } from "../../explain/wording";
import type { Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Variable } from "../../types/model";
import { printQualified } from "../../types/print";
import { reaching } from "../../types/qualifier";
import { reachesNothing } from "../../types/type";
import { spotAt } from "../cursor";
import { pointAt } from "../positions";
import { GraphBuilder, labelOf } from "./graph-builder";
import type { ReachabilityGraph } from "./view-models";

export function reachabilityAt<Place>(
  document: Document,
  offset: number,
  locate: (span: Span) => Place,
): ReachabilityGraph<Place> {
  const item = document.itemAt(offset);
  const inspection = item && document.inspect(item);
  const point = item?.relative(pointAt(offset));
  const error = inspection?.problems.findLast(
    ({ detail }) => detail.kind === "overlap" && point && contains(detail.application.call, point),
  );
  if (inspection && error) return separationGraph(document, inspection, error, locate);

  const spot = spotAt(document, offset, true);
  const variable = variableOf(spot?.occurrence?.binding);
  const typed = point && inspection?.typedAround(spot?.token ?? point);
  const scope = (variable ? spot?.occurrence : typed)?.scope;
  const graph = new GraphBuilder(document, inspection?.place(scope) ?? new ScopePlace(document, offset), locate);
  if (variable) {
    if (!reachesNothing(variable)) graph.reach(reaching(variable));
    if (inspection) graph.include(fieldsBeside(inspection, variable));
    return graph.finish(`What ${variable.name} reaches${reachesNothing(variable) ? ": nothing" : ""}`, false);
  }
  if (!inspection || !typed) return graph.finish("The variables in scope", false);
  const label = labelOf(inspection, typed.span);
  graph.expression(
    "expression",
    label,
    inspection.item.absolute(typed.span),
    printQualified(typed.type, graph.place),
    graph.drawn(typed.type.qualifier).fresh,
  );
  graph.reach(typed.type.qualifier, "expression");
  return graph.finish(`What ${label} reaches`, false);
}

/** The other fields that the pattern of `variable` binds. Where it is declared, the later ones are not yet in scope. */
function fieldsBeside(inspection: Inspection, { field }: Variable): Variable[] {
  const declared = field ? inspection.all("name").filter(({ use }) => use === "declaration") : [];
  return declared
    .flatMap(({ binding }) => variableOf(binding) ?? [])
    .filter((each) => each.field?.match === field?.match);
}

function separationGraph<Place>(
  document: Document,
  inspection: Inspection,
  { detail, scope }: Problem,
  locate: (span: Span) => Place,
): ReachabilityGraph<Place> {
  const wording = new Wording(inspection, scope);
  const graph = new GraphBuilder(document, wording.place, locate);
  if (detail.kind !== "overlap") return graph.finish("", false);
  const { fromFunction, fromArgument } = onToState(wording, detail);
  const sides = [
    ["firstRoute", functionSide(wording, detail.application, fromFunction[0]), fromFunction],
    ["secondRoute", detail.value, fromArgument],
  ] as const;
  for (const [state, side, route] of sides) {
    const isName = side.kind === "name" && side.name.text === route[0]?.name;
    if (!isName) graph.expression(state, labelOf(inspection, side), inspection.item.absolute(side), "", false);
    graph.route(route, state, isName ? undefined : state);
  }
  return graph.finish(explainSeparation(wording, detail).headline.replaceAll("`", ""), true);
}

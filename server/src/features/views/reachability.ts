/** The graph of what reaches what at the cursor. In a large scope it shows only what is related to the expression there. */
import type { Document } from "../../analysis/document";
import { ScopePlace, type Inspection } from "../../analysis/inspection";
import { absoluteSpanOf } from "../../analysis/item";
import type { Problem } from "../../checker/core/problem";
import { saturate } from "../../checker/core/qualifiers";
import { variableOf } from "../../checker/core/scope";
import { conflictOf } from "../../explain/conflict";
import { explainSeparation, functionSide } from "../../explain/separation";
import { shorten, Wording } from "../../explain/wording";
import type { Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Qualifier, Variable } from "../../types/model";
import { printQualified, printQualifier } from "../../types/print";
import { qualifierOf, reaching, selfIn, withoutImplicit } from "../../types/qualifier";
import { reachesNothing } from "../../types/type";
import { spotAt } from "../cursor";
import { pointAt } from "../positions";
import type { GraphEdge, GraphNode, ReachabilityGraph } from "./view-models";

/** Up to this many variables, the whole scope is shown. */
const SMALL_SCOPE = 14;
const MOST_NODES = 30;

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
  if (inspection && error) return separationGraph(inspection, error, locate);

  const spot = spotAt(document, offset, true);
  const variable = variableOf(spot?.occurrence?.binding);
  const typed = point && inspection?.typedAround(spot?.token ?? point);
  const scope = (variable ? spot?.occurrence : typed)?.scope;
  const graph = new GraphBuilder(inspection?.place(scope) ?? new ScopePlace(document, offset), locate);
  if (variable) {
    if (!reachesNothing(variable)) graph.reach(reaching(variable));
    return graph.finish(`What ${variable.name} reaches${reachesNothing(variable) ? ": nothing" : ""}`, false);
  }
  if (!inspection || !typed) return graph.finish("The variables in scope", false);
  const label = labelOf(inspection, typed.span);
  graph.expression(
    "expression",
    label,
    inspection.item.absolute(typed.span),
    printQualified(typed.type, graph.place),
    withoutImplicit(typed.type.qualifier).fresh,
  );
  graph.reach(typed.type.qualifier, "expression");
  return graph.finish(`What ${label} reaches`, false);
}

/** All that `qualifier` reaches among the variables that the program binds. */
function writtenReach(qualifier: Qualifier): Variable[] {
  return [...saturate(qualifier).keys()].filter((variable) => !variable.implicit);
}

function labelOf(inspection: Inspection, span: Span): string {
  return shorten(inspection.source(span).slice(0, 200).replace(/\s+/g, " "), 28);
}

function separationGraph<Place>(
  inspection: Inspection,
  { detail, scope }: Problem,
  locate: (span: Span) => Place,
): ReachabilityGraph<Place> {
  const wording = new Wording(inspection, scope);
  const graph = new GraphBuilder(wording.place, locate);
  if (detail.kind !== "overlap") return graph.finish("", false);
  const { fromFunction, fromArgument } = conflictOf(detail);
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

class GraphBuilder<Place> {
  private readonly nodes: GraphNode<Place>[] = [];
  private readonly states = new Map<Variable, GraphNode<Place>["state"]>();
  private readonly edges = new Map<string, GraphEdge>();
  private readonly ids = new Map<Variable, string>();

  constructor(
    readonly place: ScopePlace,
    private readonly locate: (span: Span) => Place,
  ) {}

  expression(id: string, label: string, span: Span, detail: string, fresh: boolean): void {
    this.nodes.push({
      id,
      label,
      detail: shorten(detail, 300),
      sort: "expression",
      fresh,
      state: "reached",
      place: this.locate(span),
    });
  }

  reach(qualifier: Qualifier, from?: string): void {
    for (const variable of writtenReach(qualifier).slice(0, MOST_NODES)) this.states.set(variable, "reached");
    for (const variable of withoutImplicit(qualifier).variables)
      if (from && this.states.has(variable)) this.edge(from, variable, "reached");
  }

  /** A long route keeps its two ends, with a node in the middle for the rest. */
  route(route: readonly Variable[], state: GraphEdge["state"], from: string | undefined): void {
    const kept = MOST_NODES / 5;
    let previous = from;
    for (const [index, variable] of route.entries()) {
      if (index === kept && route.length > 2 * kept + 1) {
        const id = `${state} gap`;
        this.nodes.push({
          id,
          label: `${route.length - 2 * kept} more`,
          detail: "",
          sort: "self",
          fresh: false,
          state: "plain",
          place: undefined,
        });
        if (previous) this.edges.set(id, { from: previous, to: id, state });
        previous = id;
      }
      if (index >= kept && index < route.length - kept && route.length > 2 * kept + 1) continue;
      if (this.states.get(variable) !== "shared")
        this.states.set(variable, index === route.length - 1 ? "shared" : "reached");
      if (previous) this.edge(previous, variable, state);
      previous = this.idOf(variable);
    }
  }

  finish(title: string, isError: boolean): ReachabilityGraph<Place> {
    const { states } = this;
    const inScope = this.place.visible("value").flatMap((binding) => variableOf(binding) ?? []);
    const tracked = [...new Set(inScope)].filter((variable) => variable.role !== "self" && !reachesNothing(variable));
    const isRelated = (variable: Variable): boolean =>
      withoutImplicit(variable.qualifier).variables.some((held) => states.has(held));
    const others = tracked.filter((variable) => !states.has(variable));
    const context =
      tracked.length <= SMALL_SCOPE
        ? others
        : states.size > 0
          ? others.filter(isRelated).slice(-SMALL_SCOPE / 2)
          : others.slice(-SMALL_SCOPE / 2);
    const supported = writtenReach(qualifierOf(isError ? [] : context)).filter((variable) => !states.has(variable));
    for (const variable of supported.slice(0, Math.max(0, MOST_NODES - states.size))) states.set(variable, "plain");

    for (const [variable, state] of states) {
      this.nodes.push(this.nodeOf(variable, state));
      for (const held of variable.role === "self" ? [] : withoutImplicit(variable.qualifier).variables) {
        if (states.has(held))
          this.edge(this.idOf(variable), held, state === "reached" && !isError ? "reached" : "plain");
      }
    }
    return {
      title,
      isError,
      nodes: this.nodes,
      edges: [...this.edges.values()],
      omitted: tracked.filter((variable) => !states.has(variable)).length,
    };
  }

  private nodeOf(variable: Variable, state: GraphNode<Place>["state"]): GraphNode<Place> {
    const { site, role, qualifier } = variable;
    const place = site && !site.home.inPrelude ? this.locate(absoluteSpanOf(site)) : undefined;
    const id = this.idOf(variable);
    // Only a route of a separation error has one: what the two sides share must be drawn.
    if (variable.implicit)
      return { id, label: "a fresh value", detail: "It has no name.", sort: "expression", fresh: true, state, place };
    if (role === "self")
      return {
        id,
        label: "anything outside",
        detail: "A parameter that takes any argument may reach it.",
        sort: "self",
        fresh: false,
        state,
        place,
      };
    const wildcardOf = selfIn(qualifier);
    const detail = shorten(printQualified(variable, this.place, { wildcardOf }), 300);
    return {
      id,
      label: printQualifier(reaching(variable), this.place),
      detail,
      sort: "variable",
      fresh: withoutImplicit(qualifier).fresh && !wildcardOf,
      state,
      place,
    };
  }

  private edge(from: string, to: Variable, state: GraphEdge["state"]): void {
    const key = `${from} ${this.idOf(to)}`;
    if (!this.edges.has(key)) this.edges.set(key, { from, to: this.idOf(to), state });
  }

  private idOf(variable: Variable): string {
    if (!this.ids.has(variable)) this.ids.set(variable, `v${this.ids.size}`);
    return this.ids.get(variable) as string;
  }
}

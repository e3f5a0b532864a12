/** Chooses the nodes and edges of a Reachability graph. */
import type { Document } from "../../analysis/document";
import type { Inspection, ScopePlace } from "../../analysis/inspection";
import { absoluteSpanOf, currentSite } from "../../analysis/item";
import { saturate } from "../../checker/core/qualifiers";
import { variableOf } from "../../checker/core/scope";
import { shorten } from "../../explain/wording";
import type { Span } from "../../syntax/tree";
import type { Qualifier, Variable } from "../../types/model";
import { printQualified, printQualifier } from "../../types/print";
import { qualifierOf, reaching, selfIn, withoutImplicit } from "../../types/qualifier";
import { reachesNothing } from "../../types/type";
import { apartGroups, Parts } from "./fields";
import type { GraphEdge, GraphNode, ReachabilityGraph } from "./view-models";

/** Up to this many variables, the whole scope is shown. */
const SMALL_SCOPE = 14;
const MOST_NODES = 30;
const LONGEST_LABEL = 28;

type Edge = GraphEdge & { label?: string | undefined };

export function labelOf(inspection: Inspection, span: Span): string {
  return shorten(inspection.source(span).slice(0, 200).replace(/\s+/g, " "), LONGEST_LABEL);
}

export class GraphBuilder<Place> {
  private readonly nodes: GraphNode<Place>[] = [];
  private readonly states = new Map<Variable, GraphNode<Place>["state"]>();
  private readonly edges = new Map<string, Edge>();
  private readonly ids = new Map<Variable, string>();

  private readonly parts: Parts;

  constructor(
    document: Document,
    readonly place: ScopePlace,
    private readonly locate: (span: Span) => Place,
  ) {
    this.parts = new Parts(document);
  }

  /** What a pattern takes apart has a node even without a name. Other unnamed variables give way to what they reach. */
  private readonly isHidden = (variable: Variable): boolean =>
    variable.implicit !== undefined && !this.parts.of(variable);

  drawn(qualifier: Qualifier): Qualifier {
    return withoutImplicit(qualifier, this.isHidden);
  }

  private drawnReach(qualifier: Qualifier): Variable[] {
    return [...saturate(qualifier).keys()].filter((variable) => !this.isHidden(variable));
  }

  include(variables: readonly Variable[]): void {
    for (const variable of variables)
      if (!this.states.has(variable) && this.states.size < MOST_NODES) this.states.set(variable, "plain");
  }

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
    for (const variable of this.drawnReach(qualifier).slice(0, MOST_NODES)) this.states.set(variable, "reached");
    for (const variable of this.drawn(qualifier).variables)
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
      this.drawn(variable.qualifier).variables.some((held) => states.has(held));
    const others = tracked.filter((variable) => !states.has(variable));
    const context =
      tracked.length <= SMALL_SCOPE
        ? others
        : states.size > 0
          ? others.filter(isRelated).slice(-SMALL_SCOPE / 2)
          : others.slice(-SMALL_SCOPE / 2);
    const supported = this.drawnReach(qualifierOf(isError ? [] : context)).filter((variable) => !states.has(variable));
    for (const variable of supported.slice(0, Math.max(0, MOST_NODES - states.size))) states.set(variable, "plain");

    for (const [variable, state] of states) {
      this.nodes.push(this.nodeOf(variable, state));
      for (const held of variable.role === "self" ? [] : this.drawn(variable.qualifier).variables) {
        if (!states.has(held)) continue;
        // A route already leads from here to what is shared, and a short cut would cross the other one.
        const isShortCut = state === "reached" && states.get(held) === "shared";
        if (isShortCut && !this.edges.has(`${this.idOf(variable)} ${this.idOf(held)}`)) continue;
        const edge = this.edge(this.idOf(variable), held, state === "reached" && !isError ? "reached" : "plain");
        const way = this.parts.wayTo(variable, held);
        if (way) edge.label = shorten(way, LONGEST_LABEL);
      }
    }
    return {
      title,
      isError,
      nodes: this.nodes,
      edges: [...this.edges.values()],
      apart: apartGroups(states.keys()).map((group) => group.map((variable) => this.idOf(variable))),
      omitted: tracked.filter((variable) => !states.has(variable)).length,
    };
  }

  private nodeOf(variable: Variable, state: GraphNode<Place>["state"]): GraphNode<Place> {
    const { site, role, qualifier } = variable;
    const place = site && !site.home.inPrelude ? this.locate(absoluteSpanOf(site)) : undefined;
    const id = this.idOf(variable);
    const part = variable.implicit && this.parts.of(variable);
    if (part && site) {
      const [label, detail] = [labelOf(part.inspection, currentSite(site)), printQualified(variable, this.place)];
      return { id, label, detail: shorten(detail, 300), sort: "expression", fresh: qualifier.fresh, state, place };
    }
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
      fresh: this.drawn(qualifier).fresh && !wildcardOf,
      state,
      place,
    };
  }

  private edge(from: string, to: Variable, state: GraphEdge["state"]): Edge {
    const key = `${from} ${this.idOf(to)}`;
    if (!this.edges.has(key)) this.edges.set(key, { from, to: this.idOf(to), state });
    return this.edges.get(key) as Edge;
  }

  private idOf(variable: Variable): string {
    if (!this.ids.has(variable)) this.ids.set(variable, `v${this.ids.size}`);
    return this.ids.get(variable) as string;
  }
}

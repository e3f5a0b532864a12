/** What the server sends for the two views. The extension imports these types, and nothing else of the server. */
import type { Range } from "../positions";

/** It has a URI if it is not in the document that was asked about. */
export type PlaceInView = Range & { readonly uri?: string };

export interface GraphNode<Place> {
  readonly id: string;
  readonly label: string;
  readonly detail: string;
  readonly sort: "variable" | "expression" | "self";
  readonly fresh: boolean;
  /** `reached`: by the expression at the cursor. `shared`: where the two routes of a separation error meet. */
  readonly state: "plain" | "reached" | "shared";
  readonly place: Place | undefined;
}

export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  readonly state: "plain" | "reached" | "firstRoute" | "secondRoute";
  /** If `from` is a part of `to`, the way to it, such as `.left`. */
  readonly label?: string | undefined;
}

export interface ReachabilityGraph<Place> {
  readonly title: string;
  readonly isError: boolean;
  readonly nodes: readonly GraphNode<Place>[];
  readonly edges: readonly GraphEdge[];
  /** Groups of nodes that are fields of one value, and of which no two share anything. */
  readonly apart: readonly (readonly string[])[];
  /** How many variables in scope that reach something are not shown. */
  readonly omitted: number;
}

export interface DerivationNode<Place> {
  readonly rule: string;
  readonly judgement: string;
  readonly failed: boolean;
  readonly place: Place | undefined;
  readonly premises: readonly DerivationNode<Place>[];
}

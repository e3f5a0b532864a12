/** The Reachability view's page: it lays a graph out with dagre, and draws it as SVG. */
import { graphlib, layout } from "@dagrejs/dagre";
import type { GraphEdge, GraphNode, ReachabilityGraph } from "../../../server/src/features/views/view-models";

declare function acquireVsCodeApi(): { postMessage(message: { id?: string }): void };

type Graph = ReachabilityGraph<unknown>;

interface Point {
  readonly x: number;
  readonly y: number;
}

const editor = acquireVsCodeApi();
const NODE_HEIGHT = 26;
const NODE_PADDING = 10;
const EDGE_STATES: readonly GraphEdge["state"][] = ["plain", "reached", "firstRoute", "secondRoute"];

function svg(
  tag: string,
  attributes: Readonly<Record<string, string | number>>,
  ...children: (Element | string)[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

function part(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

const captionOf = ({ fresh, label }: GraphNode<unknown>): string => (fresh ? `${label} ◆` : label);

function widthOf(text: string): number {
  const canvas = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  const { fontSize, fontFamily } = getComputedStyle(part("graph"));
  canvas.font = `${fontSize} ${fontFamily}`;
  return Math.ceil(canvas.measureText(text).width) + 2 * NODE_PADDING;
}

function drawNode(node: GraphNode<unknown>, { x, y }: Point, width: number): SVGElement {
  const box = svg("rect", {
    x: x - width / 2,
    y: y - NODE_HEIGHT / 2,
    width,
    height: NODE_HEIGHT,
    rx: node.sort === "variable" ? NODE_HEIGHT / 2 : 3,
  });
  const tooltip = svg(
    "title",
    {},
    node.sort === "self" ? node.detail : [node.label, node.detail].filter(Boolean).join(" : "),
  );
  const drawn = svg(
    "g",
    { class: `node ${node.sort} ${node.state}` },
    tooltip,
    box,
    svg("text", { x, y }, captionOf(node)),
  );
  if (!node.place) return drawn;
  drawn.setAttribute("tabindex", "0");
  drawn.setAttribute("role", "link");
  drawn.addEventListener("click", () => editor.postMessage({ id: node.id }));
  drawn.addEventListener("keydown", ({ key }) => key === "Enter" && editor.postMessage({ id: node.id }));
  return drawn;
}

function drawEdge({ state }: GraphEdge, points: readonly Point[]): SVGElement {
  const segments = points.slice(1, -1).map((point, index) => {
    const next = points[index + 2] ?? point;
    const end = index === points.length - 3 ? next : { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 };
    return `Q${point.x} ${point.y} ${end.x} ${end.y}`;
  });
  return svg("path", {
    class: `edge ${state}`,
    d: `M${points[0]?.x} ${points[0]?.y}${segments.join("")}`,
    "marker-end": `url(#arrow-${state})`,
  });
}

function arrowhead(state: GraphEdge["state"]): SVGElement {
  const size = { viewBox: "0 0 8 8", refX: 7, refY: 4, markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse" };
  return svg(
    "marker",
    { id: `arrow-${state}`, orient: "auto", ...size },
    svg("path", { class: `arrow ${state}`, d: "M0 0L8 4L0 8z" }),
  );
}

/** Lays the graph out downwards or to the right, whichever fits the view's width better. */
function arrange({ nodes, edges }: Graph): graphlib.Graph {
  const [down, right] = (["TB", "LR"] as const).map((rankdir) => {
    const graph = new graphlib.Graph().setGraph({
      rankdir,
      nodesep: 12,
      ranksep: rankdir === "TB" ? 26 : 30,
      marginx: 4,
      marginy: 4,
    });
    for (const node of nodes) graph.setNode(node.id, { width: widthOf(captionOf(node)), height: NODE_HEIGHT });
    for (const { from, to } of edges) graph.setEdge(from, to, {});
    layout(graph);
    return graph;
  }) as [graphlib.Graph, graphlib.Graph];
  const overflow = (graph: graphlib.Graph): number => Math.max(0, graph.graph().width - part("graph").clientWidth);
  return overflow(down) <= overflow(right) ? down : right;
}

function draw(graph: Graph): void {
  const { title, isError, nodes, edges, omitted } = graph;
  part("title").textContent = title;
  part("title").className = isError ? "error" : "";
  const more = omitted > 0 ? ` ${omitted} more in scope ${omitted === 1 ? "is" : "are"} not shown.` : "";
  const key = isError
    ? "One route is solid and the other dashed."
    : "An arrow means “may reach”; ◆ marks what is fresh.";
  part("legend").textContent = nodes.length === 0 ? "Nothing in scope here reaches anything." : key + more;
  if (nodes.length === 0) return part("graph").replaceChildren();

  const arranged = arrange(graph);
  const { width, height } = arranged.graph();
  const picture = svg(
    "svg",
    { width, viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": title },
    svg("defs", {}, ...EDGE_STATES.map(arrowhead)),
  );
  // It may shrink a little to fit; beyond that it scrolls, so the names stay readable.
  picture.style.minWidth = `${width * 0.75}px`;
  picture.append(...edges.map((edge) => drawEdge(edge, arranged.edge(edge.from, edge.to).points)));
  picture.append(...nodes.map((node) => drawNode(node, arranged.node(node.id), arranged.node(node.id).width)));
  part("graph").replaceChildren(picture);
}

let latest: Graph | undefined;
window.addEventListener("message", ({ data }: MessageEvent<Graph>) => draw((latest = data)));
window.addEventListener("resize", () => latest && draw(latest));
editor.postMessage({});

/** Lays a reachability graph out with dagre, and draws it as SVG. Its styles are in `media/graph.css`. */
import { graphlib, layout } from "@dagrejs/dagre";
import type { GraphEdge, GraphNode, ReachabilityGraph } from "../../../server/src/features/views/view-models";

type Graph = ReachabilityGraph<unknown>;

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

const NODE_HEIGHT = 26;
const NODE_PADDING = 10;
const LABEL_HEIGHT = 14;
const LONGEST_LINE = 20;
const ROUTES = ["firstRoute", "secondRoute"] as const;
const EDGE_STATES: readonly GraphEdge["state"][] = ["plain", "reached", ...ROUTES];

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

/** A long function is broken after its arrow, so that two of them fit side by side. */
function linesOf({ fresh, label }: GraphNode<unknown>): string[] {
  const caption = fresh ? `${label} ◆` : label;
  return (label.length > LONGEST_LINE ? /^(fun .*?=> )(.+)/.exec(caption)?.slice(1) : undefined) ?? [caption];
}

function sizeOf(node: GraphNode<unknown>, frame: HTMLElement): Pick<Box, "width" | "height"> {
  const lines = linesOf(node);
  return {
    width: Math.max(...lines.map((line) => widthOf(line, frame))),
    height: NODE_HEIGHT + (lines.length - 1) * LABEL_HEIGHT,
  };
}

function widthOf(text: string, frame: HTMLElement): number {
  const canvas = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  const { fontSize, fontFamily } = getComputedStyle(frame);
  canvas.font = `${fontSize} ${fontFamily}`;
  return Math.ceil(canvas.measureText(text).width) + 2 * NODE_PADDING;
}

function drawNode(node: GraphNode<unknown>, { x, y, width, height }: Box, pick: () => void): SVGElement {
  const box = svg("rect", {
    x: x - width / 2,
    y: y - height / 2,
    width,
    height,
    rx: node.sort === "variable" ? NODE_HEIGHT / 2 : 3,
  });
  const tooltip = svg(
    "title",
    {},
    node.sort === "self" ? node.detail : [node.label, node.detail].filter(Boolean).join(" : "),
  );
  const lines = linesOf(node).map((line, index) =>
    svg("tspan", { x, y: y - (height - NODE_HEIGHT) / 2 + index * LABEL_HEIGHT }, line),
  );
  const drawn = svg("g", { class: `node ${node.sort} ${node.state}` }, tooltip, box, svg("text", {}, ...lines));
  if (!node.place) return drawn;
  drawn.setAttribute("tabindex", "0");
  drawn.setAttribute("role", "link");
  drawn.addEventListener("click", pick);
  drawn.addEventListener("keydown", ({ key }) => key === "Enter" && pick());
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

/** The box around fields that are apart. Its caption stands on its upper edge, at the left. */
function drawApart({ x, y, width, height }: Box): SVGElement {
  const [left, top] = [x - width / 2, y - height / 2];
  return svg(
    "g",
    { class: "apart" },
    svg("title", {}, "These fields are apart: no two of them share anything."),
    svg("rect", { x: left, y: top, width, height, rx: 6 }),
    svg("text", { x: left + 6, y: top }, "apart"),
  );
}

function arrowhead(state: GraphEdge["state"]): SVGElement {
  const size = { viewBox: "0 0 8 8", refX: 7, refY: 4, markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse" };
  return svg(
    "marker",
    { id: `arrow-${state}`, orient: "auto", ...size },
    svg("path", { class: `arrow ${state}`, d: "M0 0L8 4L0 8z" }),
  );
}

const groupId = (index: number): string => `apart ${index}`;

/** Lays the graph out downwards or to the right, whichever fits the view's width better. */
function arrange({ nodes, edges, apart }: Graph, frame: HTMLElement): graphlib.Graph {
  const [down, right] = (["TB", "LR"] as const).map((rankdir) => {
    const graph = new graphlib.Graph({ compound: apart.length > 0 }).setGraph({
      rankdir,
      nodesep: 12,
      ranksep: rankdir === "TB" ? 26 : 30,
      marginx: 4,
      marginy: apart.length > 0 ? LABEL_HEIGHT / 2 : 4,
    });
    // dagre starts from the order in which it meets the nodes.
    for (const id of apart.flat()) graph.setNode(id);
    for (const node of nodes) graph.setNode(node.id, sizeOf(node, frame));
    for (const { from, to, label } of edges) {
      const room = label && { width: widthOf(label, frame) - 2 * NODE_PADDING, height: LABEL_HEIGHT, labelpos: "c" };
      graph.setEdge(from, to, room || {});
    }
    for (const [index, members] of apart.entries()) {
      graph.setNode(groupId(index), {});
      for (const id of members) graph.setParent(id, groupId(index));
    }
    layout(graph);
    return graph;
  }) as [graphlib.Graph, graphlib.Graph];
  const overflow = (graph: graphlib.Graph): number => Math.max(0, graph.graph().width - frame.clientWidth);
  const [graph, axis] = overflow(down) <= overflow(right) ? ([down, "x"] as const) : ([right, "y"] as const);
  // The two routes of an error, or else the fields of a box, stand in the order in which the text has them.
  const starts = ROUTES.flatMap((route) => edges.find(({ state }) => state === route)?.from ?? []);
  const [first, second] = starts.length === ROUTES.length ? starts : (apart[0] ?? []);
  if (first && second && graph.node(first)[axis] > graph.node(second)[axis]) mirror(graph, axis);
  return graph;
}

function mirror(graph: graphlib.Graph, axis: "x" | "y"): void {
  const extent = graph.graph()[axis === "x" ? "width" : "height"];
  const edges = graph.edges().map((edge) => graph.edge(edge));
  const points = [...graph.nodes().map((id) => graph.node(id)), ...edges, ...edges.flatMap((edge) => edge.points)];
  for (const point of new Set(points)) point[axis] = extent - point[axis];
}

const part = (tag: string, className: string): HTMLElement => Object.assign(document.createElement(tag), { className });

export class GraphView<Place> {
  private readonly title = part("p", "graph-title");
  private readonly frame = part("div", "graph-frame");
  private readonly legend = part("p", "graph-legend");
  private latest: ReachabilityGraph<Place> | undefined;

  /** Where there is room, the picture is enlarged up to `mostZoom` times. */
  constructor(
    container: HTMLElement,
    private readonly onPick: (node: GraphNode<Place>) => void,
    private readonly mostZoom = 1,
  ) {
    container.append(this.title, this.frame, this.legend);
    window.addEventListener("resize", () => this.latest && this.show(this.latest));
  }

  show(graph: ReachabilityGraph<Place>): void {
    const { title, isError, nodes, edges, apart, omitted } = (this.latest = graph);
    this.title.textContent = title;
    this.title.classList.toggle("error", isError);
    const more = omitted > 0 ? ` ${omitted} more in scope ${omitted === 1 ? "is" : "are"} not shown.` : "";
    const boxes = apart.length > 0 ? " Fields in one box are apart: they share nothing." : "";
    const key = ROUTES.every((route) => edges.some(({ state }) => state === route))
      ? "One route is solid and the other dashed."
      : "An arrow means “may reach”; ◆ marks what is fresh.";
    this.legend.textContent = nodes.length === 0 ? "Nothing in scope here reaches anything." : key + boxes + more;
    this.frame.replaceChildren(...(nodes.length === 0 ? [] : [this.draw(graph)]));
  }

  private draw(graph: ReachabilityGraph<Place>): SVGElement {
    const arranged = arrange(graph, this.frame);
    const { width, height } = arranged.graph();
    const picture = svg(
      "svg",
      { width: width * this.mostZoom, viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": graph.title },
      svg("defs", {}, ...EDGE_STATES.map(arrowhead)),
    );
    // It may shrink a little to fit; beyond that it scrolls, so the names stay readable.
    picture.style.minWidth = `${width * 0.75}px`;
    picture.style.minHeight = `${height * 0.75}px`;
    picture.append(...graph.edges.map((edge) => drawEdge(edge, arranged.edge(edge.from, edge.to).points)));
    picture.append(...graph.apart.map((_, index) => drawApart(arranged.node(groupId(index)))));
    for (const { from, to, label } of graph.edges) {
      const { x, y } = arranged.edge(from, to);
      if (label) picture.append(svg("text", { class: "edge-label", x, y }, label));
    }
    for (const node of graph.nodes) picture.append(drawNode(node, arranged.node(node.id), () => this.onPick(node)));
    return picture;
  }
}

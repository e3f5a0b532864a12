/** The Reachability graph and the derivation, which share a place and follow the cursor. */
import type { EditorView } from "@codemirror/view";
import type { Position, Range } from "vscode-languageserver";
import type { PlaceInView, ReachabilityGraph } from "../../../../server/src/features/views/view-models";
import { GraphView } from "../../shared/graph";
import { element, part } from "../dom";
import { LAYERS } from "../editor/layers";
import { ask, offsetOf, rangeOf } from "../editor/server";
import type { OpenFile, Workbench } from "../editor/workbench";
import { derivationTree, type Step } from "./derivation";
import { isError } from "./problems";

const ZOOM = 1.35;
const NO_GRAPH = { title: "", isError: false, nodes: [], edges: [], apart: [], omitted: 0 };

export class Views {
  private readonly graph: GraphView<PlaceInView>;
  private latestRequest = 0;

  constructor(private readonly workbench: Workbench) {
    this.graph = new GraphView(
      part("reachability"),
      ({ place }) => place && workbench.reveal({ uri: place.uri ?? workbench.shown.uri, range: place }),
      ZOOM,
    );
    workbench.on(["shown", "moved", "diagnosed"], () => void this.update());
    connectTabs([part("reachability-tab"), part("derivation-tab")], () => void this.update());
  }

  private async update(): Promise<void> {
    const { workbench } = this;
    const { uri, view } = workbench.shown;
    const request = ++this.latestRequest;
    const range = subjectIn(workbench.shown);
    if (part("derivation").hidden) {
      const graph = await ask<ReachabilityGraph<PlaceInView>>(view, "rt/reachability", { position: range.start });
      if (graph !== undefined && request === this.latestRequest) this.graph.show(graph ?? NO_GRAPH);
      return;
    }
    const root = await ask<Step>(view, "rt/derivation", { range });
    if (root === undefined || request !== this.latestRequest) return;
    const point = (step: Step | undefined): void => {
      workbench.mark(LAYERS.step, step?.place ? [{ uri, range: step.place, className: "step-subject" }] : []);
      if (step?.place) scrollEditorTo(view, step.place.start);
    };
    point(undefined);
    part("derivation").replaceChildren(
      root
        ? derivationTree(root, point)
        : element(
            "p",
            "quiet",
            "Put the cursor in a statement, or select an expression, to see the rules that check it.",
          ),
    );
  }
}

/** The page stays where it is, so on a phone the derivation does not move from under the finger. */
function scrollEditorTo(view: EditorView, position: Position): void {
  const { top, bottom } = view.lineBlockAt(offsetOf(view.state.doc, position));
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 2;
}

/** Until the user has placed the cursor, the views show the first error, or else the end of the text. */
function subjectIn({ view, problems, hasCursor }: OpenFile): Range {
  const { doc, selection } = view.state;
  if (hasCursor) return rangeOf(doc, selection.main);
  const error = problems?.find(isError)?.range.start;
  const end = doc.toString().trimEnd().length;
  return error ? { start: error, end: error } : rangeOf(doc, { from: end, to: end });
}

function connectTabs(tabs: readonly HTMLElement[], onChange: () => void): void {
  const choose = (chosen: HTMLElement | undefined): void => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      part(tab.getAttribute("aria-controls") ?? "").hidden = tab !== chosen;
    }
    chosen?.focus();
    onChange();
  };
  for (const [index, tab] of tabs.entries()) {
    tab.onclick = () => choose(tab);
    tab.onkeydown = ({ key }) => {
      const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
      if (step) choose(tabs.at((index + step) % tabs.length));
    };
  }
}

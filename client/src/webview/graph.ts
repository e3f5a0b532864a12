/** The Reachability view's page. */
import type { ReachabilityGraph } from "../../../server/src/features/views/view-models";
import { GraphView } from "../shared/graph";

declare function acquireVsCodeApi(): { postMessage(message: { id?: string }): void };

const editor = acquireVsCodeApi();
const view = new GraphView(document.body, ({ id }) => editor.postMessage({ id }));

window.addEventListener("message", ({ data }: MessageEvent<ReachabilityGraph<unknown>>) => {
  document.getElementById("hint")?.remove();
  view.show(data);
});
editor.postMessage({});

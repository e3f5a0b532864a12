/** Types under the pointer, or at the cursor by a key. */
import type { Extension } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type EditorView,
  type Tooltip,
} from "@codemirror/view";
import type { Hover, MarkupContent } from "vscode-languageserver";
import { element } from "../dom";
import { renderMarkdown } from "../markdown";
import { ask, positionOf, spanOf } from "./server";

async function tooltipAt(view: EditorView, offset: number): Promise<Tooltip | null> {
  const found = await ask<Hover>(view, "textDocument/hover", { position: positionOf(view.state.doc, offset) });
  if (!found?.range) return null;
  const { from, to } = spanOf(view.state.doc, found.range);
  const dom = element("div", "hover", ...renderMarkdown((found.contents as MarkupContent).value));
  return { pos: from, end: to, above: true, create: () => ({ dom }) };
}

/** CodeMirror drops an answer that is not ready when a squiggle's tooltip opens, so the key fetches it first. */
let fetched: Tooltip | null | undefined;

async function hoverAtCursor(view: EditorView): Promise<void> {
  const { head } = view.state.selection.main;
  const tooltip = await tooltipAt(view, head);
  if (view.state.selection.main.head !== head) return;
  fetched = tooltip;
  activateHover(view, head, 1, { until: ({ docChanged, selection }) => docChanged || selection !== undefined });
  fetched = undefined;
}

export const hover: Extension = [
  hoverTooltip((view, offset) => (fetched === undefined ? tooltipAt(view, offset) : fetched), { hideOnChange: true }),
  keymap.of([
    { key: "Mod-i", run: (view) => (void hoverAtCursor(view), true) },
    {
      key: "Escape",
      run(view) {
        if (hasHoverTooltips(view.state)) view.dispatch({ effects: closeHoverTooltips });
        return false;
      },
    },
  ]),
];

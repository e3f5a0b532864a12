/** Inferred types and captures, among the text. */
import { Decoration, WidgetType, type EditorView } from "@codemirror/view";
import type { InlayHint } from "vscode-languageserver";
import { element } from "../dom";
import { highlighted } from "./highlighting";
import { LAYERS } from "./layers";
import { ask, offsetOf, rangeOf } from "./server";

class Hint extends WidgetType {
  constructor(
    private readonly label: string,
    private readonly tooltip: string,
  ) {
    super();
  }

  override eq({ label, tooltip }: Hint): boolean {
    return label === this.label && tooltip === this.tooltip;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    return Object.assign(element("span", "hint", ...highlighted(this.label)), { title: this.tooltip });
  }
}

/** Type arguments with no qualifier say nothing of reach, and would make most lines that use the library wrap. */
const isWorthRoom = ({ label, tooltip }: InlayHint): boolean => !/^\[[^^]*$/.test(String(tooltip ?? label));

export async function showHints(view: EditorView, isWanted: () => boolean): Promise<void> {
  const range = rangeOf(view.state.doc, view.viewport);
  const hints = isWanted() ? await ask<InlayHint[]>(view, "textDocument/inlayHint", { range }) : [];
  if (!hints) return;
  const decorations = hints
    .filter(isWorthRoom)
    .map(({ position, label, tooltip = "" }) =>
      Decoration.widget({ widget: new Hint(String(label), String(tooltip)), side: 1 }).range(
        offsetOf(view.state.doc, position),
      ),
    );
  LAYERS.hints.set(view, isWanted() ? decorations : []);
}

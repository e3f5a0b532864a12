/** Decorations that are set from outside the editor, a layer at a time. */
import { StateEffect, StateField, type Range as Placed } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";

export class Layer {
  readonly extension: StateField<DecorationSet>;
  private readonly replace = StateEffect.define<DecorationSet>();

  /** Through an edit, the decorations move with the text, or else go. */
  constructor(onEdit: "move" | "clear") {
    this.extension = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (old, { effects, changes }) =>
        effects.findLast((effect) => effect.is(this.replace))?.value ??
        (changes.empty || onEdit === "move" ? old.map(changes) : Decoration.none),
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  set(view: EditorView, decorations: readonly Placed<Decoration>[]): void {
    view.dispatch({ effects: this.replace.of(Decoration.set(decorations, true)) });
  }
}

export const LAYERS = {
  hints: new Layer("move"),
  /** The links of the problem that is open. */
  route: new Layer("clear"),
  /** Where the last run failed. */
  failure: new Layer("clear"),
  /** The expression of a step of the derivation. */
  step: new Layer("clear"),
} as const;

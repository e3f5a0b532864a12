/** Quick fixes and rewrites, as buttons. */
import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { keymap, showTooltip, type EditorView, type Tooltip } from "@codemirror/view";
import type { CodeAction, Diagnostic, WorkspaceEdit } from "vscode-languageserver";
import { button, element, labelled, withCode } from "../dom";
import { ask, rangeOf } from "./server";

export type ApplyEdit = (edit: WorkspaceEdit) => void;

/** The fixes of one problem, or with none given all that is on offer at the cursor. */
export async function fixButtons(view: EditorView, apply: ApplyEdit, problem?: Diagnostic): Promise<HTMLElement[]> {
  const { doc, selection } = view.state;
  const actions = await ask<CodeAction[]>(view, "textDocument/codeAction", {
    range: problem?.range ?? rangeOf(doc, selection.main),
    context: { diagnostics: [], ...(problem ? { only: ["quickfix"] } : {}) },
  });
  const isWanted = ({ diagnostics }: CodeAction): boolean =>
    !problem || (diagnostics ?? []).some((each) => identityOf(each) === identityOf(problem));
  const take = ({ edit }: CodeAction): void => {
    if (edit && view.state.doc === doc) apply(edit);
    view.focus();
  };
  return (actions ?? []).filter(isWanted).map((action) => button("fix", () => take(action), ...withCode(action.title)));
}

export const identityOf = ({ range, message }: Diagnostic): string => JSON.stringify([range.start, message]);

const setMenu = StateEffect.define<Tooltip | null>();
const menu = StateField.define<Tooltip | null>({
  create: () => null,
  update: (old, { effects, docChanged, selection }) =>
    effects.reduce(
      (shown, effect) => (effect.is(setMenu) ? effect.value : shown),
      docChanged || selection ? null : old,
    ),
  provide: (field) => showTooltip.from(field),
});

export function fixMenu(apply: ApplyEdit): Extension {
  const open = async (view: EditorView): Promise<void> => {
    const buttons = await fixButtons(view, apply);
    const dom = labelled("Fixes", element("div", "fix-menu", ...(buttons.length > 0 ? buttons : ["No fix here."])));
    dom.role = "group";
    dom.onkeydown = (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step) buttons.at((buttons.indexOf(event.target as HTMLElement) + step) % buttons.length)?.focus();
      else if (event.key === "Escape") close(view);
      else return;
      event.preventDefault();
    };
    view.dispatch({ effects: setMenu.of({ pos: view.state.selection.main.head, create: () => ({ dom }) }) });
    buttons[0]?.focus({ preventScroll: true });
  };
  const close = (view: EditorView): boolean => {
    if (!view.state.field(menu)) return false;
    view.focus();
    view.dispatch({ effects: setMenu.of(null) });
    return true;
  };
  return [
    menu,
    keymap.of([
      { key: "Mod-.", run: (view) => (void open(view), true) },
      { key: "Escape", run: close },
    ]),
  ];
}

/** What an editor of one file is made of. */
import { acceptCompletion, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { nextDiagnostic, previousDiagnostic } from "@codemirror/lint";
import { formatKeymap, renameKeymap, serverCompletion, signatureHelp } from "@codemirror/lsp-client";
import { search, searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { highlightStyle, rtLanguage } from "./highlighting";
import { hover } from "./hover";
import { LAYERS } from "./layers";
import { typingHelp } from "./typing";

const UNTIL_ANOTHER_KEY = 1e9;

/** Tab indents only after a click or another key, so that one who tabs through the page passes the editor by. */
const noTabTrap = EditorView.domEventObservers({
  focus: (_, view) => view.setTabFocusMode(UNTIL_ANOTHER_KEY),
  click: (_, view) => view.setTabFocusMode(false),
});

export function forAnyText(name: string): Extension {
  return [
    lineNumbers(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    drawSelection(),
    history(),
    search({ top: true }),
    noTabTrap,
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": `${name}. To leave the editor, press Escape and then Tab.` }),
    Object.values(LAYERS).map(({ extension }) => extension),
    keymap.of([
      ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
      ...historyKeymap,
      ...searchKeymap,
      indentWithTab,
    ]),
  ];
}

export const FOR_SOURCE: Extension = [
  rtLanguage,
  syntaxHighlighting(highlightStyle),
  bracketMatching(),
  typingHelp,
  hover,
  serverCompletion({ override: true }),
  signatureHelp(),
  keymap.of([
    { key: "Tab", run: acceptCompletion },
    { key: "F8", run: nextDiagnostic, shift: previousDiagnostic },
    ...closeBracketsKeymap,
    ...formatKeymap,
    ...renameKeymap,
  ]),
];

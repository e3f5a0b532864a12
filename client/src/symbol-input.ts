/** Typing `\fresh` or `\empty` gives the symbol. */
import * as vscode from "vscode";

const SYMBOLS: Readonly<Record<string, string>> = { fresh: "◆", empty: "∅" };

export function registerSymbolInput(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const editor = vscode.window.activeTextEditor;
    // Undoing a replacement must not make it again.
    if (document.languageId !== "rt" || editor?.document !== document || reason !== undefined) return;
    const lines = new Set(contentChanges.filter(({ text }) => text.length === 1).map(({ range }) => range.start.line));
    if (lines.size > 0) void replaceEscapes(editor, lines);
  });
}

const MOST_ATTEMPTS = 5;

/** An edit is refused if the person has typed on meanwhile, so it is worked out afresh and tried again. */
async function replaceEscapes(editor: vscode.TextEditor, lines: ReadonlySet<number>): Promise<void> {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const { document } = editor;
    const escapes = [...lines]
      .filter((line) => line < document.lineCount)
      .flatMap((line) =>
        // Strings are matched only to be passed over: in one, `\f` is an escape of its own.
        [...document.lineAt(line).text.matchAll(/"(?:[^"\\]|\\.)*"?|\\(fresh|empty)/g)].flatMap(
          ({ 0: whole, 1: word, index }) =>
            word
              ? [{ range: new vscode.Range(line, index, line, index + whole.length), symbol: SYMBOLS[word] ?? whole }]
              : [],
        ),
      );
    if (
      escapes.length === 0 ||
      (await editor.edit((edit) => escapes.forEach(({ range, symbol }) => edit.replace(range, symbol))))
    )
      return;
  }
}

/** Typing `\fresh` or `\empty` gives the symbol. */
import * as vscode from "vscode";
import { escapesIn } from "./shared/symbols";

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
        escapesIn(document.lineAt(line).text).map(({ start, end, symbol }) => ({
          range: new vscode.Range(line, start, line, end),
          symbol,
        })),
      );
    if (
      escapes.length === 0 ||
      (await editor.edit((edit) => escapes.forEach(({ range, symbol }) => edit.replace(range, symbol))))
    )
      return;
  }
}

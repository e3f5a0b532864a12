/** Goes to the source from a view. */
import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";

export async function reveal(uri: vscode.Uri, { start, end }: Range, preserveFocus: boolean): Promise<void> {
  const selection = new vscode.Range(start.line, start.character, end.line, end.character);
  const viewColumn = vscode.window.visibleTextEditors.find(
    ({ document }) => document.uri.toString() === uri.toString(),
  )?.viewColumn;
  await vscode.window.showTextDocument(uri, { selection, preserveFocus, ...(viewColumn ? { viewColumn } : {}) });
}

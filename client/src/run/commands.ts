/** The Run buttons. */
import * as vscode from "vscode";
import type { LanguageServer } from "../language-server";
import { RunTerminal, type Run } from "./terminal";

/** An unchecked run has the monitor. It gives nothing if the run is called off. */
export type PrepareRun = (
  document: vscode.TextDocument,
  unchecked: boolean,
  server: LanguageServer,
) => Promise<Run | undefined>;

export const nameOf = ({ path }: vscode.Uri): string => path.slice(path.lastIndexOf("/") + 1);

export function registerRunCommands(prepare: PrepareRun, server: LanguageServer): vscode.Disposable[] {
  let terminal: vscode.Terminal | undefined;

  const start = async (unchecked: boolean, target?: unknown): Promise<void> => {
    if (!vscode.workspace.isTrusted)
      return void vscode.window.showErrorMessage(
        "An rt program can write files, so it runs only in a trusted workspace.",
      );
    const document =
      target instanceof vscode.Uri
        ? await vscode.workspace.openTextDocument(target)
        : vscode.window.activeTextEditor?.document;
    if (document?.languageId !== "rt") return void vscode.window.showErrorMessage("Open an .rt file to run it.");
    const run = await prepare(document, unchecked, server);
    if (!run) return;
    terminal?.dispose();
    terminal = vscode.window.createTerminal({ name: `rt run ${nameOf(document.uri)}`, pty: new RunTerminal(run) });
    terminal.show(true);
  };

  return [
    vscode.commands.registerCommand("rt.run", (target?: unknown) => start(false, target)),
    vscode.commands.registerCommand("rt.runUnchecked", (target?: unknown) => start(true, target)),
  ];
}

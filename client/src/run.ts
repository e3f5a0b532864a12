/** The Run button. The bundled `rt` is started directly, with no shell, and its output goes to a terminal. */
import { spawn, type ChildProcess } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname } from "node:path";
import * as vscode from "vscode";

const CONTROL_C = "\x03";

export function registerRunCommands(rt: string): vscode.Disposable[] {
  let terminal: vscode.Terminal | undefined;

  const run = async (flags: readonly string[], target?: unknown): Promise<void> => {
    if (!vscode.workspace.isTrusted)
      return void vscode.window.showErrorMessage(
        "An rt program can write files, so it runs only in a trusted workspace.",
      );
    const document =
      target instanceof vscode.Uri
        ? await vscode.workspace.openTextDocument(target)
        : vscode.window.activeTextEditor?.document;
    if (document?.languageId !== "rt") return void vscode.window.showErrorMessage("Open an .rt file to run it.");
    const onDisk = document.uri.scheme === "file";
    if (onDisk && document.isDirty && !(await document.save())) return;
    const name = basename(document.fileName);
    const launch: Launch = onDisk
      ? { args: [rt, "run", ...flags, "--", name], cwd: dirname(document.fileName), input: "" }
      : {
          args: [rt, "run", ...flags, "-"],
          cwd: workingFolder(),
          input: document.getText(),
        };
    terminal?.dispose();
    terminal = vscode.window.createTerminal({ name: `rt run ${name}`, pty: new ProcessTerminal(launch) });
    terminal.show(true);
  };

  return [
    vscode.commands.registerCommand("rt.run", (target?: unknown) => run([], target)),
    vscode.commands.registerCommand("rt.runUnchecked", (target?: unknown) => run(["--unchecked", "--monitor"], target)),
  ];
}

/** For a document that is not on the disk. A virtual workspace's folders are not on it either. */
function workingFolder(): string {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return folders.find(({ uri }) => uri.scheme === "file" && existsSync(uri.fsPath))?.uri.fsPath ?? homedir();
}

interface Launch {
  readonly args: readonly string[];
  readonly cwd: string;
  readonly input: string;
}

/** A terminal that shows one process, and stays open when it ends. */
class ProcessTerminal implements vscode.Pseudoterminal {
  private readonly output = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.output.event;
  private child: ChildProcess | undefined;

  constructor(private readonly launch: Launch) {}

  open(): void {
    const { args, cwd, input } = this.launch;
    const write = (text: string): void => this.output.fire(text.replace(/\r?\n/g, "\r\n"));
    // The editor's own executable serves as Node, so nothing else need be installed.
    const child = (this.child = spawn(process.execPath, args, {
      cwd,
      env: { ...process.env, ELECTRON_RUN_AS_NODE: "1", FORCE_COLOR: "1" },
    }));
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", write);
    child.stdin.on("error", () => undefined).end(input);
    child.on("error", (error) => write(`rt could not start: ${error.message}\n`));
    child.on("close", (status) =>
      write(`\n\x1b[2m${status === null ? "Stopped." : `Finished with exit status ${status}.`}\x1b[0m\n`),
    );
  }

  handleInput(data: string): void {
    if (data === CONTROL_C) this.close();
  }

  close(): void {
    this.child?.kill();
  }
}

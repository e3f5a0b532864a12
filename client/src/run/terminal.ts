/** A terminal that shows one run, and stays open when it ends. */
import * as vscode from "vscode";

const CONTROL_C = "\x03";

export interface Screen {
  write(text: string): void;
  /** A word of our own about the run, on a line of its own. */
  remark(text: string): void;
}

/** Starts the run, and gives the function that stops it. */
export type Run = (screen: Screen) => () => void;

export class RunTerminal implements vscode.Pseudoterminal {
  private readonly output = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.output.event;
  private stop: (() => void) | undefined;

  constructor(private readonly run: Run) {}

  open(): void {
    const write = (text: string): void => this.output.fire(text.replace(/\r?\n/g, "\r\n"));
    this.stop = this.run({ write, remark: (text) => write(`\n\x1b[2m${text}\x1b[0m\n`) });
  }

  handleInput(data: string): void {
    if (data === CONTROL_C) this.close();
  }

  close(): void {
    this.stop?.();
  }
}

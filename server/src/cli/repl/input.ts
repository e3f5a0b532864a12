/** Lines from a terminal, a pipe or a file, in batches, with word of whether more are on their way. */
import { fstatSync } from "node:fs";
import { clearLine, createInterface, cursorTo, type Interface } from "node:readline";
import { reasonForTransfer } from "../../files/descriptors";
import { abort, onOutputError } from "../output";

/** The pieces of a paste, or of a piped text, follow one another sooner than this; a person's lines do not. */
const PAUSE_MILLISECONDS = 40;

const PROMPTS = { first: "rt> ", further: "... " } as const;

export interface Batch {
  readonly lines: readonly string[];
  /** What comes after them: more input at once, nothing for now, or nothing ever. */
  readonly next: "more" | "pause" | "end";
  /** Whether Ctrl+C dropped what was typed before these lines. */
  readonly cancelled: boolean;
}

export class LineInput {
  readonly isTerminal = process.stdin.isTTY === true;
  /** With its output redirected, the terminal does its own echoing and editing. */
  private readonly edits = this.isTerminal && process.stdout.isTTY === true;
  private readonly isFile = fstatSync(0).isFile();
  private readonly reader: Interface;
  private lines: string[] = [];
  private cancelled = false;
  private ended = false;
  private endsInMidLine = false;
  private promptIsShown = false;
  /** Whether the lines given out so far were followed by a pause. */
  private hasPaused = true;
  private wake: (() => void) | undefined;

  constructor() {
    const { stdin, stdout } = process;
    if (this.isTerminal) stdout.on("error", onOutputError);
    // A pasted line gets its prompt just before its first character is echoed.
    if (this.edits) stdin.on("keypress", () => this.prompt("further"));
    else
      stdin.on(
        "data",
        (chunk: Buffer) => (this.endsInMidLine = !/[\r\n]/.test(chunk.toString("latin1", chunk.length - 1))),
      );
    this.reader = createInterface({
      input: stdin,
      crlfDelay: Infinity,
      ...(this.isTerminal ? { output: stdout } : {}),
    });
    this.reader.on("line", (line) => {
      this.lines.push(line);
      this.promptIsShown = false;
      this.wake?.();
    });
    this.reader.on("close", () => {
      this.ended = true;
      this.wake?.();
    });
    this.reader.on("error", (error) => abort(`cannot read the input: ${reasonForTransfer(error)}`));
    this.reader.on("SIGINT", () => this.cancel());
    process.on("SIGINT", () => this.cancel());
  }

  async read(prompt: keyof typeof PROMPTS): Promise<Batch> {
    if (this.hasPaused) {
      this.prompt(prompt);
      if (!this.hasNews) await this.news();
    } else if (!this.hasNews) await this.news(this.isFile ? undefined : PAUSE_MILLISECONDS);
    const { lines, cancelled } = this;
    this.hasPaused = lines.length === 0;
    this.lines = [];
    this.cancelled = false;
    const hasBegunLine = this.edits ? this.reader.line !== "" : this.endsInMidLine;
    return { lines, cancelled, next: this.ended ? "end" : this.hasPaused && !hasBegunLine ? "pause" : "more" };
  }

  /** Runs `work` with the terminal as a program expects it: in raw mode, Ctrl+C would send no signal. */
  lend(work: () => void): void {
    const lends = this.edits && !this.ended;
    if (this.edits && this.promptIsShown) {
      clearLine(process.stdout, 0);
      cursorTo(process.stdout, 0);
      this.promptIsShown = false;
    }
    if (lends) process.stdin.setRawMode(false);
    try {
      work();
    } finally {
      if (lends) process.stdin.setRawMode(true);
    }
  }

  close(): void {
    if (this.promptIsShown) process.stdout.write("\n");
    if (!this.ended) this.reader.close();
    process.stdin.destroy();
  }

  private get hasNews(): boolean {
    return this.lines.length > 0 || this.cancelled || this.ended;
  }

  private async news(patience?: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      if (patience !== undefined) timer = setTimeout(resolve, patience);
    });
    clearTimeout(timer);
    // On a busy machine the timer may fire with input unread; the event loop reads it before this goes on.
    await new Promise(setImmediate);
  }

  private prompt(kind: keyof typeof PROMPTS): void {
    if (!this.isTerminal || this.ended || this.promptIsShown) return;
    this.reader.setPrompt(PROMPTS[kind]);
    this.reader.prompt(true);
    this.promptIsShown = true;
  }

  private cancel(): void {
    // A hole in the middle of piped text would change what the rest means.
    if (!this.isTerminal && !this.hasPaused) return;
    if (this.edits && !this.ended) {
      this.reader.write(null, { ctrl: true, name: "e" });
      this.reader.write(null, { ctrl: true, name: "u" });
    }
    if (this.isTerminal) process.stdout.write("\n");
    this.lines = [];
    this.cancelled = true;
    this.promptIsShown = false;
    this.wake?.();
  }
}

/** `rt repl`: its loop, and its commands. */
import { homedir } from "node:os";
import { describeFileError, readSource } from "../../files/sources";
import { printNow } from "../host";
import { printable } from "../render";
import { EXIT } from "../status";
import { Entry } from "./entry";
import { LineInput, type Batch } from "./input";
import { Interrupted } from "./interrupt";
import { Session } from "./session";

const HELP = `Enter a statement to see its value and its type. Its binding is kept.

  :type EXPRESSION   show its type, and do not run it
  :load FILE         check a file and run it, keeping its bindings
  :help              show this text
  :quit              leave, as Ctrl+D does

A command may be shortened to its first letter.
At the prompt "...", the entry goes on; an empty line ends it, or two inside brackets.
Ctrl+C stops the entry that is running, or drops the one that you are typing.
`;

const COMMAND_NAMES = ["type", "load", "help", "quit"] as const;
/** No statement starts with a colon, but a continuation line may start with `::`, `:=` or `: Type`. */
const COMMAND_LINE = /^\s*:([a-z]+|\?)(?:\s+(.*))?$/s;

class Repl {
  private readonly session = new Session();
  private entry = new Entry();
  /** Whether the entry's first statement came after `:type`. */
  private wantsType = false;
  private linesSincePause = 0;
  private hasQuit = false;

  constructor(private readonly input: LineInput) {}

  async run(): Promise<void> {
    while (!this.hasQuit) {
      const batch = await this.input.read(this.entry.isEmpty ? "first" : "further");
      try {
        this.take(batch);
      } catch (error) {
        if (!(error instanceof Interrupted)) throw error;
        this.dropEntry();
      }
      this.hasQuit ||= batch.next === "end";
    }
  }

  private take({ lines, next, cancelled }: Batch): void {
    if (cancelled) this.dropEntry();
    for (const line of lines) {
      this.takeLine(line);
      if (this.hasQuit) return;
    }
    this.linesSincePause += lines.length;
    // On a terminal, results wait for the end of a paste, so as not to come between its lines.
    if (next !== "more" || !this.input.isTerminal) this.submit(this.entry.takeSettled());
    if (next === "more") return;
    const typedByLine = this.linesSincePause === 1;
    this.linesSincePause = 0;
    if (next === "end" || !this.entry.awaitsMore({ typedByLine })) this.finishEntry();
  }

  private takeLine(line: string): void {
    const [, word, argument = ""] = COMMAND_LINE.exec(line) ?? [];
    if (word === undefined || this.entry.isInComment) return this.entry.add(line);
    const command = word === "?" ? "help" : COMMAND_NAMES.find((name) => name.startsWith(word));
    if (!command && this.entry.awaitsMore({ typedByLine: false })) return this.entry.add(line);
    this.finishEntry();
    if (command === "quit") this.hasQuit = true;
    else if (command === "type" && argument.trim()) {
      this.wantsType = true;
      this.entry.add(argument);
    } else if (command === "load" && argument.trim()) this.perform(() => this.load(argument.trim()));
    else this.perform(() => printNow(replyTo(command, word)));
  }

  private load(argument: string): void {
    const path = argument.replace(/^(["'])(.*)\1$/, "$2").replace(/^~(?=[/\\])/, homedir);
    let text: string;
    try {
      ({ text } = readSource(path));
    } catch (error) {
      return printNow(`Cannot load ${printable(describeFileError(path, error))}\n`);
    }
    this.session.load(path, text);
  }

  private finishEntry(): void {
    this.submit(this.entry.takeAll());
    this.wantsType = false;
  }

  private dropEntry(): void {
    this.entry = new Entry();
    this.wantsType = false;
  }

  private submit(statements: readonly string[]): void {
    for (const statement of statements) {
      const { session, wantsType } = this;
      this.wantsType = false;
      this.perform(() => (wantsType ? session.showType(statement) : session.enter(statement)));
    }
  }

  /** On a terminal, Ctrl+C also drops the rest of a paste. Piped input goes on with its next statement. */
  private perform(work: () => void): void {
    try {
      this.input.lend(work);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      printNow(`${this.input.isTerminal ? "\n" : ""}Interrupted.\n`);
      if (this.input.isTerminal) throw error;
    }
  }
}

function replyTo(command: string | undefined, word: string): string {
  if (command === "help") return HELP;
  if (command === "type") return ":type needs an expression, as in `:type ref 0`.\n";
  if (command === "load") return ":load needs a file, as in `:load tour.rt`.\n";
  return `There is no command :${word}; the commands are ${COMMAND_NAMES.map((name) => `:${name}`).join(", ")}.\n`;
}

export async function repl(): Promise<number> {
  const input = new LineInput();
  if (input.isTerminal) printNow("Enter a statement. :help lists the commands; :quit or Ctrl+D leaves.\n");
  try {
    await new Repl(input).run();
  } finally {
    input.close();
  }
  return EXIT.fine;
}

/** `rt repl`. The entries that have worked so far form one document, so each new one is checked as its next statement. */
import { createInterface } from "node:readline";
import { Document } from "../analysis/document";
import type { Item } from "../analysis/item";
import { diagnosticsOf } from "../explain/diagnostics";
import { printedTypeOf } from "../features/report";
import { Interpreter } from "../runtime/interpreter";
import { RunFailure, showValue } from "../runtime/values";
import { scanAll } from "../syntax/scanner";
import { CLOSER_OF, CLOSERS, PHRASE_ENDS } from "../syntax/tokens";
import { printNow, REAL_HOST, reportOf } from "./host";
import { wantsColor } from "./output";
import { printable, Renderer, type Report } from "./render";
import { EXIT } from "./status";
import { analyse } from "./terminal";

class Session {
  private readonly document = analyse("");
  private readonly interpreter = new Interpreter(REAL_HOST);
  private accepted = "";

  enter(entry: string): void {
    for (const { start, end, column } of new Document(entry).parsedItems())
      this.enterStatement(" ".repeat(column) + entry.slice(start, end));
  }

  private enterStatement(statement: string): void {
    const { document, accepted } = this;
    document.update(accepted + statement);
    const diagnostics = diagnosticsOf(document).filter(({ span }) => span.start >= accepted.length);
    for (const diagnostic of diagnostics) this.show(diagnostic);
    const item = document.items.at(-1);
    const worked = item && diagnostics.every(({ severity }) => severity === "warning") && this.evaluate(item);
    if (worked) this.accepted += `${statement};\n`;
  }

  private evaluate(item: Item): boolean {
    try {
      const value = printable(showValue(this.interpreter.run(item)));
      const type = printedTypeOf(this.document, item);
      if (type) printNow(`${item.declared ? `${item.declared.name.text} = ` : ""}${value} : ${type}\n`);
      return true;
    } catch (error) {
      if (!(error instanceof RunFailure)) throw error;
      this.show(reportOf(error));
      return false;
    }
  }

  private show(report: Report): void {
    printNow(`${new Renderer("<repl>", this.document.text, wantsColor("stdout")).render(report)}\n`);
  }
}

/** Whether more lines belong to the entry. An empty line ends one; inside brackets, it takes two. */
function awaitsMore(lines: readonly string[]): boolean {
  const { tokens } = scanAll(lines.join("\n"));
  const last = tokens.at(-1);
  const isBlank = (line: string | undefined): boolean => line?.trim() === "";
  if (!last || lines.slice(-2).every(isBlank)) return false;
  if (last.kind === "flaw") return last.text.includes("comment is never closed");
  const open = tokens.reduce((depth, { kind }) => depth + (CLOSER_OF.has(kind) ? 1 : CLOSERS.has(kind) ? -1 : 0), 0);
  if (open > 0) return true;
  const inBlock = last.indent > (tokens[0]?.indent ?? 0);
  return !isBlank(lines.at(-1)) && (inBlock || !(PHRASE_ENDS.has(last.kind) || last.kind === ";"));
}

export async function repl(): Promise<number> {
  const interactive = process.stdin.isTTY;
  const session = new Session();
  const reader = createInterface({ input: process.stdin, ...(interactive ? { output: process.stdout } : {}) });
  let lines: string[] = [];
  const prompt = (): void => {
    reader.setPrompt(lines.length === 0 ? "rt> " : "... ");
    if (interactive) reader.prompt();
  };
  const submit = (): void => {
    // In raw mode, Ctrl+C could not stop an entry that loops.
    if (interactive) process.stdin.setRawMode(false);
    session.enter(lines.join("\n"));
    if (interactive) process.stdin.setRawMode(true);
    lines = [];
  };
  reader.on("SIGINT", () => {
    lines = [];
    reader.write(null, { ctrl: true, name: "e" });
    reader.write(null, { ctrl: true, name: "u" });
    printNow("\n");
    prompt();
  });

  if (interactive)
    printNow("Enter a statement. An empty line ends an entry of several lines; :quit or Ctrl+D leaves.\n");
  prompt();
  for await (const line of reader) {
    if (lines.length === 0 && /^:q(uit)?$/.test(line.trim())) break;
    lines.push(line);
    if (!awaitsMore(lines)) submit();
    prompt();
  }
  session.enter(lines.join("\n"));
  reader.close();
  return EXIT.fine;
}

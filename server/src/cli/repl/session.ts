/** The statements that have worked so far form one document, so each new one is checked as its next statement. */
import type { Item } from "../../analysis/item";
import { diagnosticsOf } from "../../explain/diagnostics";
import { printedTypesOf } from "../../features/report";
import { Interpreter } from "../../runtime/interpreter";
import { RunFailure, showValue, type RecordValue, type Value } from "../../runtime/values";
import type { Span } from "../../syntax/tree";
import { bindsSeveral } from "../../syntax/walk";
import { reportOf } from "../failure";
import { closeOpenFiles, printNow, REAL_HOST } from "../host";
import { wantsColor } from "../output";
import { printable, Renderer, type Report } from "../render";
import { analyse, plural } from "../terminal";
import { interruptibly } from "./interrupt";

/** The part of the document that came from a file. */
interface LoadedFile extends Span {
  readonly path: string;
}

/** Each method that runs the program may throw `Interrupted`; the statement that was running is then dropped. */
export class Session {
  private readonly document = analyse("");
  private readonly interpreter = new Interpreter(REAL_HOST);
  private accepted = "";
  private readonly loaded: LoadedFile[] = [];

  enter(statement: string): void {
    for (const item of this.check(statement) ?? []) {
      const outcome = this.run(item);
      if (!outcome) return;
      this.accept(statement);
      for (const { name, type } of printedTypesOf(this.document, item)) {
        const value =
          name && bindsSeveral(item.statement) ? fieldOf(outcome.value as RecordValue, name) : outcome.value;
        const shown = printable(interruptibly(() => showValue(value)));
        printNow(`${name && name !== "_" ? `${name} = ` : ""}${shown} : ${type}\n`);
      }
    }
  }

  /** Runs nothing, and binds nothing. */
  showType(statement: string): void {
    for (const item of this.check(statement) ?? []) {
      const lines = printedTypesOf(this.document, item).map(({ name, type }) =>
        bindsSeveral(item.statement) ? `${name} : ${type}` : type,
      );
      printNow(`${lines.join("\n") || "Only an expression, a `let` or a `def` has a type."}\n`);
    }
  }

  /** A file with an error is not run at all. If it fails as it runs, the statements before the failure stay. */
  load(path: string, text: string): void {
    const start = this.accepted.length;
    const file = { path, start, end: start + text.length };
    this.loaded.push(file);
    let done = 0;
    let items: Item[] | undefined;
    try {
      items = this.check(text);
      for (const item of items ?? []) {
        if (!this.run(item)) break;
        done++;
      }
    } finally {
      file.end = items?.[done - 1]?.end ?? start;
      if (done > 0) this.accept(text.slice(0, file.end - start));
      else this.loaded.pop();
    }
    if (!items) return printNow(`${printable(path)} has errors, so it was not loaded.\n`);
    const share = done < items.length ? `${done} of ` : "";
    printNow(`Loaded ${share}${plural(items.length, "statement")} from ${printable(path)}.\n`);
  }

  /** Shows the problems of `text`, and gives its statements unless it has an error. */
  private check(text: string): Item[] | undefined {
    const { document, accepted } = this;
    document.update(accepted + text);
    const diagnostics = diagnosticsOf(document).filter(
      ({ span }) => document.isTooLong || span.start >= accepted.length,
    );
    for (const diagnostic of diagnostics) this.show(diagnostic);
    if (diagnostics.some(({ severity }) => severity === "error")) return undefined;
    return document.items.filter((item) => item.start >= accepted.length);
  }

  private run(item: Item): { value: Value } | undefined {
    try {
      return { value: interruptibly(() => this.interpreter.run(item)) };
    } catch (error) {
      if (!(error instanceof RunFailure)) throw error;
      this.show(reportOf(error));
      return undefined;
    } finally {
      closeOpenFiles();
    }
  }

  /** Nothing that comes later may continue `text`. Only a `;` at the margin also ends an indented block. */
  private accept(text: string): void {
    this.accepted += `${text}${/[\r\n]/.test(text) ? "\n" : ""};\n`;
  }

  /** What lies in a loaded file is shown with that file's name and lines. */
  private show(report: Report): void {
    const { text } = this.document;
    const file = this.loaded.find((each) => holds(each, report.span)) ?? { path: "<repl>", start: 0, end: text.length };
    const within = ({ start, end }: Span): Span => ({ start: start - file.start, end: end - file.start });
    const near = report.related.filter(({ span }) => holds(file, span));
    const far = report.related.filter(({ span }) => !holds(file, span));
    const renderer = new Renderer(file.path, text.slice(file.start, file.end), wantsColor("stdout"));
    const frame = renderer.render({
      ...report,
      span: within(report.span),
      related: near.map(({ message, span }) => ({ message, span: within(span) })),
      notes: [...new Set([...report.notes, ...far.map(({ message }) => message)])],
    });
    printNow(`${frame}\n`);
  }
}

function fieldOf({ labels, fields }: RecordValue, label: string): Value {
  return fields[labels.get(label) as number];
}

function holds({ start, end }: Span, inner: Span): boolean {
  return start <= inner.start && inner.start <= end;
}

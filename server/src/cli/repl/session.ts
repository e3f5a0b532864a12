/** The statements that have worked so far form one document, so each new one is checked as its next statement. */
import type { Item } from "../../analysis/item";
import { runnable } from "../../analysis/program";
import { diagnosticsOf } from "../../explain/diagnostics";
import { printedTypesOf } from "../../features/report";
import { Interpreter } from "../../runtime/interpreter";
import { RunFailure } from "../../runtime/failure";
import { showValue } from "../../runtime/show";
import type { RecordValue, Value } from "../../runtime/values";
import type { FileSpan, SourceFile, Span } from "../../syntax/tree";
import { bindsSeveral } from "../../syntax/declarations";
import { renderErrors } from "../check";
import { reportOf } from "../failure";
import { closeOpenFiles, printNow, REAL_HOST } from "../host";
import { wantsColor } from "../output";
import { printable, Renderer, type Report } from "../render";
import { plural } from "../terminal";
import { SessionImports, withImportsFromHere } from "./imports";
import { interruptibly } from "./interrupt";

/** The part of the document that came from a file. */
interface LoadedFile extends Span {
  readonly file: SourceFile;
}

/** Each method that runs the program may throw `Interrupted`; the statement that was running is then dropped. */
export class Session {
  private readonly imports = new SessionImports();
  private readonly document = this.imports.document;
  // Piped input is the session's own text, of which a program must not take a part.
  private readonly interpreter = new Interpreter(
    process.stdin.isTTY ? REAL_HOST : { ...REAL_HOST, readLine: () => undefined },
  );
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
  load(path: string, source: string): void {
    const text = withImportsFromHere(path, source);
    const start = this.accepted.length;
    const file = { ...(this.document.file as SourceFile), path, text: () => text };
    const part = { file, start, end: start + text.length };
    this.loaded.push(part);
    let done = 0;
    let items: Item[] | undefined;
    try {
      items = this.check(text, { isWhole: true });
      for (const item of items ?? []) {
        if (!this.run(item)) break;
        done++;
      }
    } finally {
      part.end = items?.[done - 1]?.end ?? start;
      if (done > 0) this.accept(text.slice(0, part.end - start));
      else this.loaded.pop();
    }
    if (!items) return printNow(`${printable(path)} has errors, so it was not loaded.\n`);
    const share = done < items.length ? `${done} of ` : "";
    printNow(`Loaded ${share}${plural(items.length, "statement")} from ${printable(path)}.\n`);
  }

  /** Shows the problems of `text` and of what it imports, and gives its statements unless there is an error. */
  private check(text: string, { isWhole = false } = {}): Item[] | undefined {
    const { document, accepted, imports } = this;
    imports.refresh();
    document.update(accepted + text);
    const items = document.finish().items.filter((item) => item.start >= accepted.length);
    const awaitsUse = !isWhole && items.some((item) => item.importStatement);
    const diagnostics = diagnosticsOf(document).filter(
      ({ span, code }) => (document.isTooLong || span.start >= accepted.length) && !(awaitsUse && code === "unused"),
    );
    const elsewhere = renderErrors(imports.waiting(), "stdout");
    if (elsewhere) printNow(`${elsewhere.trimEnd()}\n`);
    for (const path of imports.outdatedAmong(items))
      printNow(`${printable(path)} has changed since it ran here, and the session keeps its old text.\n`);
    for (const diagnostic of diagnostics) this.show(diagnostic);
    return elsewhere || diagnostics.some(({ severity }) => severity === "error") ? undefined : items;
  }

  /** All that a text imports runs before its first statement, as in a program. */
  private run(item: Item): { value: Value } | undefined {
    const { interpreter, imports } = this;
    try {
      for (const module of imports.waiting()) {
        interruptibly(() => interpreter.load([runnable(module)]));
        imports.noteRun(module);
      }
      return { value: interruptibly(() => interpreter.run(item, runnable(this.document).imports)) };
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

  private show(report: Report): void {
    const whole = this.document.file as SourceFile;
    // What came from a loaded file is shown with that file's name and lines.
    const placed = ({ start, end, file = whole }: FileSpan): Required<FileSpan> => {
      const part = file === whole ? this.loaded.find((each) => each.start <= start && start <= each.end) : undefined;
      return part ? { start: start - part.start, end: end - part.start, file: part.file } : { start, end, file };
    };
    const span = placed(report.span);
    const related = report.related.map((each) => ({ ...each, span: placed(each.span) }));
    const renderer = new Renderer(span.file.path, span.file.text(), wantsColor("stdout"));
    printNow(`${renderer.render({ ...report, span, related })}\n`);
  }
}

function fieldOf({ labels, fields }: RecordValue, label: string): Value {
  return fields[labels.get(label) as number];
}

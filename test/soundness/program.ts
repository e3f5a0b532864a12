// A program that grows by the statements that the checker accepts. Each is run at once, under the monitor.
import { Document } from "../../server/src/analysis/document";
import { ScopePlace } from "../../server/src/analysis/inspection";
import { programOf, runnable } from "../../server/src/analysis/program";
import { isWarning } from "../../server/src/checker/core/problem";
import { Interpreter } from "../../server/src/runtime/interpreter";
import { RunFailure } from "../../server/src/runtime/failure";
import { printType } from "../../server/src/types/print";
import { LIBRARY } from "./generator/calls";

export const RUN = { monitor: true, steps: 20_000 };
const FILE = { append() {}, read: () => "", close() {} };

export function errorCodesOf({ parseErrors, checked }) {
  return [...parseErrors, ...checked.problems].map(({ code }) => code).filter((code) => !isWarning(code));
}

export class Program {
  /** `onStatement` gets the program so far with each offered statement at its end, its error codes, and its text. */
  constructor(onStatement = () => {}) {
    this.onStatement = onStatement;
    this.text = LIBRARY;
    this.scope = [];
    /** What the last accepted statement printed. */
    this.printed = [];
    /** What stopped the run. Nothing is accepted after that. */
    this.failure = undefined;
    this.document = new Document(LIBRARY, { onInternalError: () => (this.crashed = true) });
    this.interpreter = new Interpreter({ print: (line) => this.printed.push(line), open: () => FILE }, RUN);
    for (const item of this.document.parsedItems()) this.interpreter.run(item);
  }

  /** Only the step limit, or an array that was halved too often, may stop an accepted program. */
  get violation() {
    return /more steps|out of range/.test(this.failure?.message) ? undefined : this.failure;
  }

  /** Says whether the statement was accepted. */
  offer({ text, entries = [] }) {
    if (this.failure) return false;
    this.crashed = false;
    this.document.update(`${this.text}${text}\n`);
    const item = this.document.finish().items.at(-1);
    const errors = this.crashed ? ["crash"] : errorCodesOf(item);
    this.onStatement(this.document.text, errors, text);
    if (errors.length > 0) return false;
    this.text = this.document.text;
    this.scope = [...this.scope, ...entries];
    this.run(item);
    return true;
  }

  /** The type that the checker gave an entry of the scope, without its outer qualifier. */
  printedType({ name }) {
    const place = new ScopePlace(this.document, this.text.length);
    return printType(this.meaningOf("value", name).type, place, { explicit: true });
  }

  dataType(name) {
    return this.meaningOf("type", name);
  }

  meaningOf(namespace, name) {
    return this.document.environmentAt(this.text.length).lookUp(namespace, name).meaning;
  }

  run(item) {
    this.printed = [];
    try {
      if (item.importStatement) this.interpreter.load(programOf(this.document).slice(0, -1).map(runnable));
      this.interpreter.run(item, runnable(this.document).imports);
    } catch (failure) {
      if (!(failure instanceof RunFailure)) throw failure;
      this.failure = failure;
    }
  }
}

// Runs programs against files that exist only in memory.
import { Document } from "../../server/src/analysis/document";
import { programOf, runnable } from "../../server/src/analysis/program";
import { Interpreter } from "../../server/src/runtime/interpreter";
import { RunFailure } from "../../server/src/runtime/failure";
import { descendantsOf } from "../../server/src/syntax/walk";
import { applyEdits } from "../../server/src/features/rewriting/edits";

function memoryHost(texts) {
  const files = new Map(Object.entries(texts));
  const host = {
    output: [],
    openFiles: 0,
    arguments: [],
    readFile: (path) => files.get(path),
    print: (line) => host.output.push(line),
    open(path) {
      host.openFiles++;
      return {
        append: (text) => files.set(path, (files.get(path) ?? "") + text),
        read: () => files.get(path) ?? "",
        close: () => host.openFiles--,
      };
    },
  };
  return host;
}

/** Runs a text, or a document with what it imports, whether or not it checks. */
export function execute(text, options = { monitor: true }, files = {}) {
  const host = memoryHost(files);
  const interpreter = new Interpreter(host, options);
  try {
    interpreter.load(programOf(typeof text === "string" ? new Document(text) : text).map(runnable));
    return { ...host, failure: undefined };
  } catch (failure) {
    if (!(failure instanceof RunFailure)) throw failure;
    return { ...host, failure };
  }
}

/** Erases each list of type arguments that a value argument follows, and counts the arguments. */
export function eraseTypeArguments(text) {
  const edits = new Map();
  let [total, erased] = [0, 0];
  for (const item of new Document(text).parsedItems()) {
    for (const call of descendantsOf(item.statement).filter((node) => node.kind === "call")) {
      call.arguments.forEach((argument, index) => {
        if (argument.kind !== "type") return;
        total++;
        if (!call.arguments.slice(index).some((later) => later.kind === "value")) return;
        erased++;
        edits.set(argument.list, { ...item.absolute(argument.list), text: "" });
      });
    }
  }
  return { text: applyEdits(text, [...edits.values()]), total, erased };
}

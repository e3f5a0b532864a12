// Checks a text that uses the standard modules by their names, and runs it under the monitor.
import assert from "node:assert/strict";
import { Document } from "../../server/src/analysis/document";
import { programOf, runnable } from "../../server/src/analysis/program";
import { errorsOf } from "../../server/src/explain/diagnostics";
import type { Host } from "../../server/src/runtime/host";
import { Interpreter } from "../../server/src/runtime/interpreter";
import { showValue } from "../../server/src/runtime/show";
import { STANDARD_TEXTS } from "../../server/src/std/texts";

export function withImports(text: string): string {
  const used = [...STANDARD_TEXTS.keys()].filter((path) => text.includes(`${path.slice("std/".length)}.`));
  return `${used.map((path) => `import "${path}"\n`).join("")}${text}`;
}

function memoryHost(): Host {
  const files = new Map<string, string>();
  return {
    arguments: ["argument"],
    readLine: () => "line",
    readFile: (path) => files.get(path) ?? assert.fail(path),
    writeFile: (path, text) => void files.set(path, text),
    print: assert.fail,
    open: assert.fail,
  };
}

/** The value of the last statement, as the REPL shows it. */
export function evaluate(text: string, monitor = true): string {
  const document = new Document(withImports(text));
  assert.deepEqual(
    errorsOf(document).map(({ headline }) => headline),
    [],
  );
  const interpreter = new Interpreter(memoryHost(), { monitor });
  interpreter.load(programOf(document).slice(0, -1).map(runnable));
  return showValue(document.items.map((item) => interpreter.run(item, runnable(document).imports)).at(-1));
}

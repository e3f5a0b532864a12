/** `rt run`. */
import { programOf, runnable } from "../analysis/program";
import { errorsOf } from "../explain/diagnostics";
import { Interpreter } from "../runtime/interpreter";
import { RunFailure } from "../runtime/failure";
import type { SourceFile } from "../syntax/tree";
import { renderErrors } from "./check";
import { reportOf } from "./failure";
import { REAL_HOST } from "./host";
import { complain, wantsColor, write } from "./output";
import { Renderer } from "./render";
import { EXIT } from "./status";
import { openInput, readInput } from "./terminal";

export function run(
  path: string,
  given: readonly string[],
  { monitor, unchecked }: { monitor: boolean; unchecked: boolean },
): number {
  const input = readInput(path);
  if (!input) return EXIT.wrongCall;
  const main = openInput(input);
  const documents = programOf(main);
  const errors = documents.flatMap((document) => (document.file?.isStandard ? [] : errorsOf(document)));
  const obstacle = !documents.every((document) => document.parses())
    ? "the program does not parse, so it was not run"
    : errors.some(({ code }) => code === "import")
      ? "an import has failed, so the program was not run"
      : !unchecked && errors.length > 0 && "the program has errors, so it was not run; --unchecked runs it anyway";
  if (obstacle) {
    write("stderr", renderErrors(documents, "stderr"));
    complain(obstacle);
    return EXIT.programErrors;
  }

  try {
    new Interpreter({ ...REAL_HOST, arguments: given }, { monitor }).load(documents.map(runnable));
    return EXIT.fine;
  } catch (error) {
    if (!(error instanceof RunFailure)) throw error;
    const report = reportOf(error);
    const file = report.span.file ?? (main.file as SourceFile);
    write("stderr", `${new Renderer(file.path, file.text(), wantsColor("stderr")).render(report)}\n`);
    return EXIT.runFailure;
  }
}

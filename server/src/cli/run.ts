/** `rt run`. */
import { errorsOf } from "../explain/diagnostics";
import { Interpreter } from "../runtime/interpreter";
import { RunFailure } from "../runtime/values";
import { renderDiagnostics } from "./check";
import { reportOf } from "./failure";
import { REAL_HOST } from "./host";
import { complain, wantsColor, write } from "./output";
import { Renderer } from "./render";
import { EXIT } from "./status";
import { analyse, displayName, readInput } from "./terminal";

export function run(path: string, { monitor, unchecked }: { monitor: boolean; unchecked: boolean }): number {
  const input = readInput(path);
  if (!input) return EXIT.wrongCall;
  const document = analyse(input.text);
  const errors = errorsOf(document);
  const unparsed = !document.parses();
  if (unchecked ? unparsed : errors.length > 0) {
    write("stderr", renderDiagnostics(input, errors, "stderr"));
    complain(
      unparsed
        ? "the program does not parse, so it was not run"
        : "the program has errors, so it was not run; --unchecked runs it anyway",
    );
    return EXIT.programErrors;
  }

  const interpreter = new Interpreter(REAL_HOST, { monitor });
  try {
    for (const item of document.items) interpreter.run(item);
    return EXIT.fine;
  } catch (error) {
    if (!(error instanceof RunFailure)) throw error;
    write("stderr", `${new Renderer(displayName(input), input.text, wantsColor("stderr")).render(reportOf(error))}\n`);
    return EXIT.runFailure;
  }
}

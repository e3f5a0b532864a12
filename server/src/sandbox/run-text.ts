/** Checks a text and runs it, as `rt run` does. */
import { URI, Utils } from "vscode-uri";
import { Document } from "../analysis/document";
import { reportOf } from "../cli/failure";
import { Renderer } from "../cli/render";
import { errorsOf } from "../explain/diagnostics";
import { linesOf, rangeOf } from "../features/positions";
import { Interpreter } from "../runtime/interpreter";
import type { Host } from "../runtime/host";
import { RunFailure } from "../runtime/values";
import type { Outcome, RunRequest } from "./messages";

const MOST_ERRORS_SHOWN = 20;

export function runText({ uri, text, unchecked, colored }: RunRequest, host: Host): Outcome {
  const document = new Document(text);
  const renderer = new Renderer(Utils.basename(URI.parse(uri)), text, colored);
  const errors = errorsOf(document);
  if (unchecked ? !document.parses() : errors.length > 0) {
    const shown = errors.slice(0, MOST_ERRORS_SHOWN).map((error) => renderer.render(error));
    return { status: document.parses() ? "rejected" : "unparsed", report: shown.join("\n\n") };
  }

  const interpreter = new Interpreter(host, { monitor: unchecked });
  try {
    for (const item of document.items) interpreter.run(item);
    return { status: "finished" };
  } catch (error) {
    if (!(error instanceof RunFailure)) throw error;
    const report = reportOf(error);
    const lines = linesOf(text);
    // A race's first related place is its other access.
    const atFault = error.kind === "race" ? 2 : 1;
    const marks = [{ span: report.span, message: report.headline }, ...report.related].map(
      ({ span, message }, index) => ({ uri, range: rangeOf(lines, span), message, isAtFault: index < atFault }),
    );
    return { status: "failed", report: renderer.render(report), marks };
  }
}

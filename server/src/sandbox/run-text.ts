/** Checks a text, with the files that it imports, and runs it, as `rt run` does. */
import { URI, Utils } from "vscode-uri";
import type { Document } from "../analysis/document";
import { normalPath } from "../analysis/memory-host";
import { programOf, runnable } from "../analysis/program";
import { Project } from "../analysis/project";
import { reportOf } from "../cli/failure";
import { Renderer } from "../cli/render";
import { errorsOf } from "../explain/diagnostics";
import { linesOf, rangeOf } from "../features/positions";
import { Interpreter } from "../runtime/interpreter";
import type { Host } from "../runtime/host";
import { RunFailure } from "../runtime/failure";
import type { SourceFile } from "../syntax/tree";
import type { Mark, Outcome, RunRequest } from "./messages";

const MOST_ERRORS_SHOWN = 20;

export function runText(request: RunRequest, host: Host): Outcome {
  const { unchecked, colored } = request;
  const main = open(request);
  const documents = programOf(main);
  const rendererOf = (file: SourceFile): Renderer => new Renderer(file.path, file.text(), colored);
  const errors = documents.flatMap((document) => {
    const file = document.file as SourceFile;
    return file.isStandard ? [] : errorsOf(document).map((error) => ({ file, error }));
  });
  const parses = documents.every((document) => document.parses());
  if (!parses || errors.some(({ error }) => !unchecked || error.code === "import")) {
    const shown = errors.slice(0, MOST_ERRORS_SHOWN).map(({ file, error }) => rendererOf(file).render(error));
    const lacksImport = errors.some(({ error }) => error.code === "import");
    return { status: !parses ? "unparsed" : lacksImport ? "unlinked" : "rejected", report: shown.join("\n\n") };
  }

  try {
    new Interpreter(host, { monitor: unchecked }).load(documents.map(runnable));
    return { status: "finished" };
  } catch (error) {
    if (!(error instanceof RunFailure)) throw error;
    const report = reportOf(error);
    // A race's first related place is its other access.
    const atFault = error.kind === "race" ? 2 : 1;
    const marks = [{ span: report.span, message: report.headline }, ...report.related].map(
      ({ span, message }, index): Mark => {
        const file = span.file ?? (main.file as SourceFile);
        const uri = file === main.file ? request.uri : file.isStandard ? `rt-std:/${file.path}.rt` : file.id;
        return { uri, range: rangeOf(linesOf(file.text()), span), message, isAtFault: index < atFault };
      },
    );
    return {
      status: "failed",
      report: rendererOf(report.span.file ?? (main.file as SourceFile)).render(report),
      marks,
    };
  }
}

/** A file is known by its URI, so that a path that leaves the program's folder and comes back leads to the same module. */
function open({ uri, text, files }: RunRequest): Document {
  const program = URI.parse(uri);
  const uriOf = (path: string): string => Utils.joinPath(program, "..", path).toString();
  const texts = new Map(files.map(([path, contents]) => [uriOf(path), contents]));
  const name = Utils.basename(program);
  texts.set(uriOf(name), text);
  const project = new Project({
    locate(importer, relative) {
      const path = normalPath(importer.path.replace(/[^/]*$/, "") + relative);
      return texts.has(uriOf(path)) ? { id: uriOf(path), path } : { reason: "no such file" };
    },
    read: ({ id }) => texts.get(id) as string,
  });
  return project.open({ id: uriOf(name), path: name }, text);
}

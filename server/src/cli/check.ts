/** `rt check`. */
import type { Document } from "../analysis/document";
import { programOf } from "../analysis/program";
import type { Diagnostic } from "../explain/diagnostic";
import { diagnosticsOf, errorsOf } from "../explain/diagnostics";
import { shorten } from "../explain/wording";
import { printedTypesOf, reportDiagnostics, reportTypes } from "../features/report";
import { LIMITS } from "../limits";
import { wantsColor, write, type Stream } from "./output";
import { printable, Renderer } from "./render";
import { EXIT } from "./status";
import {
  displayName,
  forEachInput,
  newProject,
  openInput,
  plural,
  STANDARD_INPUT,
  type Input,
  type OnUndecodable,
} from "./terminal";
import { noteTextToCheck } from "./tuning";

const isError = ({ severity }: Pick<Diagnostic, "severity">): boolean => severity === "error";

type Shown = Pick<Input, "path" | "text">;
type OnChecked = (document: Document, input: Input | undefined) => boolean;

/** Checks each input, and then each other file that they import. `onChecked` says whether the file has an error. */
function checkAll(paths: readonly string[], onChecked: OnChecked, onUndecodable?: OnUndecodable): number {
  const project = newProject();
  const reported = new Set<string | undefined>();
  const imported = new Set<Document>();
  const report = (document: Document, input?: Input): number => {
    const isNew = !reported.has(document.file?.id) && !document.file?.isStandard;
    reported.add(document.file?.id);
    return isNew && onChecked(document, input) ? EXIT.programErrors : EXIT.fine;
  };
  const checkInput = (input: Input): number => {
    noteTextToCheck(input.text);
    const document = openInput(input, project);
    for (const other of programOf(document, imported).slice(0, -1)) imported.add(other);
    const status = report(document, input);
    project.close(document.file?.id ?? "");
    return status;
  };
  const status = forEachInput(paths, checkInput, onUndecodable);
  return [...imported].reduce((gravest, document) => Math.max(gravest, report(document)), status);
}

export function checkAsJson(paths: readonly string[], withTypes: boolean): number {
  const files: object[] = [];
  const status = checkAll(
    paths,
    (document, input) => {
      const diagnostics = reportDiagnostics(document);
      const path = input?.path ?? document.file?.path;
      if (input || diagnostics.length > 0)
        files.push({ path, diagnostics, ...(withTypes ? { types: reportTypes(document) } : {}) });
      return diagnostics.some(isError);
    },
    (path, { message, range }) => {
      files.push({
        path,
        diagnostics: [{ code: "syntax", severity: "error", message, range, related: [] }],
        ...(withTypes ? { types: [] } : {}),
      });
    },
  );
  write("stdout", `${JSON.stringify({ files })}\n`);
  return status;
}

export function checkAsText(paths: readonly string[], withTypes: boolean): number {
  const found: Diagnostic[] = [];
  let fileCount = 0;
  const status = checkAll(paths, (document, input) => {
    const diagnostics = diagnosticsOf(document);
    if (withTypes && input) write("stdout", renderTypes(input, document));
    write("stdout", renderDiagnostics(input ?? inputOf(document), diagnostics, "stdout"));
    found.push(...diagnostics);
    fileCount++;
    return diagnostics.some(isError);
  });
  if (fileCount > 0) write("stdout", `${summarise(found, fileCount)}\n`);
  return status;
}

function inputOf({ file, text }: Document): Shown {
  return { path: file?.path ?? STANDARD_INPUT, text };
}

export function renderDiagnostics(input: Shown, diagnostics: readonly Diagnostic[], stream: Stream): string {
  if (diagnostics.length === 0) return "";
  // A file that is too long has one diagnostic, at its start.
  const shown = input.text.length > LIMITS.fileLength ? input.text.slice(0, 1_000) : input.text;
  const renderer = new Renderer(displayName(input), shown, wantsColor(stream));
  return diagnostics.map((diagnostic) => `${renderer.render(diagnostic)}\n\n`).join("");
}

/** The errors of each file in turn. It is empty if there are none. */
export function renderErrors(documents: readonly Document[], stream: Stream): string {
  return documents.map((document) => renderDiagnostics(inputOf(document), errorsOf(document), stream)).join("");
}

function renderTypes(input: Input, document: Document): string {
  if (document.isTooLong) return "";
  const renderer = new Renderer(displayName(input), input.text, false);
  const rows = document.items.flatMap((item) => {
    const source = input.text.slice(item.start, Math.min(item.end, item.start + 200)).replace(/\s+/g, " ");
    return printedTypesOf(document, item).map(
      ({ name, type }) => `${renderer.locate(item.start)}: ${printable(name ?? shorten(source, 60))} : ${type}\n`,
    );
  });
  return rows.length > 0 ? `${rows.join("")}\n` : "";
}

function summarise(diagnostics: readonly Diagnostic[], fileCount: number): string {
  const errors = diagnostics.filter(isError);
  const warnings = diagnostics.length - errors.length;
  const counts = `${errors.length === 0 ? "no errors" : plural(errors.length, "error")}${warnings > 0 ? ` and ${plural(warnings, "warning")}` : ""}`;
  return `Checked ${plural(fileCount, "file")}: ${counts}.${errors[0] ? ` For more, run \`rt explain ${errors[0].code}\`.` : ""}`;
}

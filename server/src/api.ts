/** The package's API. `api.d.ts` at the top level declares it for users. */
import type * as Declared from "../../api";
import { memoryHost, normalPath } from "./analysis/memory-host";
import { programOf } from "./analysis/program";
import { Project } from "./analysis/project";
import { reportDiagnostics, reportTypes } from "./features/report";

export function check(text: string, options?: Declared.CheckOptions): Declared.CheckResult {
  if (typeof text !== "string") throw new TypeError("check takes the text of a program, as a string");
  const { path = "main.rt", readFile = () => undefined } = typeof options === "object" && options ? options : {};
  if (typeof path !== "string" || typeof readFile !== "function")
    throw new TypeError("check's options are `path`, a string, and `readFile`, a function");

  const id = normalPath(path);
  const document = new Project(memoryHost((other) => (other === id ? text : readFile(other)))).open({ id, path }, text);
  const imports = programOf(document).flatMap((other) => {
    const diagnostics = other === document || other.file?.isStandard ? [] : reportDiagnostics(other);
    return diagnostics.length > 0 ? [{ path: other.file?.path ?? "", diagnostics }] : [];
  });
  return {
    diagnostics: reportDiagnostics(document),
    types: reportTypes(document),
    ...(imports.length > 0 && { imports }),
  };
}

/** The package's API. `api.d.ts` at the top level declares it for users. */
import type * as Declared from "../../api";
import { Document } from "./analysis/document";
import { reportDiagnostics, reportTypes } from "./features/report";

export function check(text: string): Declared.CheckResult {
  if (typeof text !== "string") throw new TypeError("check takes the text of a program, as a string");
  const document = new Document(text);
  return { diagnostics: reportDiagnostics(document), types: reportTypes(document) };
}

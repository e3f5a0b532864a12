/** How the failure of a run is shown. The sandbox shares it, so it uses nothing of Node. */
import { inFile } from "../analysis/item";
import type { RunFailure, Site } from "../runtime/failure";
import type { FileSpan } from "../syntax/tree";
import type { Report } from "./render";

export function reportOf({ kind, message, site, related }: RunFailure): Report {
  const absolute = (at: Site): FileSpan => inFile(at, at.home);
  return {
    severity: "error",
    code: kind === "race" || kind === "expired" ? "monitor" : "run-time",
    span: absolute(site),
    headline: message,
    notes: [],
    related: related.map((each) => ({ span: absolute(each.site), message: each.message })),
  };
}

/** The entries of `docs/errors.md`, by code. */
import ERRORS from "../../../docs/errors.md";

const ENTRIES: ReadonlyMap<string, string> = new Map(
  ERRORS.split(/^(?=## )/m)
    .slice(1)
    .map((entry) => [entry.slice("## ".length, entry.indexOf("\n")), entry.trimEnd()]),
);

export const DOCUMENTED_CODES: readonly string[] = [...ENTRIES.keys()];

export function manualEntry(code: string): string | undefined {
  return ENTRIES.get(code);
}

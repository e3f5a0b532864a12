/** Puts new `let`s into a program, under names that are free. */
import type { Inspection } from "../../analysis/inspection";
import { scanAll } from "../../syntax/scanner";
import { isName } from "../../syntax/tokens";
import type { Node, Span } from "../../syntax/tree";
import { pathTo } from "../../syntax/walk";
import { lineStartAt, newlineOf } from "../positions";
import { applyEdits, insertion, replacement, type Edit } from "../rewriting/edits";
import { unusedName } from "../rewriting/writing";
import type { Situation } from "./candidate";

/** A name that nothing in `inspection`, in scope at the problem or at the top level has. */
export function freeName(situation: Situation, stem: string, inspection = situation.inspection): string {
  const { document, problem } = situation;
  const place = situation.inspection.place(problem.scope);
  const spelt = variableNamesIn(inspection.source(inspection.item.statement));
  return unusedName(
    [stem],
    (name) => !!place.variableNamed(name) || document.definitions.declares("value", name) || spelt.has(name),
  );
}

/** All names but the labels after a `.`. */
export function variableNamesIn(source: string): Set<string> {
  const { tokens } = scanAll(source);
  return new Set(
    tokens.filter((token, index) => isName(token) && tokens[index - 1]?.kind !== ".").map(({ text }) => text),
  );
}

/** The indentation of the line, if nothing else is on it before `offset`. */
export function marginBefore(text: string, offset: number): string | undefined {
  const margin = text.slice(lineStartAt(text, offset), offset);
  return margin.trim() === "" ? margin : undefined;
}

/** The start of the line at `offset`, or of the comments straight above it. */
export function startWithComments(text: string, offset: number): number {
  let start = lineStartAt(text, offset);
  while (start > 0) {
    const above = lineStartAt(text, start - (text.endsWith("\r\n", start) ? 2 : 1));
    const line = text.slice(above, start).trim();
    const opener = line.startsWith("//")
      ? text.indexOf("//", above)
      : line.endsWith("*/")
        ? text.lastIndexOf("/*", start - 1)
        : -1;
    if (opener < 0 || marginBefore(text, opener) === undefined) break;
    const first = lineStartAt(text, opener);
    if (scanAll(text.slice(first, start)).tokens.length > 0) break;
    start = first;
  }
  return start;
}

/** A name for code that is still to be written. It fits any type, and a run that gets to it stops there. */
export function placeholder(situation: Situation): { name: string; edits: Edit[] } {
  const { inspection, problem } = situation;
  if (inspection.place(problem.scope).variableNamed("todo")?.type.kind === "nothing")
    return { name: "todo", edits: [] };
  const name = freeName(situation, "todo");
  const { start } = inspection.item;
  return {
    name,
    edits: [
      insertion(placeBefore(situation, start), `extern let ${name}: Nothing${separatorBefore(situation, start)}`),
    ],
  };
}

/** What goes between a new statement and the one at `offset`: a line of its own if that one has one. */
export function separatorBefore({ document: { text } }: Situation, offset: number): string {
  const margin = marginBefore(text, offset);
  return margin === undefined ? "; " : newlineOf(text) + margin;
}

/** Where a new statement goes, so that the one at `offset` keeps its comments. */
export function placeBefore({ document: { text } }: Situation, offset: number): number {
  const margin = marginBefore(text, offset);
  if (margin === undefined) return offset;
  const top = startWithComments(text, offset);
  return text.startsWith(margin, top) ? top + margin.length : offset;
}

function isStatement({ item }: Inspection, host: Span): boolean {
  return (
    host === item.statement ||
    pathTo(item.statement, host).some((node) => node.kind === "block" && node.statements.some((each) => each === host))
  );
}

/** Puts `bindings` before `host`, in a new block unless it is a statement. `uses` are edits inside `host`. */
export function bindBefore(situation: Situation, host: Span, bindings: readonly string[], uses: readonly Edit[]): Edit {
  const { inspection } = situation;
  const inPlace = isStatement(inspection, host);
  const node = host as Node;
  const target = !inPlace && node.kind === "ascription" ? node.value : host;
  const span = inspection.item.absolute(target);
  const within = uses.map((use) => ({ ...use, start: use.start - span.start, end: use.end - span.start }));
  const statements = [...bindings, applyEdits(inspection.source(target), within)];
  if (!inPlace) return replacement(span, `{ ${statements.join("; ")} }`);
  // A declaration keeps the comment above it.
  const start = node.kind === "definition" ? placeBefore(situation, span.start) : span.start;
  const comments = situation.document.text.slice(start, span.start);
  const lines = [...bindings, comments + statements.at(-1)];
  return replacement({ start, end: span.end }, lines.join(separatorBefore(situation, span.start)));
}

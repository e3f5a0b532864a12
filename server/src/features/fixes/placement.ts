/** Puts new `let`s into a program, under names that are free. */
import type { Inspection } from "../../analysis/inspection";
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
  const source = inspection.source(inspection.item.statement);
  return unusedName(
    [stem],
    (name) =>
      !!place.variableNamed(name) ||
      document.definitions.declares("value", name) ||
      new RegExp(`(?<!\\.)\\b${name}\\b`).test(source),
  );
}

/** The indentation of the line, if nothing else is on it before `offset`. */
export function marginBefore(text: string, offset: number): string | undefined {
  const margin = text.slice(lineStartAt(text, offset), offset);
  return margin.trim() === "" ? margin : undefined;
}

/** The start of the line at `offset`, or of the comment lines straight above it. */
export function startWithComments(text: string, offset: number): number {
  let start = lineStartAt(text, offset);
  while (start > 0) {
    const above = lineStartAt(text, start - (text.endsWith("\r\n", start) ? 2 : 1));
    if (!text.slice(above, start).trimStart().startsWith("//")) break;
    start = above;
  }
  return start;
}

/** A name for code that is still to be written. It fits any type, and a run that gets to it stops there. */
export function placeholder(situation: Situation): { name: string; edits: Edit[] } {
  const { document, inspection, problem } = situation;
  if (inspection.place(problem.scope).variableNamed("todo")?.type.kind === "nothing")
    return { name: "todo", edits: [] };
  const name = freeName(situation, "todo");
  const { start } = inspection.item;
  const offset = marginBefore(document.text, start) === "" ? startWithComments(document.text, start) : start;
  return { name, edits: [insertion(offset, `extern let ${name}: Nothing${separatorBefore(situation, start)}`)] };
}

/** What goes between a new statement and the one at `offset`: a line of its own if that one has one. */
export function separatorBefore({ document: { text } }: Situation, offset: number): string {
  const margin = marginBefore(text, offset);
  return margin === undefined ? "; " : newlineOf(text) + margin;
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
  return replacement(
    span,
    inPlace ? statements.join(separatorBefore(situation, span.start)) : `{ ${statements.join("; ")} }`,
  );
}

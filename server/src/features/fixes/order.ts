/** Fixes for the use of a name that is declared below: join the two with `and`, or move the declaration up. */
import { areJoinable, areMutual, type Below, type Placed } from "../../explain/names/below";
import { code } from "../../explain/wording";
import type { Span } from "../../syntax/tree";
import { lineEndAt, newlineOf } from "../positions";
import { insertion, replacement, type Edit } from "../rewriting/edits";
import type { Candidates, Fix, Situation } from "./candidate";
import { marginBefore, startWithComments } from "./placement";

const ONLY_COMMENTS = /^(?:[\s;]|\/\/.*(?![^\r\n]))*$/;

function spanOf({ inspection, statement }: Placed): Span {
  return inspection.item.absolute(statement);
}

export function reorder({ document: { text } }: Situation, below: Below): Candidates[] {
  const { statement } = below.declarer;
  // Moving a `let` would change when its effects happen.
  const isMovable = statement.kind === "definition" ? statement.keyword === "def" : statement.kind !== "destructuring";
  const name = code(below.site.text);
  const joined: Fix[] = areJoinable(below)
    ? joinings(text, below).map((edits) => ({ title: `Join ${name} to this with \`and\``, edits, mayUncover: true }))
    : [];
  const moved: Fix[] =
    isMovable && !areMutual(below)
      ? movingUp(text, below).map((edits) => ({
          title: `Move the ${statement.kind === "import" ? "import" : "declaration"} of ${name} up`,
          edits,
        }))
      : [];
  return [moved, joined];
}

/** The lines of a statement with the comments above it, if it has them to itself. */
function linesOf(text: string, { start, end }: Span): Span | undefined {
  const lineEnd = lineEndAt(text, end);
  const isAlone = marginBefore(text, start) !== undefined && ONLY_COMMENTS.test(text.slice(end, lineEnd));
  return isAlone ? { start: startWithComments(text, start), end: lineEnd } : undefined;
}

/** Takes out `lines` with the line breaks before them, and gives those breaks. */
function cut(text: string, lines: Span): { edit: Edit; gap: string } {
  const start = lineEndAt(text, text.slice(0, lines.start).trimEnd().length);
  return { edit: replacement({ start, end: lines.end }, ""), gap: text.slice(start, lines.start) };
}

function movingUp(text: string, { user, declarer }: Below): Edit[][] {
  const lines = linesOf(text, spanOf(declarer));
  const { start } = spanOf(user);
  if (!lines || marginBefore(text, start) === undefined) return [];
  const { edit, gap } = cut(text, lines);
  return [[insertion(startWithComments(text, start), text.slice(lines.start, lines.end) + gap), edit]];
}

function joinings(text: string, { user, declarer }: Below): Edit[][] {
  const [first, second] = [spanOf(user), spanOf(declarer)];
  const exported = (span: Span): string => /^export\s+/.exec(text.slice(span.start, span.end))?.[0] ?? "";
  // A group is exported whole, by its first member.
  const exporting = exported(second) && !exported(first) ? [insertion(first.start, "export ")] : [];
  const keyword = { start: second.start, end: second.start + exported(second).length };
  if (ONLY_COMMENTS.test(text.slice(first.end, second.start))) return [[...exporting, replacement(keyword, "and ")]];
  const lines = linesOf(text, second);
  if (!lines || !linesOf(text, first)) return [];
  const member = `${text.slice(lines.start, keyword.start)}and ${text.slice(keyword.end, lines.end)}`;
  return [[...exporting, insertion(lineEndAt(text, first.end), newlineOf(text) + member), cut(text, lines).edit]];
}

/** Fixes for the use of a name that is declared below: join the two with `and`, or move the declaration up. */
import type { Item } from "../../analysis/item";
import { areJoinable, namesOf } from "../../explain/names/below";
import { cycleOf, spanOf, type Below } from "../../explain/names/siblings";
import { code, listOf } from "../../explain/wording";
import { scanAll } from "../../syntax/scanner";
import type { Span } from "../../syntax/tree";
import { mayAct } from "../imports/effects";
import { lineEndAt, newlineOf } from "../positions";
import { insertion, replacement, type Edit } from "../rewriting/edits";
import type { Candidates, Fix, Situation } from "./candidate";
import { marginBefore, startWithComments } from "./placement";
import { wouldRebind } from "./rebinding";

function holdsNoCode(text: string): boolean {
  return scanAll(text).tokens.every(({ kind }) => kind === ";");
}

export function reorder({ document }: Situation, below: Below): Candidates[] {
  const { text } = document;
  const { user, declarer, block } = below;
  const { statement } = declarer;
  // Moving a `let` would change when its effects happen.
  const isMovable = statement.kind === "definition" ? statement.keyword === "def" : statement.kind !== "destructuring";
  const name = code(below.site.text);
  const cycle = cycleOf(below);
  const group = cycle ?? [user, declarer];
  const { item } = declarer.inspection;
  const isPassed = (other: Item): boolean => user.inspection.item.start <= other.start && other.start < item.start;
  // Imported files run in the order of their imports.
  const swapsEffects = mayAct(item) && document.importItems().filter(isPassed).some(mayAct);
  if (swapsEffects || wouldRebind(document, group, block)) return [];
  const title = `Join ${group.length === 2 ? `${name} to this` : listOf(namesOf(group))} with \`and\``;
  const joined: Fix[] = areJoinable(group)
    ? joinings(text, group.map(spanOf)).map((edits) => ({
        title,
        edits,
        mayUncover: true,
        mendsOthers: group.length > 2,
      }))
    : [];
  const moved: Fix[] =
    isMovable && !cycle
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
  const isAlone = marginBefore(text, start) !== undefined && holdsNoCode(text.slice(end, lineEnd));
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

/** The members that follow the first without a gap stay where they are, and the others come after those. */
function joinings(text: string, members: readonly Span[]): Edit[][] {
  const exported = (span: Span): string => /^export\s+/.exec(text.slice(span.start, span.end))?.[0] ?? "";
  let last = members[0] as Span;
  // A group is exported whole, by its first member.
  const edits = members.some(exported) && !exported(last) ? [insertion(last.start, "export ")] : [];
  for (const member of members.slice(1)) {
    const keyword = { start: member.start, end: member.start + exported(member).length };
    if (holdsNoCode(text.slice(last.end, member.start))) {
      edits.push(replacement(keyword, "and "));
      last = member;
      continue;
    }
    const lines = linesOf(text, member);
    if (!lines || !linesOf(text, last)) return [];
    const joined = `${text.slice(lines.start, keyword.start)}and ${text.slice(keyword.end, lines.end)}`;
    edits.push(insertion(lineEndAt(text, last.end), newlineOf(text) + joined), cut(text, lines).edit);
  }
  return [edits];
}

/** Fixes for the arms of a `match`: add those that are missing, and take out or mend what hides another. */
import { constructorName } from "../../explain/constructors";
import {
  armsHiding,
  constructorMeant,
  missingPatterns,
  type MissingCases,
  type Unreachable,
} from "../../explain/matching/coverage";
import { code, Wording } from "../../explain/wording";
import type { Match, Span } from "../../syntax/tree";
import { lineEndAt, lineStartAt, newlineOf } from "../positions";
import { replacement, type Edit } from "../rewriting/edits";
import type { Candidates, Fix, Situation } from "./candidate";
import { appendEntries, trailerOf } from "./entries";
import { marginBefore, placeholder } from "./placement";

export function addArms(situation: Situation, detail: MissingCases): Candidates[] {
  const { node } = detail;
  if (node.kind !== "match") return [];
  const missing = missingPatterns(new Wording(situation.inspection, situation.problem.scope), detail);
  const todo = placeholder(situation);
  const adding = (title: string, patterns: readonly string[]): Fix => {
    const arms = patterns.map((pattern) => `${pattern} => ${todo.name}`);
    return { title, edits: [...todo.edits, ...appendArms(situation, node, arms)] };
  };
  const rest = adding("Add an arm for all other values", ["_"]);
  if (missing.includes("_")) return [[rest]];
  return missing.length === 1
    ? [[adding(`Add the missing arm ${code(missing.join())}`, missing), rest]]
    : [[adding("Add the missing arms", missing)], [rest]];
}

function appendArms(
  { document: { text }, inspection: { item } }: Situation,
  match: Match,
  arms: readonly string[],
): Edit[] {
  const newline = newlineOf(text);
  const spans = match.arms.map((arm) => item.absolute(arm));
  if (spans.length === 0) {
    const { start, end } = item.absolute(match);
    const margin = /^[ \t]*/.exec(text.slice(lineStartAt(text, start), start))?.[0] ?? "";
    const inside = { start: text.slice(0, end - 1).trimEnd().length, end: end - 1 };
    const lines = arms.map((arm) => `${newline}${margin}${margin.includes("\t") ? "\t" : "  "}${arm}`);
    return [replacement(inside, `${lines.join("")}${newline}${margin}`)];
  }
  return appendEntries(text, spans, item.absolute(match).end, arms);
}

export function mendUnreachable(situation: Situation, detail: Unreachable): Candidates[] {
  const { inspection, problem } = situation;
  const capitalised = armsHiding(inspection, detail).flatMap(({ pattern }): Fix[] => {
    const meant = constructorMeant(inspection, pattern);
    const name = meant && constructorName(meant, inspection.place(problem.scope));
    const title = `Change ${code(inspection.source(pattern))} to ${code(name ?? "")}`;
    // If the arm uses the name, it would then mean the outer variable.
    const hidesOuter =
      pattern.kind === "namePattern" && inspection.place(problem.scope).variableNamed(pattern.name.text);
    return name && !hidesOuter ? [{ title, edits: [replacement(inspection.item.absolute(pattern), name)] }] : [];
  });
  const { start, end } = inspection.item.absolute(detail.arm);
  const removes = {
    start,
    end: trailerOf(situation.document.text, end, inspection.item.absolute(detail.node).end).end,
  };
  return [
    capitalised,
    [{ title: "Remove this arm", edits: [replacement(extentOf(situation, detail, removes.end), "")], removes }],
  ];
}

/** The arm with what parts it from the others: its lines if it has them to itself, and else a comma. */
function extentOf(
  { document: { text }, inspection: { item } }: Situation,
  { node, arm }: Unreachable,
  trailerEnd: number,
): Span {
  const { start, end } = item.absolute(arm);
  const lineEnd = lineEndAt(text, trailerEnd);
  if (marginBefore(text, start) !== undefined && text.slice(trailerEnd, lineEnd).trim() === "") {
    const lineStart = lineStartAt(text, start);
    return { start: lineStart - (text.endsWith("\r\n", lineStart) ? 2 : 1), end: lineEnd };
  }
  const index = node.arms.indexOf(arm);
  const [previous, next] = [node.arms[index - 1], node.arms[index + 1]].map((each) => each && item.absolute(each));
  if (next && next.start <= lineEnd) return { start, end: next.start };
  const takesCommaBefore =
    previous && (!next || previous.end >= lineStartAt(text, start) || marginBefore(text, start) === undefined);
  return { start: takesCommaBefore ? previous.end : start, end };
}

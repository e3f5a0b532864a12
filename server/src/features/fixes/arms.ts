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
import { scanAll } from "../../syntax/scanner";
import type { Match, Span } from "../../syntax/tree";
import { lineEndAt, lineStartAt, newlineOf } from "../positions";
import { insertion, replacement, type Edit } from "../rewriting/edits";
import type { Candidates, Fix, Situation } from "./candidate";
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

/** In the layout of the arms that are there: on one line or on several, with commas or without. */
function appendArms(
  { document: { text }, inspection: { item } }: Situation,
  match: Match,
  arms: readonly string[],
): Edit[] {
  const newline = newlineOf(text);
  const spans = match.arms.map((arm) => item.absolute(arm));
  const last = spans.at(-1);
  if (!last) {
    const { start, end } = item.absolute(match);
    const margin = /^[ \t]*/.exec(text.slice(lineStartAt(text, start), start))?.[0] ?? "";
    const inside = { start: text.slice(0, end - 1).trimEnd().length, end: end - 1 };
    const lines = arms.map((arm) => `${newline}${margin}${margin.includes("\t") ? "\t" : "  "}${arm}`);
    return [replacement(inside, `${lines.join("")}${newline}${margin}`)];
  }
  const margin = marginBefore(text, last.start);
  const trailer = trailerOf(text, last.end, item.absolute(match).end);
  if (margin === undefined) {
    const at = trailer.endsInLineComment ? last.end : trailer.end;
    const isAfterComma = trailer.hasComma && at > last.end;
    return [insertion(at, arms.map((arm) => (isAfterComma ? ` ${arm},` : `, ${arm}`)).join(""))];
  }
  const usesCommas =
    trailer.hasComma || spans.slice(-2, -1).some(({ end }) => trailerOf(text, end, last.start).hasComma);
  const lines = arms.map((arm) => newline + margin + arm).join(usesCommas ? "," : "") + (trailer.hasComma ? "," : "");
  const comma = usesCommas && !trailer.hasComma ? "," : "";
  return comma && trailer.end > last.end
    ? [insertion(last.end, comma), insertion(trailer.end, lines)]
    : [insertion(trailer.end, comma + lines)];
}

/** The comma and the comments that follow an arm without a line break between. They belong to it. */
function trailerOf(
  text: string,
  armEnd: number,
  limit: number,
): { end: number; hasComma: boolean; endsInLineComment: boolean } {
  const rest = text.slice(armEnd, limit);
  const { tokens, comments } = scanAll(rest);
  const comma = tokens[0]?.kind === "," ? tokens[0] : undefined;
  let last: Span = { start: 0, end: 0 };
  for (const part of [...comments, ...(comma ? [comma] : [])].toSorted((left, right) => left.start - right.start)) {
    if (/^[ \t]*$/.test(rest.slice(last.end, part.start))) last = part;
  }
  return {
    end: armEnd + last.end,
    hasComma: comma !== undefined && comma.end <= last.end,
    endsInLineComment: rest.startsWith("//", last.start),
  };
}

export function mendUnreachable(situation: Situation, detail: Unreachable): Candidates[] {
  const { inspection, problem } = situation;
  const capitalised = armsHiding(inspection, detail).flatMap(({ pattern }): Fix[] => {
    const meant = constructorMeant(inspection, pattern);
    const name = meant && constructorName(meant, inspection.place(problem.scope));
    const title = `Change ${code(inspection.source(pattern))} to ${code(name ?? "")}`;
    return name ? [{ title, edits: [replacement(inspection.item.absolute(pattern), name)] }] : [];
  });
  return [capitalised, [{ title: "Remove this arm", edits: [replacement(extentOf(situation, detail), "")] }]];
}

/** The arm with what parts it from the others: its lines if it has them to itself, and else a comma. */
function extentOf({ document: { text }, inspection: { item } }: Situation, { node, arm }: Unreachable): Span {
  const { start, end } = item.absolute(arm);
  const trailer = trailerOf(text, end, item.absolute(node).end);
  const lineEnd = lineEndAt(text, trailer.end);
  if (marginBefore(text, start) !== undefined && text.slice(trailer.end, lineEnd).trim() === "") {
    const lineStart = lineStartAt(text, start);
    return { start: lineStart - (text.endsWith("\r\n", lineStart) ? 2 : 1), end: lineEnd };
  }
  const index = node.arms.indexOf(arm);
  const [previous, next] = [node.arms[index - 1], node.arms[index + 1]].map((each) => each && item.absolute(each));
  if (next && next.start <= lineEnd) return { start, end: next.start };
  const isOnSameLine = previous && previous.end >= lineStartAt(text, start);
  return { start: isOnSameLine ? previous.end : start, end };
}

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
import { insertion, replacement, type Edit } from "../rewriting/edits";
import type { Candidates, Fix, Situation } from "./candidate";
import { marginBefore, placeholder } from "./placement";

/** What may follow an arm on its line, if that line holds nothing else. */
const REST_OF_LINE = /^[ \t]*(,?)[ \t]*(\/\/.*|\/\*.*\*\/[ \t]*)?$/;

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
  if (margin === undefined) return [insertion(last.end, arms.map((arm) => `, ${arm}`).join(""))];

  const lineEnd = lineEndAt(text, last.end);
  const rest = REST_OF_LINE.exec(text.slice(last.end, lineEnd));
  const endsInComma = rest?.[1] === ",";
  const usesCommas = endsInComma || spans.slice(-2, -1).some(({ end }) => /^[ \t]*,/.test(text.slice(end, last.start)));
  const lines = arms.map((arm) => newline + margin + arm).join(usesCommas ? "," : "") + (endsInComma ? "," : "");
  const comma = usesCommas && !endsInComma ? "," : "";
  return rest && lineEnd > last.end
    ? [...(comma ? [insertion(last.end, comma)] : []), insertion(lineEnd, lines)]
    : [insertion(last.end, comma + lines)];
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
  const lineEnd = lineEndAt(text, end);
  if (marginBefore(text, start) !== undefined && REST_OF_LINE.test(text.slice(end, lineEnd))) {
    const lineStart = lineStartAt(text, start);
    return { start: lineStart - (text.endsWith("\r\n", lineStart) ? 2 : 1), end: lineEnd };
  }
  const index = node.arms.indexOf(arm);
  const [previous, next] = [node.arms[index - 1], node.arms[index + 1]].map((each) => each && item.absolute(each));
  if (next && next.start <= lineEnd) return { start, end: next.start };
  const isOnSameLine = previous && previous.end >= lineStartAt(text, start);
  return { start: isOnSameLine ? previous.end : start, end };
}

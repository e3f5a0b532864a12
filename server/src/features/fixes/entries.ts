/** Adds to the arms of a `match` or the fields of a record. */
import { scanAll } from "../../syntax/scanner";
import type { Span } from "../../syntax/tree";
import { newlineOf } from "../positions";
import { insertion, type Edit } from "../rewriting/edits";
import { marginBefore } from "./placement";

/** In the layout of those at `spans`, of which there is at least one: on one line or on several, with commas or without. */
export function appendEntries(
  text: string,
  spans: readonly Span[],
  closer: number,
  entries: readonly string[],
): Edit[] {
  const newline = newlineOf(text);
  const last = spans.at(-1) as Span;
  const margin = marginBefore(text, last.start);
  const trailer = trailerOf(text, last.end, closer);
  if (margin === undefined) {
    const at = trailer.endsInLineComment ? last.end : trailer.end;
    const isAfterComma = trailer.hasComma && at > last.end;
    return [insertion(at, entries.map((entry) => (isAfterComma ? ` ${entry},` : `, ${entry}`)).join(""))];
  }
  const usesCommas =
    trailer.hasComma || spans.slice(-2, -1).some(({ end }) => trailerOf(text, end, last.start).hasComma);
  const lines =
    entries.map((entry) => newline + margin + entry).join(usesCommas ? "," : "") + (trailer.hasComma ? "," : "");
  const comma = usesCommas && !trailer.hasComma ? "," : "";
  return comma && trailer.end > last.end
    ? [insertion(last.end, comma), insertion(trailer.end, lines)]
    : [insertion(trailer.end, comma + lines)];
}

/** The comma and the comments that follow an entry without a line break between. They belong to it. */
export function trailerOf(
  text: string,
  entryEnd: number,
  limit: number,
): { end: number; hasComma: boolean; endsInLineComment: boolean } {
  const rest = text.slice(entryEnd, limit);
  const { tokens, comments } = scanAll(rest);
  const comma = tokens[0]?.kind === "," ? tokens[0] : undefined;
  let last: Span = { start: 0, end: 0 };
  for (const part of [...comments, ...(comma ? [comma] : [])].toSorted((left, right) => left.start - right.start)) {
    if (/^[ \t]*$/.test(rest.slice(last.end, part.start))) last = part;
  }
  return {
    end: entryEnd + last.end,
    hasComma: comma !== undefined && comma.end <= last.end,
    endsInLineComment: rest.startsWith("//", last.start),
  };
}

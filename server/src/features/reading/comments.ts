/** The comment above a definition. */
import { prelude, type Document } from "../../analysis/document";
import { absoluteSpanOf } from "../../analysis/item";
import type { Name } from "../../syntax/tree";
import { lineStartAt } from "../positions";

/** The most indentation and keywords that are looked for before a name. */
const LONGEST_LEAD = 200;
/** A constructor or a field has a comment if it starts its line. */
const LEAD = /[\r\n]([^\S\r\n]*(((export|and|extern) +)*(let|def|type|data)[^\S\r\n]+|\|[^\S\r\n]*)?)$/;

export function commentAbove(document: Document, site: Name): string | undefined {
  const text = site.home.file?.text() ?? (site.home.inPrelude ? prelude() : document).text;
  const { start } = absoluteSpanOf(site);
  const before = text.slice(Math.max(0, start - LONGEST_LEAD), start);
  const lead = LEAD.exec(before)?.[1];
  if (lead === undefined) return undefined;
  let lineStart = start - lead.length;

  const lines: string[] = [];
  while (lineStart > 0) {
    const lineEnd = lineStart - (text.startsWith("\r\n", lineStart - 2) ? 2 : 1);
    lineStart = lineStartAt(text, lineEnd);
    const line = text.slice(lineStart, lineEnd).trim();
    if (lines.length === 0 && line.endsWith("*/") && !line.startsWith("//"))
      return blockCommentEndingAt(text, text.lastIndexOf("*/", lineEnd));
    if (!line.startsWith("//")) break;
    lines.push(line.replace(/^\/+ ?/, ""));
  }
  return lines.toReversed().join("\n").trim() || undefined;
}

function blockCommentEndingAt(text: string, end: number): string | undefined {
  const start = text.lastIndexOf("/*", end - 2);
  if (start < 0 || text.slice(lineStartAt(text, start), start).trim() !== "") return undefined;
  const lines = text.slice(start + 2, end).split(/\r\n?|\n/);
  return (
    lines
      .map((line) => line.replace(/^\s*\*? ?/, "").trimEnd())
      .join("\n")
      .trim() || undefined
  );
}

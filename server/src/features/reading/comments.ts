/** The comment above a definition. */
import { documentOf, prelude, type Document } from "../../analysis/document";
import { absoluteSpanOf } from "../../analysis/item";
import type { Text } from "../../syntax/text-change";
import type { Name } from "../../syntax/tree";

/** The most indentation and keywords that are looked for before a name. */
const LONGEST_LEAD = 200;
/** A constructor or a field has a comment if it starts its line. */
const LEAD = /[\r\n]([^\S\r\n]*(((export|and|extern) +)*(let|def|type|data)[^\S\r\n]+|\|[^\S\r\n]*)?)$/;

export function commentAbove(document: Document, site: Name): string | undefined {
  const { file, inPrelude } = site.home;
  const { source } = file ? documentOf(file) : inPrelude ? prelude() : document;
  const { start } = absoluteSpanOf(site);
  const lead = LEAD.exec(source.slice(Math.max(0, start - LONGEST_LEAD), start))?.[1];
  if (lead === undefined) return undefined;

  const above = linesAbove(source, start - lead.length);
  const lines: string[] = [];
  for (const whole of above) {
    const line = whole.trim();
    if (lines.length === 0 && line.endsWith("*/") && !line.startsWith("//")) return blockComment(line, above);
    if (!line.startsWith("//")) break;
    lines.push(line.replace(/^\/+ ?/, ""));
  }
  return lines.toReversed().join("\n").trim() || undefined;
}

/** The nearest first. They are read as they are wanted, since joining the whole text costs more than a completion. */
function* linesAbove(source: Text, lineStart: number): Generator<string, undefined> {
  for (let width = 200, given = 1; ; width *= 8) {
    const from = Math.max(0, lineStart - width);
    const lines = source
      .slice(from, lineStart)
      .split(/\r\n?|\n/)
      .toReversed();
    // The farthest may be cut.
    yield* lines.slice(given, from === 0 ? undefined : -1);
    if (from === 0) return;
    given = Math.max(given, lines.length - 1);
  }
}

/** The text of the comment that ends on the line `last`, if nothing stands before it. */
function blockComment(last: string, above: Iterator<string, undefined>): string | undefined {
  const lines: string[] = [];
  for (let line: string | undefined = last.slice(0, -2); line !== undefined; line = above.next().value) {
    const start = line.lastIndexOf("/*");
    if (start >= 0 && line.slice(0, start).trim() !== "") return undefined;
    lines.push(
      line
        .slice(start < 0 ? 0 : start + 2)
        .replace(/^\s*\*? ?/, "")
        .trimEnd(),
    );
    if (start >= 0) return lines.toReversed().join("\n").trim() || undefined;
  }
  return undefined;
}

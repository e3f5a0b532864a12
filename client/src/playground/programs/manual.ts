/** A page of the manual, cut at its headings. The tutorial's sections are the lessons. */
import { Lexer } from "marked";

export interface Section {
  readonly title: string;
  readonly markdown: string;
  /** What a link may put after `#` to lead here. */
  readonly anchors: readonly string[];
}

export const TUTORIAL = "tutorial.md";

/** The page's introduction goes with its first section. */
export function sectionsOf(page: string): Section[] {
  const sections = [{ title: "", markdown: "", anchors: [] as string[] }];
  for (const token of Lexer.lex(page)) {
    const heading = token.type === "heading" ? (token.text as string).replaceAll("`", "") : undefined;
    const depth = token.type === "heading" ? token.depth : undefined;
    if (depth === 2 && sections.at(-1)?.title) sections.push({ title: "", markdown: "", anchors: [] });
    const section = sections.at(-1) as (typeof sections)[number];
    if (depth === 2) section.title = heading ?? "";
    if (heading)
      section.anchors.push(
        heading
          .toLowerCase()
          .replace(/[^\p{L}\p{N} _-]/gu, "")
          .replaceAll(" ", "-"),
      );
    if (depth !== 1) section.markdown += token.raw;
  }
  return sections;
}

export const titleOf = (page: string): string => /^# (.*)/.exec(page)?.[1] ?? "";

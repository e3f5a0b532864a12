/** Markdown as elements. It makes no HTML from text: raw HTML stays text, and pictures are left out. */
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { element, type Child } from "./dom";
import { highlighted } from "./editor/highlighting";

export interface MarkdownOptions {
  /** Without this, a link is only its text. */
  link?(target: string, text: Child[]): Child[];
  /** May add to a block of rt. */
  example?(block: HTMLElement, code: string): HTMLElement;
}

const ENTITIES: Readonly<Record<string, string>> = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&nbsp;": "\u00a0" };

export function renderMarkdown(markdown: string, options: MarkdownOptions = {}): Child[] {
  const all = (tokens: readonly Token[]): Child[] => tokens.flatMap((token) => one(token as MarkedToken));
  const row = (tag: "th" | "td", cells: readonly Tokens.TableCell[]): HTMLElement =>
    element("tr", "", ...cells.map(({ tokens }) => element(tag, "", ...all(tokens))));

  function one(token: MarkedToken): Child | Child[] {
    switch (token.type) {
      case "heading":
        return element(token.depth <= 2 ? "h2" : "h3", "", ...all(token.tokens));
      case "paragraph":
        return element("p", "", ...all(token.tokens));
      case "code": {
        if (token.lang !== "rt") return element("pre", "", token.text);
        const block = element("pre", "", ...highlighted(token.text));
        return options.example?.(block, `${token.text}\n`) ?? block;
      }
      case "list":
        return element(
          token.ordered ? "ol" : "ul",
          "",
          ...token.items.map((item) => element("li", "", ...all(item.tokens))),
        );
      case "table":
        return element("table", "", row("th", token.header), ...token.rows.map((cells) => row("td", cells)));
      case "blockquote":
      case "strong":
      case "em":
      case "del":
        return element(token.type, "", ...all(token.tokens));
      case "hr":
      case "br":
        return element(token.type, "");
      case "codespan":
        return element("code", "", token.text);
      case "link":
        return options.link?.(token.href, all(token.tokens)) ?? all(token.tokens);
      case "text":
        return token.tokens ? all(token.tokens) : token.text.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity);
      case "escape":
      case "html":
        return token.text;
      default:
        return [];
    }
  }
  return all(Lexer.lex(markdown));
}

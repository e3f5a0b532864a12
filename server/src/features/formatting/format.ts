/**
 * Formatting sets spaces, indentation and empty lines, and touches nothing else, so no comment can be lost.
 * The result is laid out again and compared, so the meaning cannot change either.
 */
import type { Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import { isBlockToken, Layout, type Phrase } from "../../syntax/layout";
import { scanAll } from "../../syntax/scanner";
import { CLOSERS, PHRASE_ENDS, type Token } from "../../syntax/tokens";
import type { Span } from "../../syntax/tree";
import { descendantsOf } from "../../syntax/walk";
import { applyEdits, replacement, type Edit } from "../rewriting/edits";
import { INDENT, indentationOf } from "./indentation";
import { newlineOf } from "../positions";

export function format(document: Document): Edit[] {
  if (document.isTooLong) return [];
  const original = fingerprints(document.text);
  const items = document.parsedItems();
  const untouched = new Set(items.filter((item) => item.parseErrors.length > 0));
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const edits = new Formatter(document, untouched).edits();
    const result = fingerprints(applyEdits(document.text, edits));
    const changed = items.find((_, index) => original[index] !== result[index]);
    if (!changed) return edits;
    untouched.add(changed).add(items[items.indexOf(changed) + 1] ?? changed);
  }
  return [];
}

/** A statement whose layout would change is left alone, and the rest is formatted again. */
const MOST_ATTEMPTS = 8;

function fingerprints(text: string): string[] {
  const layout = new Layout(text);
  const all: string[] = [];
  for (let cursor = layout.firstStatement(); cursor;) {
    const { phrase, next } = layout.statementAt(cursor);
    const parts: string[] = [];
    const pending: Phrase[] = [phrase];
    for (const { tokens } of pending) {
      for (const token of tokens) {
        parts.push(isBlockToken(token) ? `¶${token.phrases.length}` : token.text || token.kind);
        if (isBlockToken(token)) for (const inner of token.phrases) pending.push(inner);
      }
      parts.push("\n");
    }
    all.push(parts.join(" "));
    cursor = next;
  }
  return all;
}

const NO_SPACE_BEFORE = new Set([")", "]", ",", ";", "^", "."]);
const NO_SPACE_AFTER = new Set(["(", "[", "!", "^"]);

class Formatter {
  private readonly text: string;
  private readonly newline: string;
  private readonly indents = new Map<number, number>();
  /** Offsets at which the tree overrides the usual spacing. */
  private readonly tightBefore = new Set<number>();
  private readonly tightAfter = new Set<number>();
  private readonly ascribed = new Set<number>();
  private readonly kept: Span[] = [];
  /** The new indentation of the line that the last token is on. */
  private lineIndent = 0;

  constructor(document: Document, untouched: ReadonlySet<Item>) {
    this.text = document.text;
    this.newline = newlineOf(this.text);
    const layout = new Layout(this.text);
    for (const item of document.items) {
      if (untouched.has(item)) this.kept.push({ start: item.start, end: item.end });
      else this.study(item, layout);
    }
  }

  private study(item: Item, layout: Layout): void {
    const { phrase } = layout.statementAt({ offset: item.start, column: item.column, indent: item.indent });
    indentationOf(phrase, 0).forEach((indent, offset) => this.indents.set(offset, indent));
    this.indents.set(item.start, 0);
    for (const node of descendantsOf(item.statement)) {
      if (node.kind === "prefix" && node.operator === "-") this.tightAfter.add(item.start + node.start);
      if (node.kind === "ascription" && node.position === "inline") this.ascribed.add(item.start + node.value.end);
      if (node.kind === "qualifier" && this.text[item.start + node.start] === "{") {
        this.tightAfter.add(item.start + node.start);
        this.tightBefore.add(item.start + node.end - 1);
      }
    }
  }

  edits(): Edit[] {
    const { text, kept } = this;
    const { tokens, comments } = scanAll(text);
    const edits: Edit[] = [];
    let [nextComment, nextKept] = [0, 0];
    for (let index = 0; index <= tokens.length; index++) {
      const [previous, token] = [tokens[index - 1], tokens[index]];
      if (previous?.startsLine) this.lineIndent = this.indents.get(previous.start) ?? previous.indent;
      const gap = { start: previous?.end ?? 0, end: token?.start ?? text.length };
      const inside: Span[] = [];
      for (; (comments[nextComment]?.end ?? Infinity) <= gap.end; nextComment++)
        inside.push(comments[nextComment] as Span);
      while ((kept[nextKept]?.end ?? Infinity) < gap.start) nextKept++;
      if ((kept[nextKept]?.start ?? Infinity) <= gap.end) continue;
      const wanted = this.gapBetween(previous, token, tokens[index - 2], gap, inside);
      if (wanted !== text.slice(gap.start, gap.end)) edits.push(replacement(gap, wanted));
    }
    return edits;
  }

  private gapBetween(
    previous: Token | undefined,
    token: Token | undefined,
    earlier: Token | undefined,
    gap: Span,
    comments: readonly Span[],
  ): string {
    const { text } = this;
    if (previous && token && !token.startsLine && comments.length === 0)
      return this.isSpaced(previous, token, earlier) ? " " : "";
    const indent = token ? (this.indents.get(token.start) ?? token.indent) : 0;
    let result = "";
    let from = gap.start;
    for (const [index, comment] of comments.entries()) {
      const leadsToken = index === comments.length - 1 && token && !/[\r\n]/.test(text.slice(comment.end, gap.end));
      // A comment that is indented as the line above, and further than the line below, ends the block above.
      const margin = /[^\S\r\n]*$/.exec(text.slice(from, comment.start))?.[0].replaceAll("\t", "    ").length;
      const endsBlock = previous && margin === previous.indent && previous.indent > (token?.indent ?? 0) && !leadsToken;
      const beforeCloser = token && CLOSERS.has(token.kind) && !leadsToken;
      const commentIndent = beforeCloser ? indent + INDENT : endsBlock ? Math.max(indent, this.lineIndent) : indent;
      const body = text.slice(comment.start, comment.end);
      result +=
        this.whitespace(text.slice(from, comment.start), commentIndent, from === 0) +
        (body.startsWith("//") ? body.trimEnd() : body);
      from = comment.end;
    }
    if (token) return result + this.whitespace(text.slice(from, gap.end), indent, from === 0);
    return previous || result ? result + this.newline : "";
  }

  /** Space within a line stays, since it may align comments. Of several empty lines, one stays. */
  private whitespace(written: string, indent: number, atTop: boolean): string {
    if (atTop) return written.startsWith("\ufeff") ? "\ufeff" : "";
    const breaks = written.match(/\r\n?|\n/g);
    return breaks ? breaks.slice(0, 2).join("") + " ".repeat(indent) : written;
  }

  private isSpaced(previous: Token, token: Token, earlier: Token | undefined): boolean {
    if (this.tightBefore.has(token.start) || this.tightAfter.has(previous.start)) return false;
    if (token.kind === ":") return this.ascribed.has(previous.end);
    if (NO_SPACE_BEFORE.has(token.kind) || NO_SPACE_AFTER.has(previous.kind)) return false;
    if (previous.kind === ".") return earlier?.kind === "]" && token.text !== "fold";
    if (previous.kind === "mu") return previous.end - previous.start > 1;
    if (previous.kind === "{" && token.kind === "}") return false;
    return !((token.kind === "(" || token.kind === "[") && PHRASE_ENDS.has(previous.kind));
  }
}

/** The white space and comments between each token and the next. */
import type { Item } from "../../analysis/item";
import { partitionPoint } from "../../search";
import { Layout } from "../../syntax/layout";
import { scanAll } from "../../syntax/scanner";
import { CLOSERS, PHRASE_ENDS, type Token } from "../../syntax/tokens";
import type { Span } from "../../syntax/tree";
import { descendantsOf } from "../../syntax/walk";
import { lineStartsIn, marginAt, moveLine, widthOf } from "../layout/margins";
import { lineStartAt, newlineOf } from "../positions";
import { applyEdits, replacement, type Edit } from "../rewriting/edits";
import { INDENT, indentationOf } from "./indentation";

const NO_SPACE_BEFORE = new Set([")", "]", ",", ";", "^", "."]);
const NO_SPACE_AFTER = new Set(["(", "[", "!", "^"]);
const LINE_BREAK = /[\r\n]/;

export class Gaps {
  private readonly newline: string;
  private readonly tokens: readonly Token[];
  private readonly comments: readonly Span[];
  private readonly indents = new Map<number, number>();
  /** Offsets at which the tree overrides the usual spacing. */
  private readonly tightBefore = new Set<number>();
  private readonly tightAfter = new Set<number>();
  private readonly spacedAfter = new Set<number>();
  private readonly ascribed = new Set<number>();
  private readonly kept: Span[] = [];
  /** The new indentation of the line that the last token is on. */
  private lineIndent = 0;

  constructor(private readonly text: string) {
    this.newline = newlineOf(text);
    ({ tokens: this.tokens, comments: this.comments } = scanAll(text));
  }

  /** The edits that set each gap outside the `untouched` items. It pauses after each item and line. */
  *edits(items: readonly Item[], untouched: ReadonlySet<Item>): Generator<void, Edit[]> {
    const layout = new Layout(this.text);
    let followsKept = false;
    let lastIndent = 0;
    for (const item of items) {
      // The gap after a kept statement stays, as an unclosed bracket ends by indentation.
      const base = followsKept ? item.indent : item.column === item.indent ? 0 : lastIndent;
      if (untouched.has(item)) this.kept.push({ start: item.start, end: item.end });
      else lastIndent = this.study(item, layout, base);
      followsKept = untouched.has(item);
      yield;
    }
    return yield* this.changedGaps();
  }

  /** Returns the indentation of the statement's last line. */
  private study(item: Item, layout: Layout, base: number): number {
    for (const node of descendantsOf(item.statement)) {
      if (node.kind === "prefix" && node.operator === "-") this.tightAfter.add(item.start + node.start);
      if (node.kind === "literalPattern" && node.text.startsWith("-")) this.tightAfter.add(item.start + node.start);
      if (node.kind === "field") this.tightBefore.add(item.start + node.name.start);
      if (node.kind === "match") this.spacedAfter.add(item.start + node.start);
      if (node.kind === "ascription" && node.position === "inline") this.ascribed.add(item.start + node.value.end);
      if (node.kind === "qualifier" && this.text[item.start + node.start] === "{") {
        this.tightAfter.add(item.start + node.start);
        this.tightBefore.add(item.start + node.end - 1);
      }
    }
    const { phrase } = layout.statementAt({ offset: item.start, column: item.column, indent: item.indent });
    const leadOf = (token: Token): number =>
      widthOf(this.lineBefore(partitionPoint(this.tokens, ({ start }) => start < token.start)));
    const indents = new Map([[item.start, base], ...indentationOf(phrase, base, leadOf)]);
    indents.forEach((indent, offset) => this.indents.set(offset, indent));
    return [...indents.values()].at(-1) ?? base;
  }

  private *changedGaps(): Generator<void, Edit[]> {
    const { text, kept, tokens } = this;
    const edits: Edit[] = [];
    let nextKept = 0;
    for (let index = 0; index <= tokens.length; index++) {
      const previous = tokens[index - 1];
      if (previous?.startsLine) {
        this.lineIndent = this.indentOf(previous);
        yield;
      }
      const gap = this.spanBefore(index);
      while ((kept[nextKept]?.end ?? Infinity) < gap.start) nextKept++;
      if ((kept[nextKept]?.start ?? Infinity) <= gap.end) continue;
      const wanted = this.gapBefore(index);
      if (wanted !== text.slice(gap.start, gap.end)) edits.push(...aroundLastBreak(text, replacement(gap, wanted)));
    }
    return edits;
  }

  /** A `;` is in no statement, and the `,` between fields or arms is in none of them, so one that starts a line stands under the line above. */
  private indentOf(token: Token): number {
    return this.indents.get(token.start) ?? (token.kind === ";" || token.kind === "," ? this.lineIndent : token.indent);
  }

  private spanBefore(index: number): Span {
    return { start: this.tokens[index - 1]?.end ?? 0, end: this.tokens[index]?.start ?? this.text.length };
  }

  /** The formatted text from the first token of a line up to token number `index`, which is on that line. */
  private lineBefore(index: number): string {
    let line = "";
    for (let each = index; each > 0 && !this.tokens[each]?.startsLine; each--)
      line = this.written(each - 1) + this.gapBefore(each) + line;
    return line;
  }

  private written(index: number): string {
    return this.text.slice(this.tokens[index]?.start, this.tokens[index]?.end);
  }

  private gapBefore(index: number): string {
    const { text, tokens } = this;
    const [previous, token] = [tokens[index - 1], tokens[index]];
    const gap = this.spanBefore(index);
    const commentsBy = (offset: number): number => partitionPoint(this.comments, ({ end }) => end <= offset);
    const comments = this.comments.slice(commentsBy(gap.start), commentsBy(gap.end));
    if (previous && token && !token.startsLine && comments.length === 0)
      return this.isSpaced(previous, token, tokens[index - 2]) ? " " : "";
    const indent = token ? this.indentOf(token) : 0;
    let result = "";
    let from = gap.start;
    for (const comment of comments) {
      const leadsToken = token && !LINE_BREAK.test(text.slice(comment.end, gap.end));
      // A comment that is indented as the line above, and further than the line below, ends the block above.
      const margin = /[^\S\r\n]*$/.exec(text.slice(from, comment.start))?.[0].replaceAll("\t", "    ").length;
      const endsBlock = previous && margin === previous.indent && previous.indent > (token?.indent ?? 0) && !leadsToken;
      const beforeCloser = token && CLOSERS.has(token.kind) && !leadsToken;
      const commentIndent = beforeCloser ? indent + INDENT : endsBlock ? Math.max(indent, this.lineIndent) : indent;
      result += this.whitespace(text.slice(from, comment.start), commentIndent, from === 0);
      result += this.commentAfter(index, result, comment);
      from = comment.end;
    }
    if (token) return result + this.whitespace(text.slice(from, gap.end), indent, from === 0);
    const rest = text.slice(from);
    return previous || result ? result + (LINE_BREAK.test(rest) ? newlineOf(rest) : this.newline) : "";
  }

  /** All the lines of a block comment move as its first does. `gap` is what stands between the last token and it. */
  private commentAfter(index: number, gap: string, { start, end }: Span): string {
    const { text } = this;
    const body = text.slice(start, end);
    if (!LINE_BREAK.test(body)) return body.startsWith("//") ? body.trimEnd() : body;
    const startsLine = index === 0 || LINE_BREAK.test(gap);
    const line = startsLine
      ? gap.slice(lineStartAt(gap, gap.length))
      : " ".repeat(this.lineIndent) + this.lineBefore(index - 1) + this.written(index - 1) + gap;
    const lineStarts = lineStartsIn(body, { start: 0, end: body.length });
    // Where code stands on both sides of the comment, its last line is a line of the statement, and is indented as one.
    const next = this.tokens[index];
    const wanted =
      !startsLine && next && !LINE_BREAK.test(text.slice(end, next.start))
        ? this.indentOf(next) - next.indent
        : widthOf(line) - widthOf(text.slice(lineStartAt(text, start), start));
    // It moves left only as far as all its lines can, so that they keep their shape.
    const move = lineStarts.reduce((most, lineStart) => Math.max(most, -widthOf(marginAt(body, lineStart))), wanted);
    return applyEdits(
      body,
      lineStarts.map((lineStart) => moveLine(body, lineStart, move)),
    );
  }

  /** Space within a line stays, since it may align comments. Of several empty lines, one stays. */
  private whitespace(written: string, indent: number, atTop: boolean): string {
    if (atTop) return written.startsWith("\ufeff") ? "\ufeff" : "";
    const breaks = written.match(/\r\n?|\n/g);
    return breaks ? breaks.slice(-2).join("") + " ".repeat(indent) : written;
  }

  private isSpaced(previous: Token, token: Token, earlier: Token | undefined): boolean {
    if (this.tightBefore.has(token.start) || this.tightAfter.has(previous.start)) return false;
    if (this.spacedAfter.has(previous.start)) return true;
    if (token.kind === ":") return this.ascribed.has(previous.end);
    if (NO_SPACE_BEFORE.has(token.kind) || NO_SPACE_AFTER.has(previous.kind)) return false;
    if (previous.kind === ".") return earlier?.kind === "]" && token.text !== "fold";
    if (previous.kind === "mu") return previous.end - previous.start > 1;
    if (previous.kind === "{" && token.kind === "}") return false;
    return !((token.kind === "(" || token.kind === "[") && PHRASE_ENDS.has(previous.kind));
  }
}

/** Leaves the last line break of a gap out of its edit, so that the line after it is still known as the same line. */
function aroundLastBreak(text: string, edit: Edit): Edit[] {
  const old = text.slice(edit.start, edit.end);
  const [oldLine, newLine] = [lineStartAt(old, old.length), lineStartAt(edit.text, edit.text.length)];
  const lineBreak = /\r\n$|[\r\n]$/.exec(old.slice(0, oldLine))?.[0];
  if (!lineBreak || !edit.text.endsWith(lineBreak, newLine)) return [edit];
  return [
    replacement(
      { start: edit.start, end: edit.start + oldLine - lineBreak.length },
      edit.text.slice(0, newLine - lineBreak.length),
    ),
    replacement({ start: edit.start + oldLine, end: edit.end }, edit.text.slice(newLine)),
  ].filter((part) => part.text !== text.slice(part.start, part.end));
}

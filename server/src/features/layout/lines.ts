/** What layout makes of each line. Two texts with the same tokens have the same tree if their lines have the same roles. */
import { isBlockToken, type Phrase } from "../../syntax/phrase";
import { Layout } from "../../syntax/layout";
import { scanAll } from "../../syntax/scanner";
import type { Text } from "../../syntax/text-change";
import { CLOSER_OF, CLOSERS } from "../../syntax/tokens";
import type { Span } from "../../syntax/tree";
import { lineEndAt, lineStartAt } from "../positions";

/** A line that holds a token. */
export interface Line {
  readonly start: number;
  readonly indent: number;
  readonly firstToken: Span;
  /** The end of the token before, on an earlier line. Only comments stand between. */
  readonly after: number;
  /** How many indented blocks the line is in, whether it starts a statement, and how many unwritten tokens come before it. */
  readonly role: string;
  /** The statements that start later on this line, and whose column a later line may be measured against. */
  readonly anchors: Anchor[];
}

export interface Anchor {
  readonly offset: number;
  readonly column: number;
}

/** A token, and where layout has put it. */
interface Placed extends Span {
  readonly indent: number;
  readonly depth: number;
  readonly phrase: Phrase;
  readonly startsPhrase: boolean;
  /** The statement that was under way when layout came to this token. */
  readonly follows: Phrase | undefined;
}

export function linesIn(text: string): Line[] {
  const lines: Line[] = [];
  const hanging = new Map<Phrase | undefined, { line: Line; anchor: Anchor }>();
  let after = 0;
  const { placed, unwritten } = placeTokens(text);
  for (const { start, end, indent, depth, phrase, startsPhrase, follows } of placed) {
    const line = lines.at(-1);
    if (!line || /[\r\n]/.test(text.slice(after, start))) {
      const role = `${depth} ${startsPhrase ? "starts" : "continues"} ${unwritten.get(after) ?? 0}`;
      lines.push({ start: lineStartAt(text, start), indent, firstToken: { start, end }, after, role, anchors: [] });
      const measured = hanging.get(follows);
      measured?.line.anchors.push(measured.anchor);
      hanging.delete(follows);
      // A `;` may stand before the first statement of a line.
      if (startsPhrase && phrase.column !== indent)
        hanging.set(phrase, { line: lines.at(-1) as Line, anchor: { offset: start, column: phrase.column } });
    } else if (startsPhrase) hanging.set(phrase, { line, anchor: { offset: start, column: phrase.column } });
    after = end;
  }
  for (const { anchors } of lines) anchors.sort((left, right) => left.offset - right.offset);
  return lines;
}

const LONGEST_LINE = 1_000;

/** Whether the line may have an anchor after `offset`. It reads only the rest of that line, and errs towards yes. */
export function mayHaveAnchorAfter(source: Text, offset: number): boolean {
  const rest = source.slice(offset, offset + LONGEST_LINE);
  if (lineEndAt(rest, 0) === LONGEST_LINE) return true;
  // The brackets that are open, each with whether a phrase starts in it. What is open at `offset` may be braces.
  const open = [{ kind: "{", hasPhrase: false }];
  let previous = "";
  for (const { kind, text: word } of scanAll(rest.slice(0, lineEndAt(rest, 0))).tokens) {
    const inner = open.at(-1) as (typeof open)[number];
    const isAfterHeader = previous === "=>" && open.length > 1;
    inner.hasPhrase ||=
      previous === ";" ||
      word === "and" ||
      (inner.kind === "{" && (previous === "{" || previous === "," || isAfterHeader));
    if (CLOSER_OF.has(kind)) open.push({ kind, hasPhrase: false });
    else if (CLOSERS.has(kind) && open.length > 1) open.pop();
    else if (CLOSERS.has(kind)) inner.hasPhrase = false;
    previous = kind;
  }
  return open.some(({ hasPhrase }) => hasPhrase);
}

export function startsStatement(line: Line | undefined): boolean {
  return line?.role.includes("starts") === true;
}

/** In the order of the text. There is no recursion, as blocks may be nested to any depth. */
function placeTokens(text: string): { placed: Placed[]; unwritten: Map<number, number> } {
  const layout = new Layout(text);
  const top: Phrase[] = [];
  for (let cursor = layout.firstStatement(); cursor;) {
    const { phrase, next } = layout.statementAt(cursor);
    top.push(phrase);
    cursor = next;
  }
  const placed: Placed[] = [];
  // Empty indented blocks, and the closers that layout supplies for abandoned brackets, counted by offset.
  const unwritten = new Map<number, number>();
  const blocks: { phrases: readonly Phrase[]; depth: number }[] = [{ phrases: top, depth: 0 }];
  for (const { phrases, depth } of blocks) {
    for (const [number, phrase] of phrases.entries()) {
      for (const [index, token] of phrase.tokens.entries()) {
        const { start, end, indent } = token;
        const isBraced = isBlockToken(token) && phrase.tokens[index + 1]?.kind === "}";
        if (start === end && !isBraced) unwritten.set(end, (unwritten.get(end) ?? 0) + 1);
        if (isBlockToken(token)) {
          const isIndented = token.kind !== "members" && !isBraced;
          blocks.push({ phrases: token.phrases, depth: isIndented ? depth + 1 : depth });
        } else if (start < end) {
          const follows = index === 0 ? phrases[number - 1] : phrase;
          placed.push({ start, end, indent, depth, phrase, startsPhrase: index === 0, follows });
        }
      }
    }
  }
  return { placed: placed.toSorted((left, right) => left.start - right.start), unwritten };
}

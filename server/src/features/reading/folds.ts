/** Folding ranges, which the tree and the comments give. */
import type { Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import { scanAll } from "../../syntax/scanner";
import type { Node, Span } from "../../syntax/tree";
import { descendantsOf } from "../../syntax/walk";
import { lineStartAt, type Positions } from "../positions";
import { Shares } from "../shares";

export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly isComment: boolean;
}

const FOLDABLE = new Set(
  "definition destructuring typeAlias externValue data import lambda call fold if while record recordType".split(" "),
);
/** A comment further right than this does not start its line. */
const LONGEST_INDENT = 200;

const SHARES = new Shares((item, positions, { text }) =>
  [...foldsOfCode(item, positions, text), ...foldsOfComments(item, positions, text)].toSorted(
    (left, right) => left.startLine - right.startLine,
  ),
);

/** In the order of the text, a few at a time. */
export function* folds(document: Document, lines: Positions): Iterable<Fold[]> {
  if (document.isTooLong) return;
  const { text } = document;
  let start = 0;
  for (const item of document.parsedItems()) {
    const found = foldsOfComments({ start, end: item.start }, lines, text);
    const { share, line } = SHARES.of(item, lines, document);
    for (const { startLine, endLine, isComment } of share)
      found.push({ startLine: startLine + line, endLine: endLine + line, isComment });
    yield found;
    start = item.end;
  }
  yield foldsOfComments({ start, end: text.length }, lines, text);
}

function foldsOfCode(item: Item, positions: Positions, text: string): Fold[] {
  const foldableIn = (node: Node): readonly Span[] => {
    if (node.kind === "match") return [node, ...node.arms];
    return FOLDABLE.has(node.kind) || (node.kind === "block" && text[item.start + node.start] === "{") ? [node] : [];
  };
  const byStart = new Map<number, Fold>();
  for (const span of descendantsOf(item.statement).flatMap(foldableIn)) {
    const { start, end } = item.absolute(span);
    const startLine = positions.positionAt(start).line;
    let endLine = positions.positionAt(end).line;
    if (endLine === startLine || byStart.has(startLine)) continue;
    // A closing bracket on a line of its own stays in view.
    if (/^\s*[)\]}]/.test(text.slice(lineStartAt(text, end), end))) endLine--;
    if (endLine > startLine) byStart.set(startLine, { startLine, endLine, isComment: false });
  }
  return [...byStart.values()];
}

function foldsOfComments(span: Span, positions: Positions, text: string): Fold[] {
  const part = text.slice(span.start, span.end);
  if (!part.includes("/")) return [];
  const found: Fold[] = [];
  for (const comment of scanAll(part).comments) {
    const start = span.start + comment.start;
    const { line, character } = positions.positionAt(start);
    if (character > LONGEST_INDENT || text.slice(start - character, start).trim() !== "") continue;
    const continued = found.at(-1)?.endLine === line - 1 ? found.pop() : undefined;
    const endLine = positions.positionAt(span.start + comment.end).line;
    found.push({ startLine: continued?.startLine ?? line, endLine, isComment: true });
  }
  return found.filter((fold) => fold.endLine > fold.startLine);
}

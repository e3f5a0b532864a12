/** What the tree alone gives: the outline, folding ranges and selection ranges. */
import type { Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import { scanAll } from "../../syntax/scanner";
import type { Node, Span } from "../../syntax/tree";
import { childrenOf, contains, declaredBy, descendantsOf, lengthOf, pathTo } from "../../syntax/walk";
import { lineStartAt, pointAt, type Lines } from "../positions";

export interface OutlineEntry {
  readonly name: string;
  readonly sort: "function" | "value" | "type";
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineEntry[];
}

export function outline(document: Document): OutlineEntry[] {
  return document.parsedItems().flatMap((item) => entriesIn(item, item.statement));
}

function entriesIn(item: Item, node: Node): OutlineEntry[] {
  const children = childrenOf(node).flatMap((child) => entriesIn(item, child));
  const declares =
    node.kind === "definition" ||
    node.kind === "typeAlias" ||
    node.kind === "externValue" ||
    node.kind === "externType";
  if (!declares || node.name.text === "_") return children;
  const isFunction =
    node.kind === "definition"
      ? node.value.kind === "lambda"
      : node.kind === "externValue" && node.type.kind === "arrowType";
  const sort = declaredBy(node)?.namespace === "type" ? "type" : isFunction ? "function" : "value";
  return [{ name: node.name.text, sort, span: item.absolute(node), nameSpan: item.absolute(node.name), children }];
}

export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly isComment: boolean;
}

const FOLDABLE = new Set(["definition", "typeAlias", "externValue", "lambda", "call", "fold", "if", "while", "block"]);

export function folds(document: Document, lines: Lines): Fold[] {
  const { text } = document;
  const lineOf = (offset: number): number => lines.positionAt(offset).line;
  const byStart = new Map<number, Fold>();
  for (const item of document.parsedItems()) {
    for (const node of descendantsOf(item.statement)) {
      const { start, end } = item.absolute(node);
      if (!FOLDABLE.has(node.kind) || (node.kind === "block" && text[start] !== "{")) continue;
      const startLine = lineOf(start);
      let endLine = lineOf(end);
      if (endLine === startLine || byStart.has(startLine)) continue;
      // A closing bracket on a line of its own stays in view.
      if (/^\s*[)\]}]/.test(text.slice(lineStartAt(text, end), end))) endLine--;
      if (endLine > startLine) byStart.set(startLine, { startLine, endLine, isComment: false });
    }
  }

  const comments: Fold[] = [];
  for (const { start, end } of document.isTooLong ? [] : scanAll(text).comments) {
    const { line, character } = lines.positionAt(start);
    if (character > 200 || text.slice(start - character, start).trim() !== "") continue;
    const continued = comments.at(-1)?.endLine === line - 1 ? comments.pop() : undefined;
    comments.push({ startLine: continued?.startLine ?? line, endLine: lineOf(end), isComment: true });
  }
  return [...byStart.values(), ...comments.filter((fold) => fold.endLine > fold.startLine)].toSorted(
    (left, right) => left.startLine - right.startLine,
  );
}

/** Ever larger spans around `offset`, the smallest first. */
export function selections(document: Document, offset: number): Span[] {
  const item = document.itemAt(offset);
  if (!item) return [pointAt(offset)];
  const point = item.relative(pointAt(offset));
  const touching = scanAll(document.text.slice(item.start, item.end)).tokens.filter((token) => contains(token, point));
  const token: Span = touching.find((each) => each.text !== "") ?? touching.at(-1) ?? point;
  const parts = pathTo(item.statement, token).flatMap((node): Span[] => {
    if (node.kind === "call") return [node, ...node.arguments.map((argument) => argument.list)];
    return node.kind === "lambda" ? [node, node.header, node.parameter] : [node];
  });
  const chain = [token];
  for (const part of parts.toSorted((left, right) => lengthOf(left) - lengthOf(right))) {
    const inner = chain.at(-1) ?? token;
    if (contains(part, inner) && lengthOf(part) > lengthOf(inner)) chain.push(part);
  }
  return chain.map((span) => item.absolute(span));
}

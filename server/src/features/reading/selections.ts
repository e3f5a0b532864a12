/** Selection ranges. */
import type { Document } from "../../analysis/document";
import { scanAll } from "../../syntax/scanner";
import type { Span } from "../../syntax/tree";
import { contains, lengthOf, pathTo } from "../../syntax/walk";
import { pointAt } from "../positions";

/** Ever larger spans around `offset`, the smallest first. */
export function selections(document: Document, offset: number): Span[] {
  const item = document.itemAt(offset);
  if (!item) return [pointAt(offset)];
  const point = item.relative(pointAt(offset));
  const touching = scanAll(document.text.slice(item.start, item.end)).tokens.filter((token) => contains(token, point));
  const token: Span = touching.find((each) => each.text !== "") ?? touching.at(-1) ?? point;
  const parts = pathTo(item.statement, token).flatMap((node): Span[] => {
    if (node.kind === "call") return [node, ...node.arguments.map((argument) => argument.list)];
    if (node.kind === "match") return [node, ...node.arms];
    if (node.kind === "data") return [node, ...node.constructors.flatMap((each) => [each, ...each.fields])];
    if (node.kind === "record")
      return [node, ...node.fields.map(({ name, value }) => ({ start: name.start, end: value.end }))];
    return node.kind === "lambda" ? [node, node.header, node.parameter] : [node];
  });
  const chain = [token];
  for (const part of parts.toSorted((left, right) => lengthOf(left) - lengthOf(right))) {
    const inner = chain.at(-1) ?? token;
    if (contains(part, inner) && lengthOf(part) > lengthOf(inner)) chain.push(part);
  }
  return chain.map((span) => item.absolute(span));
}

// Parses with no checker, and writes trees briefly.
import assert from "node:assert/strict";
import { Layout } from "../../server/src/syntax/layout";
import { parseItem } from "../../server/src/syntax/parse";

export function layOut(text) {
  const layout = new Layout(text);
  const all = [];
  for (let cursor = layout.firstStatement(); cursor; cursor = all.at(-1).next)
    all.push({ cursor, ...layout.statementAt(cursor) });
  return all;
}

export const parse = (text) =>
  layOut(text).map((laidOut) => ({ at: laidOut.cursor.offset, ...parseItem(laidOut, { start: 0, inPrelude: false }) }));

/** The marked text and the message of each error. */
export const syntaxErrors = (text) =>
  parse(text).flatMap(({ at, errors }) =>
    errors.map(({ start, end, message }) => [text.slice(at + start, at + end), message]),
  );

const UNSHOWN = new Set(["kind", "start", "end", "keyword", "header", "sort", "pathSpan"]);
const JUST_NAMES = new Set(["name", "namePattern"]);

/** A node is `kind(parts)`, a list is `[…]`, and a flag shows if it is set. */
function write(node) {
  if (typeof node === "string") return node;
  if (Array.isArray(node)) return `[${node.map(write).join(" ")}]`;
  if (node.home) return (node.module ? `${node.module.text}.` : "") + (node.text || "?");
  if (JUST_NAMES.has(node.kind) || (node.kind === "namedType" && node.arguments.length === 0)) return write(node.name);
  if (node.kind === "literal" || node.kind === "literalPattern") return node.text === "(" ? "()" : node.text;
  if (node.sort === "unit") return "()";
  if (node.kind === "value" || node.kind === "type") return write(node.value);
  const parts = Object.entries(node)
    .filter(([key, part]) => !UNSHOWN.has(key) && part && part.length !== 0)
    .map(([key, part]) => (part === true ? key : write(part)));
  return parts.length === 0 ? node.kind : `${node.kind ?? ""}(${parts.join(" ")})`;
}

export const treeOf = (text) =>
  parse(text)
    .map(({ statement }) => write(statement))
    .join("; ");

/** A test for each row of a text and its tree. */
export function itParses(rows, errorCount = 0) {
  for (const [text, tree] of rows) {
    it(JSON.stringify(text), () => {
      assert.equal(treeOf(text), tree);
      assert.equal(syntaxErrors(text).length, errorCount);
    });
  }
}

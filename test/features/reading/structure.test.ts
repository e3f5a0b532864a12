import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { linesOf } from "../../../server/src/features/positions";
import { folds, outline, selections } from "../../../server/src/features/reading/structure";

describe("structure", () => {
  it("outlines, folds and widens the selection", () => {
    const text = "// One\n// two\ntype T = Int\ndef f(x: T) = {\n  let y = x + 1 * 2\n  y\n}\nlet z = (";
    const document = new Document(text);
    const names = (entries) => entries.map(({ name, sort, children }) => [name, sort, ...names(children)]);
    assert.deepEqual(names(outline(document)), [
      ["T", "type"],
      ["f", "function", ["y", "value"]],
      ["z", "value"],
    ]);
    assert.deepEqual(folds(document, linesOf(text)), [
      { startLine: 0, endLine: 1, isComment: true },
      { startLine: 3, endLine: 5, isComment: false },
    ]);
    const chain = selections(document, text.indexOf("1 *")).map(({ start, end }) => text.slice(start, end));
    assert.deepEqual(chain.slice(0, 4), ["1", "1 * 2", "x + 1 * 2", "let y = x + 1 * 2"]);
  });
});

import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { outlineOf } from "../../../server/src/features/reading/outline";

const names = (entries) => entries.map(({ name, sort, children }) => [name, sort, ...names(children)]);
const outline = (text) => names(new Document(text).parsedItems().flatMap(outlineOf));

describe("the outline", () => {
  it("has local definitions, and those that are half typed", () =>
    assert.deepEqual(outline("type T = Int\ndef f(x: T) = {\n  let y = x\n  y\n}\nlet z = ("), [
      ["T", "type"],
      ["f", "function", ["y", "value"]],
      ["z", "value"],
    ]));

  it("has constructors and their fields, the members of a group, and a pattern's names", () =>
    assert.deepEqual(outline("data T = A | B(size: Int, T)\nand def f(): Int = 1\nlet B(n, _) = b"), [
      ["T", "data", ["A", "constructor"], ["B", "constructor", ["size", "field"]]],
      ["f", "function"],
      ["n", "value"],
    ]));

  it("has the methods of a record", () =>
    assert.deepEqual(outline("let r = { size: 1, up: fun () => { let n = 1; n } }"), [
      ["r", "value", ["up", "function", ["n", "value"]]],
    ]));
});

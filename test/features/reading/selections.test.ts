import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { selections } from "../../../server/src/features/reading/selections";

const widening = (text, at) =>
  selections(new Document(text), text.indexOf(at)).map(({ start, end }) => text.slice(start, end));

describe("selection ranges", () => {
  it("widen by precedence", () =>
    assert.deepEqual(widening("let y = x + 1 * 2", "1 *"), ["1", "1 * 2", "x + 1 * 2", "let y = x + 1 * 2"]));

  it("stop at a field and at an arm", () =>
    assert.deepEqual(widening("match x { _ => { a: 1, b: 2 } }", "1").slice(1, 4), [
      "a: 1",
      "{ a: 1, b: 2 }",
      "_ => { a: 1, b: 2 }",
    ]));
});

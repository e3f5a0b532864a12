import assert from "node:assert/strict";
import { Document } from "../../server/src/analysis/document";
import { hover } from "../../server/src/features/reading/hover";
import { assertCase, codesOf } from "../support/cases";

describe("syntax errors", () => {
  for (const broken of [
    "let b = (1 +",
    "let b = { let c = 1",
    'let b = "text',
    "let b: Ref[Int = a",
    "let b =",
    "val b = 1",
    "def b(x: Int) =\n  show((x)\n  x",
    "let b = 1 /* note",
    'let b = not(fun () => { print("x) })',
  ]) {
    it(`cost only their own statement: ${JSON.stringify(broken)}`, () => {
      const text = `let a = ref 0\n${broken}\nlet later = a\nb\nlater + 1\n`;
      assert.deepEqual(codesOf(text), ["syntax", "type-mismatch"]);
      assert.equal(hover(new Document(text), text.indexOf("later")).signature, "later: Ref[Int]^a");
    });
  }

  it("cost only their own statement inside a block", () =>
    assertCase(
      'def f() =\n  let a = show(1 // error: syntax\n  let b = 1 1 // error: syntax\n  1 + "s" // error: type-mismatch\n',
    ));

  it("leave a binding its annotation", () =>
    assert.deepEqual(codesOf('let n: Int = 1 +\nlet s = n ++ ""'), ["syntax", "type-mismatch"]));
});

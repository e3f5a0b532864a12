import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { quickFixes } from "../../../server/src/features/rewriting/code-actions";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { diagnose } from "../../support/cases";

function fixed(text) {
  const document = new Document(text);
  const fixes = quickFixes(document, diagnose(text).find(({ code }) => code === "syntax").span);
  assert.equal(document.text, text);
  return fixes.map(({ edits }) => applyEdits(text, edits));
}

describe("the fix for a spelling from another language", () => {
  for (const [text, expected] of [
    ["type T = A | B\nA", "data T = A | B\nA"],
    ["data P = { x: Int }", "type P = { x: Int }"],
    ["data T = A, B, C", "data T = A | B | C"],
    ["val x = 1", "let x = 1"],
    ["pub def f() = 1", "export def f() = 1"],
    ["def f(x: int) -> int = x", "def f(x: Int): Int = x"],
    ["true and false or true", "true && false || true"],
    ["{ a: 1, b = 2 }", "{ a: 1, b: 2 }"],
    ["match 1 { 0: 1, _: 2 }", "match 1 { 0 => 1, _ => 2 }"],
    ["match 1 {\n  case 0 => 1\n  case _ => 2\n}", "match 1 {\n  0 => 1\n  _ => 2\n}"],
    ["match 1 {\r\n  | 0 -> 1 // zero\r\n  | _ -> 2\r\n}", "match 1 {\r\n  0 => 1 // zero\r\n  _ => 2\r\n}"],
    ["pub let a = { 10\n                - 3 }", "export let a = { 10\n                   - 3 }"],
    ["{\n  val a = 1\n  val b = 2\n}", "{\n  let a = 1\n  val b = 2\n}"],
  ]) {
    it(JSON.stringify(text), () => assert.deepEqual(fixed(text), [expected]));
  }

  for (const text of ["var x = 1\nx := 2", "data B = B(width, height)", "[1, 2]"]) {
    it(`is not offered for ${JSON.stringify(text)}, which one word does not mend`, () =>
      assert.deepEqual(fixed(text), []));
  }
});

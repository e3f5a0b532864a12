import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { linesOf } from "../../../server/src/features/positions";
import { folds } from "../../../server/src/features/reading/folds";

const folded = (text) =>
  [...folds(new Document(text), linesOf(text))]
    .flat()
    .map(({ startLine, endLine, isComment }) => `${startLine}-${endLine}${isComment ? " comment" : ""}`);

describe("folding", () => {
  it("folds comments wherever they stand, and leaves a closing bracket in view", () =>
    assert.deepEqual(folded("// a\n// b\ndef f() = {\n  // c\n  // d\n  1\n} // e\n/* f\n*/"), [
      "0-1 comment",
      "2-5",
      "3-4 comment",
      "7-8 comment",
    ]));

  it("folds data types, records, matches and their arms", () =>
    assert.deepEqual(folded("data T =\n  | A\n  | B\nmatch A {\n  A =>\n    1\n  B => 2\n}\n{ a: 1\n  b: 2 }"), [
      "0-2",
      "3-6",
      "4-5",
      "8-9",
    ]));
});

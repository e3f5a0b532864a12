import assert from "node:assert/strict";
import { growProgram } from "../trial";

const FORMS = {
  "a record": /\(\{ (up|down|spare): /,
  "a field": /\w\.(up|down)\b/,
  "a declaration": /^data /m,
  "a field that is apart": /^data .*\^◆[,)]/m,
  "a match on a constructor": /\{ (?!Pair)[A-Z]\w*\(.*=>/,
  "a nested pattern": /\{ [A-Z]\w*\([\w, ]*[({][^=]*=>/,
  "a guard": / if \{.*\} =>/,
  "a let with a pattern": /^let [A-Z{]/m,
  "a group": / and def /,
  views: /(split|share)\(/,
};

describe("the accepted programs that other tests are given", () => {
  it("have each form for data, within the first few seeds", () => {
    const text = Array.from({ length: 15 }, (_, seed) => growProgram(seed + 1)).join("");
    assert.deepEqual(
      Object.keys(FORMS).filter((form) => !FORMS[form].test(text)),
      [],
    );
  });
});

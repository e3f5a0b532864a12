import assert from "node:assert/strict";
import { growProgram } from "../trial";

const FORMS = {
  "a record": /\(\{ (up|down|spare): /,
  "a field": /[\w)]\.(?!fold|get|set|make|Array|Ref|Pair|List)[a-z]\w*[^(\w]/,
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
    let missing = Object.keys(FORMS);
    for (let seed = 0; seed < 25 && missing.length > 0; seed++) {
      const text = growProgram(seed);
      missing = missing.filter((form) => !FORMS[form].test(text));
    }
    assert.deepEqual(missing, []);
  });
});

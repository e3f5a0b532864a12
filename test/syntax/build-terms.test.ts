import assert from "node:assert/strict";
import { lastType } from "../support/cases";
import { execute } from "../support/programs";

describe("expressions", () => {
  const value = (expression) => execute(`print(show(${expression}))`).output[0];

  it("operators group as the reference says", () => {
    assert.deepEqual(
      ["1 + 2 * 3", "10 - 2 - 3", "-2 * -3", "7 - 4 % 3", "!ref 2 + 1", "1 + if true then 2 else 3 + 4"].map(value),
      ["7", "5", "6", "6", "3", "3"],
    );
    assert.equal(lastType("1 + 2 :: 3 :: nil"), "List[Int]");
    assert.equal(lastType("true || 1 < 2 && 1 == 1 == true"), "Bool");
  });
});

import assert from "node:assert/strict";
import { lastType } from "../support/cases";
import { execute } from "../support/programs";
import { itParses } from "./trees";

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

describe("records, fields and matches", () => {
  itParses([
    ["{ a: 1, b }", "record([(a 1) (b b punned)])"],
    ["{ x }", "block([x])"],
    ["{ x, }", "record([(x x punned)])"],
    ["r.a.b(1).c", "field(call(field(field(r a) b) [1]) c)"],
    ["r.fold", "field(r fold)"],
    ["r.fold(0, f)", "call(field(r fold) [0 f])"],
    ["r.items.fold(0) { a, b => a }.size", "field(fold(field(r items) 0 a b block([a])) size)"],
    ["!r.a := -r.b", "assignment(prefix(! field(r a)) prefix(- field(r b)))"],
    [
      "match x { A if y => 1, _ => 2 }.a + 1",
      "operation([field(match(x [(constructorPattern(A) y 1) (_ 2)]) a) 1] [+])",
    ],
  ]);
});

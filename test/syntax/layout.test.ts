import assert from "node:assert/strict";
import { lastType } from "../support/cases";
import { execute } from "../support/programs";

describe("layout", () => {
  it("an else belongs to the nearest if, unless that is in a block that has ended", () => {
    assert.deepEqual(execute('if true then if false then print("a") else print("b")').output, ["b"]);
    assert.deepEqual(execute('if true then\n  if false then print("a")\nelse print("b")').output, []);
  });

  it("a block ends at a comma or a bracket that is not its own", () =>
    assert.equal(
      lastType("Pair(fun () =>\n    let a = 1\n    a, fun () =>\n    true)"),
      "Pair[(Unit -> Int)^∅, (Unit -> Bool)^∅]",
    ));

  it("a whole file may be indented, and a tab goes to the next multiple of four", () => {
    assert.equal(lastType("    let a =\n\t  let b = 1\n      b\n\ta"), "Int");
  });

  it("a block may end in a semicolon", () => assert.equal(lastType("def f() =\n  1;\nf()"), "Int"));
  it("a type alias may go on over several lines", () =>
    assert.equal(lastType("type F =\n  Int\n  -> String\n(show : F)"), "F"));
});

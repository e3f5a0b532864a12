import assert from "node:assert/strict";
import { signatureHelp } from "../../../server/src/features/typing/signature";
import { ask } from "../../support/cursor";

describe("signature help", () => {
  const active = (marked) => {
    const help = ask(signatureHelp, `def move(from: Ref[Int]^◆, to: Ref[Int]^◆, amount: Int) = from\n${marked}`);
    return help && help.label.slice(help.parameters[help.active].start, help.parameters[help.active].end);
  };

  it("follows a run of calls", () => {
    assert.deepEqual(["move(‸)", "move(a, ‸", "move(a)(‸", "move(a, b)(1‸)", "move(a‸, b)"].map(active), [
      "from: Ref[Int]^◆",
      "to: Ref[Int]^◆",
      "to: Ref[Int]^◆",
      "amount: Int",
      "from: Ref[Int]^◆",
    ]);
    assert.equal(active("move(a, b)‸"), undefined);
    assert.equal(active("move(a, b, show(‸"), "Int");
  });

  it("shows a constructor as it is declared, in a call and in a pattern", () => {
    const { label } = ask(signatureHelp, "Apart(‸");
    assert.equal(label, "Apart[A, B](left: A, right: B^◆): Apart[A, B]");
    assert.deepEqual(["Apart[Int, ‸", "Apart(‸", "Apart(a, ‸", "Apart(a)(‸"].map(active), [
      "B",
      "left: A",
      "right: B^◆",
      "right: B^◆",
    ]);
    const patterns = ["Apart(‸", "Apart(x, ‸) => 1 }", "Apart(Some(‸", "Apart(Some(x), ‸", "Apart(x, y) => ‸1 }"];
    assert.deepEqual(
      patterns.map((pattern) => active(`match Apart(Some(1), 2) { ${pattern}`)),
      ["left: A", "right: B^◆", "value: A", "right: B^◆", undefined],
    );
    assert.equal(active("let Apart(x, ‸) = Apart(1, 2)"), "right: B^◆");
  });

  it("names a function by the field that holds it", () =>
    assert.equal(ask(signatureHelp, "let r = { say: print }\nr.say(‸").label, "say(String): Unit"));

  for (const [marked, expected] of [
    ["move(a /* first */, ‸b)", "to"],
    ["move(a // first\n  , ‸b)", "to"],
    ["move(a /* , */ ‸, b)", "from"],
    ["move(a, /* b, */ ‸", "to"],
    ["move(a, /* b‸, */ b)", "to"],
    ["move(a, // b)\n  ‸", "to"],
    ["move(/* ) */‸", "from"],
    ["move(a, b) /* ( */‸", undefined],
    ['move("a, b‸", b)', "from"],
    ['move(a, "b)‸', "to"],
    ['move(",", ")", ‸', "amount"],
    ["move((a) /* ) */ : Ref[Int]^{a, b}, ‸", "to"],
    ["move(Pair(a, b) /**/, ‸)", "to"],
  ]) {
    it(`counts only commas and brackets that are code: ${JSON.stringify(marked)}`, () =>
      assert.equal(active(marked)?.split(":")[0], expected));
  }

  it("passes over type parameters that are inferred", () => {
    assert.equal(ask(signatureHelp, 'withFile("f")(‸').label, "withFile[A](path: String)(body: File^◆ -> A): A");
    assert.deepEqual(['withFile("f")(‸', "withFile[‸", "withFile[Int](‸"].map(active), [
      "body: File^◆ -> A",
      "A",
      "path: String",
    ]);
  });
});

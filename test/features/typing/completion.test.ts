import assert from "node:assert/strict";
import { complete } from "../../../server/src/features/typing/completion";
import { ask } from "../../support/cursor";

describe("completion", () => {
  const labels = (marked) => ask(complete, marked).suggestions.map(({ label }) => label);

  it("offers values with their types, innermost first", () => {
    const { suggestions } = ask(complete, "def f[A](x: A) = { let y = 1; show(‸ }\nlet later = 1");
    assert.deepEqual(
      suggestions.slice(0, 2).map(({ label, detail }) => [label, detail]),
      [
        ["y", "Int"],
        ["x", "A"],
      ],
    );
    const all = suggestions.map(({ label }) => label);
    assert.deepEqual(
      ["par", "b", "later", "A", "Int"].map((label) => all.includes(label)),
      [true, true, false, false, false],
    );
  });

  it("keeps the locals while a fold or an if is unfinished", () => {
    for (const marked of [
      "def f(xs: List[Int]) =\n  let k = 1\n  xs.fold(‸",
      "def f() =\n  let k = 1\n  if true then 1 e‸",
    ])
      assert.equal(labels(marked)[0], "k", marked);
  });

  it("offers types after a colon", () => {
    for (const marked of [
      "type T = Int\nlet x: ‸",
      "type T = Int\ndef f(x: Ref[‸",
      "type T = Int\nfun (x: Int -> I‸) => 1",
    ]) {
      assert.deepEqual(
        ["T", "File", "Int", "a"].map((label) => labels(marked).includes(label)),
        [true, true, true, false],
        marked,
      );
    }
  });

  it("offers after ^ only what may stand in a qualifier", () => {
    assert.deepEqual(labels("fun f[q](x: Ref[Int]^‸"), ["q", "f", "a", "broken", "b", "◆", "∅", "*"]);
    assert.deepEqual(labels("let c: Ref[Int]^{a, ‸} = a"), ["a", "broken", "b", "◆"]);
  });

  it("offers fold after a dot, symbols after a backslash, and nothing in text or for a new name", () => {
    assert.deepEqual(labels("(1 :: nil).‸"), ["fold"]);
    assert.deepEqual(
      ask(complete, "(a : Ref[Int]^\\fr‸").suggestions.map(({ insert }) => insert),
      ["◆", "∅"],
    );
    for (const marked of ["// a‸", 'print("a‸")', "let ‸", "def f(x‸"]) assert.deepEqual(labels(marked), [], marked);
  });
});

import assert from "node:assert/strict";
import { hover } from "../../../server/src/features/reading/hover";
import { ask } from "../../support/cursor";

describe("hover", () => {
  for (const [marked, signature, note] of [
    ["let ‸c = ref 1", "c: Ref[Int]^◆", /fresh/],
    ["!‸b", "b: Ref[Int]^b", /may in turn reach `a`/],
    ["fun (‸r: Ref[Int]) => r", "r: Ref[Int]^*", /any argument/],
    ["fun (‸r: Ref[Int]^◆) => r", "r: Ref[Int]^◆", /shares nothing/],
    ["(b : Ref[Int]^‸a)", "a: Ref[Int]^◆", /fresh/],
    ["‸fun () => b", "(Unit -> Ref[Int]^b)^b"],
    ["1 ‸+ 2 < 3", "Int"],
    ["write‸(ref 0)", undefined],
    ["par(fun () => b := 1‸)(fun () => ())", "((Unit -> Unit)^◆ -> Unit)^b", /must share nothing/],
    [
      "let ‸get = { let secret = ref 0; fun () => secret }",
      "get: (f(Unit) -> Ref[Int]^f)^◆",
      /`f` is a self-reference.*`secret`/,
    ],
    ["let ‸p = { let c = ref 0; Pair(c, c) }", "p: Pair[Ref[Int], Ref[Int]]^◆", /pair's self-reference.*`c`/],
    ["extern let g: f(Unit) -> Ref[Int]^‸f", "f", /self-reference/],
    ["def f[A <: Top^◆](x: ‸A) = x", "A <: Top^◆", /type parameter/],
    ["type Get[A] = Unit -> A\nextern let g: ‸Get[Int]", "type Get[A] = Unit -> A"],
    ["type Cell = Ref[Int]\ndef ‸f(c: Cell) = !c", "f: Cell -> Int"],
    ['‸withFile("f")(fun _ => b)', "withFile: forall [A]. String -> (File^◆ -> A) -> A", /`A = Ref\[Int\]\^b`/],
    ["‸broken", "broken", /not known/],
    ["let c = show(‸n + )", "n: Int"],
    ["1 + // ‸note\n  2", undefined],
  ]) {
    it(marked, () => {
      const found = ask(hover, marked);
      assert.equal(found?.signature, signature);
      if (note) assert.match(found.notes.join("\n"), note);
    });
  }

  it("shows the comment above the definition", () => {
    assert.equal(ask(hover, "// Far away.\n\n// The count,\n// so far.\nlet c = 1\n‸c").comment, "The count,\nso far.");
    assert.equal(ask(hover, "/* A block\n * of text. */\ndef f() = 1\n‸f").comment, "A block\nof text.");
    assert.equal(ask(hover, "let d = 1 // About d.\nlet ‸c = 1").comment, undefined);
    assert.match(ask(hover, "‸par").comment, /share nothing/);
  });

  it("breaks a long type over lines", () => {
    const { signature } = ask(
      hover,
      "def ‸f(first: Ref[Int]^◆, second: Ref[Int]^◆, third: Ref[Int]^◆) = Pair(first, Pair(second, third))",
    );
    assert.ok(signature.includes("\n") && signature.split("\n").every((line) => line.length <= 72), signature);
  });
});

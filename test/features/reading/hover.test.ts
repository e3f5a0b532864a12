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
    ["type Dial = { reset: Unit ‸-> Unit }", "Unit -> Unit", /may reach what the whole value reaches/],
    ["extern let g: Int -> Unit ‸-> Unit", "Unit -> Unit", /its function and that function's argument/],
    ["def ‸f[Option](x: Option) = 1", "f: forall [Option]. (Option -> Int)^Option"],
    ["def ‸f[Nothing](x: Nothing) = 1", "f: forall [Nothing]. (Nothing -> Int)^Nothing"],
    ["def ‸f[Option](x: Option) = Some(1)", "f: forall [Option2]. (Option2 -> Option[Int])^Option2"],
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

  const TREE = "data Tree = Leaf | Node(left: Tree, cell: Ref[Int]^◆, right: Tree^◆)";
  const MIXED = "data Mixed = Mixed(one: Ref[Int], two: Ref[Int], n: Int, Ref[Int]^◆)";
  const walk = (arm) => `${TREE}\ndef f(t: Tree) = match t { ${arm}, _ => 0 }`;
  for (const [marked, signature, note] of [
    [
      `${TREE}\n(Leaf : ‸Tree)`,
      TREE,
      /^In `Node`, `left`, `cell` and `right` are apart: no two of them share anything\.$/,
    ],
    [`${MIXED}\n(b : ‸Mixed)`, MIXED, /field 4 is apart from `one` and `two`\. .* the others may/],
    ["(None : ‸Option[Int])", "data Option[A] = None | Some(value: A)", /^It is a container[^\n]*$/],
    ["data ‸Slot[A] = Slot(Ref[A])", "data Slot[A] = Slot(Ref[A])", /no container[^]*`A` has two sides/],
    ["extern type ‸Queue[A]", "extern type Queue[A]", /^`A` has two sides/],
    [`data ‸Long = Short | ${"Very".repeat(14)}(Int)`, `data Long =\n  | Short\n  | ${"Very".repeat(14)}(Int)`],
    ["‸Apart(a, 1)", "Apart[A, B](left: A, right: B^◆): Apart[A, B]", /`B = Int`[^]*`left` and `right` are apart/],
    [walk("‸Leaf => 1"), "Leaf: Tree", /^A constructor of `Tree`\.$/],
    [MIXED.replace("two", "‸two"), "two: Ref[Int]", /apart from field 4[^]*may share with `one`\.$/],
    [TREE.replace("◆", "‸◆"), "cell: Ref[Int]^◆", /apart from `left` and `right`: it shares nothing with them\.$/],
    ["let two = Apart(ref 0, ref 1)\ntwo.‸left", "left: Ref[Int]^two", /A field of `Apart`[^]*apart from `right`/],
    ["let ‸two = Apart(ref 0, ref 1)", "two: Apart[Ref[Int], Ref[Int]]^◆", /`left` and `right` are apart/],
    [walk("Node(‸l, c, _) => 1"), "l: Tree^t", /^`l` is the field `left` of `Node`\.\nIt is apart from `c`, so/],
    [walk("Node(_, c, r) => !‸c"), "c: Ref[Int]^c", /the field `cell`[^]*apart from `r`, so[^]*reach `t`/],
    [walk("Node(_, ‸_, _) => 1"), "Ref[Int]^t"],
    ["let Apart(‸l, r) = Apart(ref 0, ref 1)", "l: Ref[Int]^◆", /the fresh value that it was taken from/],
    ["match 1 :: nil { _ :: ‸nil => 1, _ => 2 }", "List[Int]"],
    ["‸match n { 0 => a, _ => b }", "Ref[Int]^{a, b}"],
    ["let ‸r = { let c = ref 0; { c, n } }", "r: { c: Ref[Int], n: Int }^◆", /record's self-reference.*`c`/],
    ["{ ‸cell: a, n }", "cell: Ref[Int]^a"],
    ["{ cell: a, n }.‸cell", "cell: Ref[Int]^a"],
    ["let { ‸cell: c } = { cell: a }", "cell: Ref[Int]^a"],
    ["type R = { ‸cell: Ref[Int] }", "cell: Ref[Int]", /no more than the record does/],
    ["{ n, }.‸missing", undefined],
  ]) {
    it(marked, () => {
      const found = ask(hover, marked);
      assert.equal(found?.signature, signature);
      if (note) assert.match(found.notes.join("\n"), note);
    });
  }

  it("shows the comment above a data type, a constructor, a field and a member of a group", () => {
    const shapes =
      "// A shape.\nexport data Shape =\n  // Round.\n  | Circle(\n    // In metres.\n    radius: Int)\n  | Dot\n";
    assert.deepEqual(
      ["Shape", "Circle", "radius", "Dot"].map((name) => ask(hover, shapes.replace(name, `‸${name}`)).comment),
      ["A shape.", "Round.", "In metres.", "A shape."],
    );
    assert.equal(ask(hover, "def f(): Int = ‸g()\n// The other.\nand def g(): Int = f()").comment, "The other.");
  });

  it("shows all of a long comment, with any line ends", () => {
    const lines = Array.from({ length: 300 }, (_, number) => `line ${number}`);
    for (const newline of ["\n", "\r\n"]) {
      const commentOf = (written) => ask(hover, ["1", ...written, "let c = 1", "‸c"].join(newline)).comment;
      assert.equal(commentOf(lines.map((line) => `// ${line}`)), lines.join("\n"));
      assert.equal(commentOf(["/*", ...lines.map((line) => ` * ${line}`), " */"]), lines.join("\n"));
    }
  });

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

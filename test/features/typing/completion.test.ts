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

  it("offers a def in its own body, once, whether or not it calls itself yet", () => {
    for (const [marked, count] of [
      ["def sum(n: Int): Int = s‸", 1],
      ["def sum(n: Int): Int = sum(1) + s‸", 1],
      ["def sum(n: Int): Int = match n { 0 => { let k = (s‸", 1],
      ["def sum(n: Int): Int =\n  def inner(k: Int): Int = ‸\n  1", 1],
      ["def outer() =\n  def sum(k: Int): Int = s‸", 1],
      ["def sum(n: Int): Int = ‸\nand def other(n: Int): Int = 1", 1],
      ["def sum(n: ‸", 0],
      ["let sum = fun (n: Int) => ‸", 0],
    ])
      assert.equal(labels(marked).filter((label) => label === "sum").length, count, marked);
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

  it("offers the fields of a record, or of a type with one constructor, with their types", () => {
    const details = (marked) => ask(complete, marked).suggestions.map(({ label, detail }) => `${label}: ${detail}`);
    assert.deepEqual(details("let r = { cell: a, size: 2 }\nr.‸"), ["cell: Ref[Int]^a", "size: Int"]);
    assert.deepEqual(details("let two = Apart(ref 0, true)\ntwo.l‸"), ["left: Ref[Int]^two", "right: Bool"]);
    assert.deepEqual(details("Some(1).‸"), []);
    assert.deepEqual(details("n.‸"), []);
    const [field] = ask(complete, "data P = P(\n  // From the left.\n  x: Int,\n)\nP(1).‸").suggestions;
    assert.deepEqual([field.sort, field.comment], ["field", "From the left."]);
  });

  it("offers fields in statements that are not finished", () => {
    for (const use of [
      "r.‸\n  print(1)",
      "show(r.‸",
      "if r.‸",
      "let x = !r.‸ +",
      "match r.‸",
      "match 1 { 0 => r.‸",
      "{ one: r.‸, two: }",
      "{ inner: r }.inner.‸",
      "while r.u‸p(",
      "r\n    .‸",
      "let { ‸ } = r",
      "match r { { ‸ } }",
    ])
      assert.deepEqual(labels(`def f(r: { up: Int, down: Int }) =\n  ${use}`), ["up", "down"], use);
    assert.deepEqual(labels("let { up, ‸ } = { up: 1, down: 2 }"), ["down"]);
  });

  it("offers constructors in a pattern, those of the type that is matched first", () => {
    const before = "data Tree = Leaf | Node(Tree, Option[Int])\ndata Other = Other\ndef f(t: Tree) = ";
    for (const match of ["match t { ‸ }", "match t {\n  Leaf => 1\n  N‸\n}", "match t {\n  ‸", "match t { Node(‸"])
      assert.deepEqual(labels(before + match), ["Leaf", "Node", "Other", "None", "Some", "Ok", "Err", "Apart"], match);
    assert.deepEqual(labels(`${before}match t { Node(_, ‸) => 1 }`).slice(0, 3), ["None", "Some", "Leaf"]);
    assert.deepEqual(labels(`${before}match t { Node(_, Some(‸)) => 1 }`), []);
    assert.deepEqual(labels("match Pair(true, 1 :: nil) { Pair(‸, _) => 1 }"), ["true", "false"]);
    assert.deepEqual(labels("match Apart(Pair(true, 1), 2) { Apart(Pair(‸"), ["true", "false"]);
    assert.deepEqual(labels("match 1 :: nil { _ :: ‸ => 1 }"), ["nil"]);
    const { sort, detail } = ask(complete, "match Some(1) { ‸ }").suggestions[1];
    assert.deepEqual([sort, detail], ["constructor", "Some[A](value: A): Option[A]"]);
  });

  it("offers a pattern's variables in its arm, data types as types, and the words that start such forms", () => {
    assert.equal(labels("match Some(1) { Some(k) if ‸")[0], "k");
    assert.equal(labels("match Some(1) {\n  Some(k) => ‸\n  None => 0\n}")[0], "k");
    for (const marked of ["data T = A\nlet x: ‸", "data T = A(next: ‸", "data T = A\ntype R = { t: ‸ }"])
      assert.deepEqual(
        ["T", "Option", "A"].map((label) => labels(marked).includes(label)),
        [true, true, false],
        marked,
      );
    for (const word of ["match", "data", "and", "import", "export", "Some"])
      assert.ok(labels("‸").includes(word), word);
    for (const marked of ["data ‸", "data T = A | ‸", "data T = A(na‸: Int)", "{ si‸: 1 }", "type R = { si‸: Int }"])
      assert.deepEqual(labels(marked), [], marked);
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

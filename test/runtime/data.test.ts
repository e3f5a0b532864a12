import assert from "node:assert/strict";
import { itFails, itGives, Project } from "./harness";

describe("records", () => {
  itGives([
    ["{ a: 1, b: { c: true, d: () } }", "{ a: 1, b: { c: true, d: () } }"],
    ["let a = 1\n{ a, b: 2 }.a", "1"],
    ["def b(r: { b: Int }) = r.b\nb({ a: 1, b: 2 }) :: b({ b: 3, a: 4 }) :: b({ b: 5 }) :: nil", "2 :: 3 :: 5 :: nil"],
    ["let n = ref 0\ndef next() = { n := !n + 1; !n }\n{ z: !n, y: next(), x: !n }", "{ z: 0, y: 1, x: 1 }"],
    [
      "let r = { __proto__: 1, constructor: 2 }\n{ r, sum: r.__proto__ + r.constructor }",
      "{ r: { __proto__: 1, constructor: 2 }, sum: 3 }",
    ],
    ["{ add: fun (a: Int, b: Int) => a + b }.add(1, 2)", "3"],
  ]);
  itFails([
    ["{ a: 1 }.toString", "stuck", /with the field `toString`, found `{ a: 1 }`/, "{ a: 1 }.toString"],
    ["let n = 1\nn.a", "stuck", /with the field `a`, found `1`/, "n.a"],
  ]);
});

describe("data types", () => {
  const before = "data Shape = Dot | Box(width: Int, Int, __proto__: Int)";
  itGives(
    [
      ["Dot :: Box(1, 2, 3) :: nil", "Dot :: Box(1, 2, 3) :: nil"],
      ["let wide = Box(9)\nlet flat = wide(0)\nPair(wide(1, 2), flat(3))", "Pair(Box(9, 1, 2), Box(9, 0, 3))"],
      ["Box(1)", "<function>"],
      ["Box(1, 2, 3).width * 10 + Box(1, 2, 3).__proto__", "13"],
      ["Some[Int](1) :: None[Int] :: None :: nil", "Some(1) :: None :: None :: nil"],
      ['Apart(Ok(1).value, Err[Int, String]("e").error).right', '"e"'],
      ["data Option = None | Some(Int, Int)\nSome(1, 2)", "Some(1, 2)"],
      ["let none = fun [A] => None[A]\nPair(match none[Int] { None => 1, _ => 2 }, none[Int])", "Pair(1, None)"],
      ['let loud = fun [A] => Some(print("now"))\nloud', "<function>"],
    ],
    before,
  );
  itFails(
    [
      ["Dot(1)", "stuck", /expected a function, found `Dot`/, "Dot(1)"],
      ["Dot.width", "stuck", /field `width`/, "Dot.width"],
      ["let old = Dot\ndata Shape = Dot | Line\nmatch old { Dot => 1 }", "stuck", /another type with that name/, "Dot"],
    ],
    before,
  );

  it("keeps a shadowed type's constructors for the functions that use them", () => {
    const text = `data T = A | B(Int)
def size(t: T) = match t { A => 0, B(n) => n }
let old = B(5)
data T = B | A(Int)
size(old) + match A(1) { B => 0, A(n) => n }`;
    assert.equal(new Project().enter(text), "6");
  });

  it("builds, matches and shows a tree 100,000 deep", () => {
    const project = new Project();
    const shown = project.enter(`data Tree = Leaf | Node(Tree, Tree)
def grow(n: Int): Tree = if n == 0 then Leaf else Node(grow(n - 1), Leaf)
def depth(tree: Tree): Int = match tree { Leaf => 0, Node(left, _) => 1 + depth(left) }
let tree = grow(100000)`);
    assert.match(shown, /^(Node\(){100}…(, Leaf\)){100}$/);
    assert.equal(project.enter("depth(tree)"), "100000");
  });

  it("shows the start of a value that is long, cyclic or hugely shared", () => {
    const project = new Project();
    const list = "def upTo(n: Int): List[Int] = if n == 0 then nil else 1 :: upTo(n - 1)\nupTo(100000)";
    assert.equal(project.enter(list), `${"1 :: ".repeat(100)}…`);
    assert.match(project.enter("let c = ref None\nc := Some(c)\nc"), /^(ref Some\(){5}ref …\){5}$/);
    const shared = "def twice(n: Int): Top = if n == 0 then 0 else { let t = twice(n - 1); { a: t, b: t } }\ntwice(90)";
    assert.ok(project.enter(shared).length < 100_000);
  });
});

describe("`and` groups", () => {
  const group = (indent) =>
    `def even(n: Int): Bool = n == zero || odd(n - 1)\n${indent}and def odd(n: Int): Bool = n != zero && even(n - 1)`;
  itGives([
    [`let zero = 0\n${group("")}\nPair(even(100000), odd(100000))`, "Pair(true, false)"],
    [
      `def from(zero: Int) =\n  ${group("  ")}\n  even\nlet a = from(0)\nlet b = from(1)\nPair(a(4), b(4))`,
      "Pair(true, false)",
    ],
    ["def b() = 1\ndef a(): Int = b()\nand def b(): Int = 2\na()", "2"],
    [
      "data Tree = Tree(Forest)\nand data Forest = Bare | Some(Tree, Forest)\nTree(Some(Tree(Bare), Bare))",
      "Tree(Some(Tree(Bare), Bare))",
    ],
  ]);
});

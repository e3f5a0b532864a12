import assert from "node:assert/strict";
import { itGivesOneError } from "./one-error";
import { itParses, parse } from "./trees";

describe("declarations and imports", () => {
  itParses([
    ["data T[A] = Leaf | Node(T[A], item: A,)", "data(T [(A)] [(Leaf) (Node [(namedType(T [A])) (item A)])])"],
    ["export extern type Array[A]", "externType(Array [(A)] exported)"],
    ["export let { a } = r", "destructuring(recordPattern([(a a punned)]) r exported)"],
    [
      "export def f() = g\nand def g() = f",
      "mutual([definition(f lambda(f () g) exported) definition(g lambda(g () f) exported)] exported)",
    ],
    ['import "../a/st\\u0061ck.rt"', "import(../a/stack.rt stack)"],
    ['import "./two-words" as words', "import(./two-words words words)"],
    ['import "std/list" { map, filter as keep, as as as }', "import(std/list [(map) (filter keep) (as as)])"],
  ]);

  itGivesOneError([
    ["data T = A | A", "A", /declared twice/],
    ["data T = A(x: Int, x: Int)", "x", /written twice/],
    ['import "./two-words"', '"./two-words"', /import ".\/two-words" as name/],
    ['import "./type"', '"./type"', /as name/],
    ['import "./"', '"./"', /name of a file/],
  ]);

  it("a module's name lies inside its path", () => {
    const text = 'import "../a\tb/stack.rt"';
    const { path, prefix } = parse(text)[0].statement;
    assert.deepEqual([path, text.slice(prefix.start, prefix.end)], ["../a\tb/stack.rt", "stack"]);
  });
});

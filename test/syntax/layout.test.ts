import assert from "node:assert/strict";
import { lastType } from "../support/cases";
import { execute } from "../support/programs";
import { Layout } from "../../server/src/syntax/layout";
import { rounds } from "../support/mutations";
import { Random } from "../support/random";
import { itParses, layOut, parse } from "./trees";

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

describe("the layout of fields, arms and groups", () => {
  itParses([
    ["f({\n  a: 1\n  b\n  c:\n    2,\n})", "call(f [record([(a 1) (b b punned) (c 2)])])"],
    ["{\n  a\n  b\n}", "block([a b])"],
    ["{\n  a\n  b: 1\n}", "record([(a a punned) (b 1)])"],
    ["f((x : {\n  a: Int\n  b: Int\n}))", "call(f [group(ascription(inline x recordType([(a Int) (b Int)])))])"],
    ["let {\n  a\n  b\n} = r", "destructuring(recordPattern([(a a punned) (b b punned)]) r)"],
    [
      "f(match x {\n  0 =>\n    a\n    b\n  -1 => c,\n  (n)\n    if d =>\n      e, _ => g\n})",
      "call(f [match(x [(0 block([a b])) (-1 c) (n d block([e])) (_ g)])])",
    ],
    [
      "data A =\n  | B\n| C\n\n// why\nand data D = E;\nand def f() = 1\ng",
      "mutual([data(A [(B) (C)]) data(D [(E)]) definition(f lambda(f () 1))]); g",
    ],
    [
      "{\n  def f() =\n    1\n  and def g() = 2\n  f\n}",
      "block([mutual([definition(f lambda(f () block([1]))) definition(g lambda(g () 2))]) f])",
    ],
    ["export type F =\n  Int\n  -> Int", "typeAlias(F arrowType((Int) Int) exported)"],
    ['import "a" {\n  b\n  data as d\n}', "import(a [(b) (data d)])"],
  ]);

  it("holds whatever follows the text that it examined, and any text gives a tree", () => {
    const pieces = [
      ..."match match data and and def export import as let x X _ 1 . , , ; : | = => => -> ( ) [ ] { { } } - :: if with case fun /* */".split(
        " ",
      ),
      '"a"',
      "\n",
      "\n",
      "\n",
      "\n  ",
      "\nand def f() =",
      "def f() =",
      "data T =",
      "match (x)",
      "match x {",
      "{ a:",
      ".fold(0)",
    ];
    for (let seed = 0; seed < rounds(1_500); seed++) {
      const random = new Random(seed);
      const soup = (count) => Array.from({ length: count }, () => random.pick(pieces)).join(" ");
      const text = soup(14);
      parse(text);
      for (const { cursor, ...laidOut } of layOut(text).filter(({ examined }) => examined < text.length)) {
        const changed = text.slice(0, laidOut.examined + 1) + soup(4);
        assert.deepEqual(new Layout(changed).statementAt(cursor), laidOut, `seed ${seed}`);
      }
    }
  });
});

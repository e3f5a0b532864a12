import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { formatting } from "../../../server/src/features/formatting/format";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { scanAll } from "../../../server/src/syntax/scanner";
import { programsIn } from "../../support/cases";
import { mutate, rounds, SAMPLES } from "../../support/mutations";
import { treeOf } from "../../support/ragged";
import { Random } from "../../support/random";

const formatted = (text) => applyEdits(text, formatting(new Document(text)).edits);

describe("formatting", () => {
  for (const [before, after] of [
    ["let  x:Ref [ Int ] ^ { a , b }=ref(1+ - 2)", "let x: Ref[Int]^{a, b} = ref (1 + -2)\n"],
    ["def f [ A ]( x :A,y:Top ^ * ) :A={x ;! y}", "def f[A](x: A, y: Top^*): A = { x; !y }\n"],
    [
      "(l . fold ( 0 ){ x,n=>n }:forall[A].mu p . Pair[A,A])",
      "(l.fold(0) { x, n => n } : forall [A]. mu p.Pair[A, A])\n",
    ],
    ["\n\n    def f() =\n            let a = 1  \n\n\n\n            a\n\n", "def f() =\n  let a = 1\n\n  a\n"],
    [
      "def f() =\n if a then\n     b\n else if c then d\n else\n\te",
      "def f() =\n  if a then\n    b\n  else if c then d\n  else\n    e\n",
    ],
    ["f(\n1,\n      {\n2\n      // last\n   }\n    )", "f(\n  1,\n  {\n    2\n    // last\n  }\n)\n"],
    ["par(a)\n       (b)\nxs\n.fold(0) { x, n =>\nn\n}", "par(a)\n  (b)\nxs\n  .fold(0) { x, n =>\n    n\n  }\n"],
    ["  // top\nlet a=1   // aligned  \nid/*[Int]*/( 1 )", "// top\nlet a = 1   // aligned\nid/*[Int]*/(1)\n"],
    ["let a=1\r\nlet b=2", "let a = 1\r\nlet b = 2\r\n"],
    ["let a=1\nlet  b=( 2\nlet c=3\n", "let a = 1\nlet  b=( 2\nlet c = 3\n"],
    [
      "def f() =\n    1\n    // about f\n// about g\ndef g() = 2",
      "def f() =\n  1\n  // about f\n// about g\ndef g() = 2\n",
    ],
    ["    /* one\n     * two\n\n     */\n    let a = 1", "/* one\n * two\n\n */\nlet a = 1\n"],
    ["{\n/* one\r\n\ttwo */\na }", "{\n  /* one\r\n\t  two */\n  a }\n"],
    ["let a=1 /* one\n           two */\nb", "let a = 1 /* one\n             two */\nb\n"],
    ["    /* one\n  two\n      three */\na", "/* one\ntwo\n    three */\na\n"],
    [
      "let  a={ let x=10\n              - 3\n x}\nlet b=2",
      "let a = { let x = 10\n            - 3\n          x }\nlet b = 2\n",
    ],
    ["a ;  f( 1 )\n             (2)", "a; f(1)\n     (2)\n"],
    ["let a=if b then\n         c\n     - 1", "let a = if b then\n  c\n - 1\n"],
    ["{ let a=\n      }", "{ let a =\n  }\n"],
    ["{ a\n         ; b }", "{ a\n; b }\n"],
    [
      "let r={up:fun()=>1,size:-2,x,}\nr . up ( )\nf[A] . x",
      "let r = { up: fun () => 1, size: -2, x, }\nr.up()\nf[A].x\n",
    ],
    [
      "let r = {\n      up: fun () =>\n         2\n down: {\nn: 1\n}\n   }",
      "let r = {\n  up: fun () =>\n    2\n  down: {\n    n: 1\n  }\n}\n",
    ],
    ["f({ a: 1\n      , b: 2\n   })", "f({ a: 1\n, b: 2\n})\n"],
    [
      "type R=mu s . {up:Top^s,n:D[{x:Int}..Top]}^{a,m . b}",
      "type R = mu s.{ up: Top^s, n: D[{ x: Int } .. Top] }^{a, m.b}\n",
    ],
    ["data  T [A]=Leaf|Node (l:T[A],Ref[Int]^◆)", "data T[A] = Leaf | Node(l: T[A], Ref[Int]^◆)\n"],
    ["export data U=\n|A\n        |B(\nx:Int,\n    )", "export data U =\n  | A\n  | B(\n    x: Int,\n  )\n"],
    ["export  type T =\nInt\nexport def f()=\n      1", "export type T =\n  Int\nexport def f() =\n  1\n"],
    [
      "match(x){Some(- 1)=>-1,a::nil if(a)=>1,{a,b:(c)}=>2,m . K (x)=>3}",
      "match (x) { Some(-1) => -1, a :: nil if (a) => 1, { a, b: (c) } => 2, m.K(x) => 3 }\n",
    ],
    ["let match = f\nmatch (x)", "let match = f\nmatch(x)\n"],
    [
      "match x {\n     A =>\n         1\n     B(x)\n     if x > 1 => 2\n   -1 => match y {\n D => 1\n         }\n   // last\n        }",
      "match x {\n  A =>\n    1\n  B(x)\n    if x > 1 => 2\n  -1 => match y {\n    D => 1\n  }\n  // last\n}\n",
    ],
    ["let Apart (a,b)=x\nlet{a,b:c}=r", "let Apart(a, b) = x\nlet { a, b: c } = r\n"],
    [
      "def f():Int=g()\n   // Next.\n     and  def g():Int=\n          1\n  and data T=\nA",
      "def f(): Int = g()\n// Next.\nand def g(): Int =\n  1\nand data T =\n  A\n",
    ],
    [
      'import  "./a"as  b\nimport"x"{map,\nfilter  as  keep}',
      'import "./a" as b\nimport "x" { map,\n  filter as keep }\n',
    ],
    ["\ra\nb\r", "a\nb\r"],
    ["", ""],
  ]) {
    it(JSON.stringify(before), () => assert.equal(formatted(before), after));
  }

  it("says which statement it cannot format, and formats the rest", () => {
    const text = "let a=1\nlet b=2; 1 +* f\n          (3)\n\nlet c=3\nlet d=4";
    const { edits, skipped } = formatting(new Document(text));
    assert.deepEqual(skipped, [text.indexOf("let b")]);
    assert.equal(
      applyEdits(text, edits),
      text.replace("a=1", "a = 1").replace("c=3", "c = 3").replace("d=4", "d = 4\n"),
    );
  });

  it("leaves the examples as they are", () => {
    for (const { name, text } of ["examples", "test/conformance/data"].flatMap(programsIn))
      assert.equal(formatted(text), text, name);
  });

  it("keeps every token, comment and the tree, and is idempotent", () => {
    const words = (text) =>
      Object.values(scanAll(text)).map((spans) => spans.map(({ start, end }) => text.slice(start, end).trimEnd()));
    for (let seed = 0; seed < rounds(400); seed++) {
      const random = new Random(seed);
      let text = random
        .pick(SAMPLES)
        .replace(/ +/g, (spaces) => (random.chance(0.1) ? " ".repeat(1 + random.below(5)) : spaces));
      for (let count = random.below(4); count > 0; count--) text = mutate(random, text);
      const once = formatted(text);
      assert.deepEqual(words(once), words(text), `seed ${seed}`);
      assert.ok(treeOf(once) === treeOf(text), `seed ${seed}`);
      assert.equal(formatted(once), once, `seed ${seed}`);
    }
  });
});

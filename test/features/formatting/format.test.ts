import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { format } from "../../../server/src/features/formatting/format";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { scanAll } from "../../../server/src/syntax/scanner";
import { programsIn } from "../../support/cases";
import { mutate, rounds, SAMPLES } from "../../support/mutations";
import { Random } from "../../support/random";

const formatted = (text) => applyEdits(text, format(new Document(text)));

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
    ["", ""],
  ]) {
    it(JSON.stringify(before), () => assert.equal(formatted(before), after));
  }

  it("leaves the examples as they are", () => {
    for (const { name, text } of programsIn("examples")) assert.equal(formatted(text), text, name);
  });

  it("keeps every token, comment and the tree, and is idempotent", () => {
    const words = (text) =>
      Object.values(scanAll(text)).map((spans) => spans.map(({ start, end }) => text.slice(start, end).trimEnd()));
    const trees = (text) =>
      JSON.stringify(
        new Document(text).parsedItems().map(({ statement }) => statement),
        (key, value) => (["start", "end"].includes(key) ? undefined : value),
      );
    for (let seed = 0; seed < rounds(400); seed++) {
      const random = new Random(seed);
      let text = random
        .pick(SAMPLES)
        .replace(/ +/g, (spaces) => (random.chance(0.1) ? " ".repeat(1 + random.below(5)) : spaces));
      for (let count = random.below(4); count > 0; count--) text = mutate(random, text);
      const once = formatted(text);
      assert.deepEqual(words(once), words(text), `seed ${seed}`);
      assert.equal(trees(once), trees(text), `seed ${seed}`);
      assert.equal(formatted(once), once, `seed ${seed}`);
    }
  });
});

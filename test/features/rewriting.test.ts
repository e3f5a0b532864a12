import assert from "node:assert/strict";
import { Document } from "../../server/src/analysis/document";
import { applyEdits } from "../../server/src/features/rewriting/edits";
import { format } from "../../server/src/features/formatting/format";
import { rename } from "../../server/src/features/rewriting/rename";
import { reportTypes } from "../../server/src/features/report";
import { scanAll } from "../../server/src/syntax/scanner";
import { growProgram } from "../soundness/trial";
import { codesOf, programsIn } from "../support/cases";
import { atCursor } from "../support/cursor";
import { mutate, rounds, SAMPLES } from "../support/mutations";
import { Random } from "../support/random";

const formatted = (text) => applyEdits(text, format(new Document(text)));
const typesOf = (text) => reportTypes(new Document(text)).map(({ type }) => type);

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

describe("rename", () => {
  const renamed = (marked, name) => {
    const { document, offset, text } = atCursor(marked);
    const outcome = rename(document, offset, name);
    return outcome.reason ?? applyEdits(text, outcome);
  };

  it("reaches names in qualifiers and types, in a file with errors", () => {
    assert.equal(
      renamed("let ‸a = ref 0\n(a : Ref[Int]^{a})\nshow(a +", "cell"),
      "let cell = ref 0\n(cell : Ref[Int]^{cell})\nshow(cell +",
    );
    assert.equal(renamed("def f[A^a](x: ‸A^a): Top^A = x", "T"), "def f[T^a](x: T^a): Top^T = x");
    assert.equal(renamed("def f(n: Int): Top^f = ‸f(n)\nf", "g"), "def g(n: Int): Top^g = g(n)\ng");
    assert.equal(renamed("let a = 1\n{ let ‸b = 2; b }", "a"), "let a = 1\n{ let a = 2; a }");
  });

  for (const [marked, name, reason] of [
    ["let ‸a = 1", "then", /keyword/],
    ["let ‸a = 1", "two words", /not a name/],
    ["let ‸a = 1", "", /not a name/],
    ["let ‸a = 1", "_", /binds nothing/],
    ["type ‸T = Int", "t", /capital/],
    ["fun [‸q] => 1", "Q", /type parameter/],
    ["let ‸a = 1\ndef f(1 2) =\n  a", "b", /syntax error hides.*line 3/],
    ["‸print", "say", /prelude/],
    ["let a = ‸1", "b", /no name here/],
    ["let ‸a = 1\nfun (b: Int) => a + b", "b", /line 2.*would capture this use/],
    ["let a = 1\nfun (‸b: Int) => a + b", "a", /would capture the `a` on line 2/],
    ["let ‸a = 1\nfst(Pair(1, 2))", "fst", /would capture/],
    ["def g() = 1\ndef ‸f() = g()", "g", /would capture/],
    ["type ‸T = Bool\n(1 : Int)", "Int", /would capture/],
  ]) {
    it(`refuses ${JSON.stringify(name)} in ${JSON.stringify(marked)}`, () =>
      assert.match(renamed(marked, name), reason));
  }

  it("leaves the types and the errors unchanged", () => {
    let done = 0;
    for (let seed = 0; seed < rounds(150); seed++) {
      const random = new Random(seed);
      const text = seed % 10 === 0 ? growProgram(seed) : random.pick(SAMPLES);
      const names = scanAll(text).tokens.filter(({ kind }) => kind === "name" || kind === "Name");
      const target = random.pick(names);
      const isNew = random.chance(0.6);
      const name = isNew ? `${target.text[0]}_new` : random.pick(names).text;
      const edits = rename(new Document(text), target.start, name);
      if (edits.reason) continue;
      done++;
      const result = applyEdits(text, edits);
      assert.deepEqual(codesOf(result), codesOf(text), `seed ${seed}`);
      // A printed binder may get another name to keep clear of the new one, so names are compared as a pattern.
      const shapes = (program) => typesOf(program).map((type) => type.replace(/[\p{L}\d_'†]+/gu, "x"));
      if (isNew) assert.deepEqual(shapes(result), shapes(text), `seed ${seed}`);
      else assert.equal(typesOf(result).length, typesOf(text).length);
    }
    assert.ok(done > 50);
  });
});

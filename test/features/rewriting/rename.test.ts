import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { reportTypes } from "../../../server/src/features/report";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { rename } from "../../../server/src/features/rewriting/rename";
import { scanAll } from "../../../server/src/syntax/scanner";
import { growProgram } from "../../soundness/trial";
import { codesOf } from "../../support/cases";
import { atCursor } from "../../support/cursor";
import { rounds, SAMPLES } from "../../support/mutations";
import { Random } from "../../support/random";

const typesOf = (text) => reportTypes(new Document(text)).map(({ type }) => type);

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

  for (const [marked, name, result] of [
    ["data P = ‸P(Int)\nlet P(n) = (P(1) : P)", "Q", "data P = Q(Int)\nlet Q(n) = (Q(1) : P)"],
    ["data ‸P = P(List[P])\n(P(nil) : P)", "Q", "data Q = P(List[Q])\n(P(nil) : Q)"],
    ["data P = P(x: Int)\nlet x = P(1).‸x + { x: 1 }.x", "y", "data P = P(y: Int)\nlet x = P(1).y + { x: 1 }.x"],
    ["data P = P(‸x: Int)\nlet y = P(1)\nshow(y.x +", "y", "data P = P(y: Int)\nlet y = P(1)\nshow(y.y +"],
    ["match 1 { ‸n if n > 0 => n, n => n }", "k", "match 1 { k if k > 0 => k, n => n }"],
    ["def f(): Int = ‸g()\nand def g(): Int = f()", "h", "def f(): Int = h()\nand def h(): Int = f()"],
    ["let ‸up = 1\n{ up, n: up }.up", "go", "let go = 1\n{ up: go, n: go }.up"],
    ["let { ‸up } = { up: 1 }\n{ up, }", "go", "let { up: go } = { up: 1 }\n{ up: go, }"],
    ["let { ‸up } = { up: 1 }\n{ up, }", "up", "let { up } = { up: 1 }\n{ up, }"],
    ["let {\n  ‸up\n} = { up: 1 }\nup", "go", "let {\n  up: go\n} = { up: 1 }\ngo"],
  ]) {
    it(`renames to ${name} in ${JSON.stringify(marked)}`, () => assert.equal(renamed(marked, name), result));
  }

  for (const [marked, name, reason] of [
    ["data T = ‸A | B", "a", /constructor's name starts with a capital/],
    ["data T = ‸A | B", "B", /syntax error on line 1: .*`B`/],
    ["data T = T(‸x: Int, y: Int)", "y", /syntax error on line 1: .*`y`/],
    ["let Pair(‸x, y) = Pair(1, 2)", "y", /line 1: `y` is bound twice in this pattern\.$/],
    ["match 1 { ‸n => n }", "N", /is a constructor/],
    ["data T = ‸A\nSome(1)", "Some", /would capture/],
    ["let k = 1\nmatch 1 { ‸n => { n, k } }", "k", /would capture the `k` on line 2/],
    ["{ ‸up: 1 }.up", "go", /record's label/],
    ["{ up: 1 }.‸up", "go", /record's label/],
    ["Apart(1, 2).‸left", "first", /prelude/],
    ["data P = P(‸x: Int)\nlet p = missing\np.x", "y", /^An error hides what the `x` on line 3/],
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

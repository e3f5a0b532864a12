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

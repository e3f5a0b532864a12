import assert from "node:assert/strict";
import { Document } from "../server/src/analysis/document";
import { annotate } from "../server/src/features/elaboration/elaborate";
import { applyEdits } from "../server/src/features/rewriting/edits";
import { reportTypes } from "../server/src/features/report";
import { assertCase, codesOf, diagnose, errorsOf, expectedOutput, programsIn } from "./support/cases";
import { eraseTypeArguments, execute } from "./support/programs";

const REJECTED = ["par-var2", "par-fun2", "par-ref2", "par-ctr2", "par-shr2", "withf-esc", "withf-par", "mlist-shr"];
const ACCEPTED =
  "pair-trans pair-opaque par-var1 par-fun1 par-ref1 seq-ctr par-ctr1 par-shr1 withf-seq list-sum list-map mlist-sep".split(
    " ",
  );
const paper = programsIn("examples/paper");
const rowOf = (name) => name.replace(/.*\/|\.rt/g, "");
const typesOf = (text) => reportTypes(new Document(text)).map(({ name, type }) => `${name}: ${type}`);

describe("the rows of the paper's table", () => {
  it("are all there: encoded, and but for mlist native too", () => {
    const rows = [...ACCEPTED, ...REJECTED];
    const wanted = [
      ...rows.map((row) => `encoded/${row}.rt`),
      ...rows.filter((row) => !row.startsWith("mlist")).map((row) => `native/${row}.rt`),
    ];
    assert.deepEqual(
      paper.map(({ name }) => name),
      wanted.toSorted(),
    );
  });

  for (const { name, text } of paper) {
    const rejected = REJECTED.includes(rowOf(name));
    it(`${name} is ${rejected ? "rejected" : "accepted"}`, () => {
      assertCase(text);
      assert.equal(errorsOf(text).length, rejected ? 1 : 0);
    });

    it(`${name} has that verdict with its type arguments erased`, () => {
      const erased = eraseTypeArguments(text).text;
      assertCase(erased);
      if (rejected) return;
      const { edits, unwritable } = annotate(new Document(erased));
      assert.deepEqual(unwritable, []);
      assert.deepEqual(typesOf(applyEdits(erased, edits)), typesOf(erased));
    });
  }

  it("lose at least 90% of their type arguments by erasure, and the native ones all", () => {
    const share = (folder) => {
      const counts = paper.filter(({ name }) => name.startsWith(folder)).map(({ text }) => eraseTypeArguments(text));
      return counts.reduce((sum, { erased }) => sum + erased, 0) / counts.reduce((sum, { total }) => sum + total, 0);
    };
    assert.equal(share("native"), 1);
    assert.ok(share("encoded") >= 0.9);
  });
});

describe("the examples", () => {
  for (const { name, text } of programsIn("examples").filter((example) => errorsOf(example.text).length === 0)) {
    it(`${name} runs clean under the monitor`, () => {
      assertCase(text);
      assert.deepEqual(diagnose(text), []);
      const { output, failure } = execute(text);
      assert.equal(failure, undefined);
      assert.deepEqual(output, expectedOutput(text));
      assert.ok(output.length > 0);
    });
  }

  it("all check, apart from the tour and the rejected rows", () => {
    const failing = programsIn("examples").filter(
      ({ name, text }) => errorsOf(text).length > 0 && !REJECTED.includes(rowOf(name)),
    );
    assert.deepEqual(
      failing.map(({ name }) => name),
      ["tour.rt"],
    );
    assert.deepEqual(codesOf(failing[0].text), ["separation"]);
    assert.equal(execute(failing[0].text).failure.kind, "race");
  });

  for (const { name, text } of paper.filter((each) => /par-(var|fun|ref|ctr)2|withf-par/.test(each.name))) {
    it(`${name} does race when it is run unchecked`, () => assert.equal(execute(text).failure?.kind, "race"));
  }
});

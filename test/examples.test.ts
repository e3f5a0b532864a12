import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Document } from "../server/src/analysis/document";
import { annotate } from "../server/src/features/elaboration/elaborate";
import { applyEdits } from "../server/src/features/rewriting/edits";
import { reportTypes } from "../server/src/features/report";
import { asFile, assertCase, codesOf, diagnose, errorsOf, expectedOutput, programsIn, ROOT } from "./support/cases";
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
  const examples = programsIn("examples").map((each) => ({ ...each, open: asFile(`examples/${each.name}`) }));
  const isProgram = (name) => !name.includes("/") || name.startsWith("paper/") || name.endsWith("/main.rt");
  const data = { "word-count.txt": readFileSync(join(ROOT, "examples", "word-count.txt"), "utf8") };
  const monitored = (document) => execute(document, { monitor: true }, data);

  for (const { name, text, open } of examples.filter((each) => errorsOf(each.text, each.open).length === 0)) {
    it(`${name} runs clean under the monitor`, () => {
      assertCase(text, open);
      assert.deepEqual(diagnose(text, open), []);
      const { output, failure } = monitored(open(text));
      assert.equal(failure, undefined);
      assert.deepEqual(output, expectedOutput(text));
      assert.equal(output.length > 0, isProgram(name));
    });
  }

  /** What each mistake does when it is run unchecked. */
  const MISTAKES = {
    "bookshop/main.rt": "race",
    "event-emitter.rt": "expired",
    "graph.rt": "race",
    "interpreter.rt": "expired",
    "matrix-product.rt": "race",
    "quicksort.rt": "race",
    "tree-walk.rt": "race",
    "word-count.rt": "race",
  };
  for (const [name, kind] of Object.entries(MISTAKES)) {
    it(`${name} ends with a mistake that gets the error it names, and does fail when it is run unchecked`, () => {
      const { text, open } = examples.find((each) => each.name === name);
      const [, code, lines] = /^\/\/ Try: .* `([a-z-]+)` error\.\n(.*)/ms.exec(text);
      const mistaken = text + lines.replace(/^\/\/ /gm, "");
      const errors = errorsOf(mistaken, open);
      assert.deepEqual(
        errors.map((error) => [error.code, error.span.start >= text.length]),
        [[code, true]],
      );
      assert.equal(monitored(open(mistaken)).failure?.kind, kind);
    });
  }

  it("all check, apart from the tour and the rejected rows", () => {
    const failing = examples.filter(
      ({ name, text, open }) => errorsOf(text, open).length > 0 && !REJECTED.includes(rowOf(name)),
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

import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { derivationAt } from "../../../server/src/features/views/derivation";
import { ask } from "../../support/cursor";

describe("the derivation", () => {
  const lines = (step, depth = 0) => [
    `${" ".repeat(depth)}${step.failed ? "✗ " : ""}${step.rule}`,
    ...step.premises.flatMap((each) => lines(each, depth + 1)),
  ];
  const steps = (step) => [step, ...step.premises.flatMap(steps)];
  const derive = (marked, length = 0) =>
    ask((document, start) => derivationAt(document, { start, end: start + length }, (span) => span), marked);

  it("nests each application over the one before, and marks the premise that fails", () => {
    assert.deepEqual(lines(derive("def f(x: Top, y: Top^◆) = x\n‸f(a, b)")), [
      "✗ ti-app",
      " ti-app",
      "  ti-var",
      "  tc-sub",
      "   ti-var",
      "   sa-join",
      "    sa-top",
      "  f-wild",
      " tc-sub",
      "  ti-var",
      "  sa-join",
      "   sa-top",
      " ✗ fa-fresh",
      "  overlap",
      "  ✗ qinfer",
    ]);
  });

  it("shows holes being filled, and avoidance", () => {
    const judgement = (marked, rule) => steps(derive(marked)).find((step) => step.rule === rule).judgement;
    assert.equal(judgement("‸(fun _ => a : f(Int) -> Ref[Int]^f)", "qu-unify"), "the hole of self takes a");
    assert.equal(
      judgement("‸{ let c = ref 0; fun () => c }", "av-fun"),
      "(Unit -> Ref[Int]^c)^c ≪ (f(Unit) -> Ref[Int]^f)^c, avoiding c",
    );
  });

  it("names the rules for records, fields, matches and patterns", () => {
    const named = (marked) => lines(derive(marked)).filter((line) => /pt-|record|field|match|covers|let/.test(line));
    assert.deepEqual(named("‸match Apart(a, 1 :: nil) { Apart(c, 0 :: nil) => 1 }"), [
      "✗ ti-match",
      " pt-data",
      "  pt-apart",
      "  pt-var",
      "  pt-cons",
      "   pt-cst",
      "   pt-nil",
      " ✗ covers",
    ]);
    assert.deepEqual(named("‸let { p: Pair(x, true) } = { r: { p: Pair(a, 1) } }.r"), [
      "✗ let",
      " ti-field",
      "  ti-record",
      "   ti-record",
      " ✗ pt-record",
      "  ✗ pt-pair",
      "   pt-var",
      "   ✗ pt-cst",
    ]);
  });

  it("says when fields that are apart keep two sides from overlapping", () => {
    const all = steps(derive("let Apart(l, r) = Apart(a, ref 1)\n‸par(fun () => l := 1)(fun () => r := 2)"));
    assert.equal(
      all.findLast(({ rule }) => rule === "overlap").judgement,
      "r and l both reach ∅; the fields right and left are apart",
    );
  });

  it("is of the selected expression", () =>
    assert.deepEqual(lines(derive("let c = fun () => ‸!b", 2)), ["ti-get", " ti-var"]));

  it("is not recorded by ordinary checking", () => {
    const { facts, derivation } = new Document("1").finish().items[0].checked;
    assert.deepEqual([facts, derivation], [undefined, undefined]);
  });
});

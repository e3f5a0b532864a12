import assert from "node:assert/strict";
import fc from "fast-check";
import { Document } from "../../server/src/analysis/document";
import { Context } from "../../server/src/checker/core/context";
import { FAST_QUALIFIERS, isExcess } from "../../server/src/checker/core/qualifiers";
import { annotate } from "../../server/src/features/elaboration/elaborate";
import { applyEdits } from "../../server/src/features/rewriting/edits";
import { reportTypes } from "../../server/src/features/report";
import { sameQualified } from "../../server/src/types/equality";
import { qualifierOf } from "../../server/src/types/qualifier";
import { reachesNothing, TOP } from "../../server/src/types/type";
import { growProgram } from "../soundness/trial";
import { KINDS } from "../soundness/types/kinds";
import { FILE } from "../soundness/types/plain-types";
import { BASIC_LAYERS, randomType } from "../soundness/types/random-types";
import { writeType } from "../soundness/types/written-types";
import { codesOf, printedType } from "../support/cases";
import { rounds, SAMPLES } from "../support/mutations";
import { checkStatements } from "../support/plain-check";
import { Random } from "../support/random";
import { scanningQualifiers } from "../support/scanning-qualifiers";

const holds = (arbitraries, runs, property) =>
  fc.assert(fc.property(...arbitraries, property), { seed: 2026, numRuns: rounds(runs), endOnFailure: true });
const seeds = fc.noBias(fc.nat());

/** Calls `visit` with each typed statement of `text`, the text before it, and its printed type. */
function eachTyped(text, visit) {
  const document = new Document(text).finish();
  for (const item of document.items) {
    const type = printedType(document, item);
    const hasOneType = item.statement.kind !== "destructuring" && item.statement.kind !== "mutual";
    if (type && hasOneType && !type.includes("†")) visit(item, text.slice(0, item.start), type);
  }
}

function assertReadsBack(text) {
  const scratch = new Document("");
  eachTyped(text, (item, before, type) => {
    const source = text.slice(item.start, item.end);
    // Both statements are in one document, so that they share their variables.
    scratch.update(`${before}\nextern let readBack_: ${type}\n${source}`);
    const [readBack, original] = scratch.finish().items.slice(-2);
    assert.deepEqual([...readBack.parseErrors, ...readBack.checked.problems], [], type);
    assert.ok(sameQualified(readBack.bindings[0].meaning, original.checked.value), `${source} : ${type}`);
  });
}

function assertChecksAgainstItsType(text) {
  const scratch = new Document("");
  eachTyped(text, ({ statement, start }, before, type) => {
    if (statement.keyword === "def" || statement.kind === "destructuring") return;
    const term = statement.kind === "definition" ? statement.value : statement;
    if (term.kind === "ascription") return;
    const ascribed = `let ascribed_: ${type} = ${text.slice(start + term.start, start + term.end)}`;
    if (ascribed.includes("\n")) return;
    scratch.update(before + ascribed);
    assert.ok(scratch.finish().items.at(-1).checked.value, `${before}${ascribed}`);
  });
}

describe("properties of the checker", () => {
  it("a written type, printed and read back, is the same type", () =>
    holds([seeds], 300, (seed) => {
      const random = new Random(seed);
      const layers = [...BASIC_LAYERS, KINDS.record.layers];
      const type = writeType(random, randomType(random, [FILE], 4, layers), ["a", "b", "f", "x"], "outer");
      assertReadsBack(`let a = ref 0; let b = a; let f = ref 0; let x = ref 0\nextern let v: ${type}\nv\n`);
    }));

  it("an inferred type, printed and read back, is the same type", () => {
    SAMPLES.forEach(assertReadsBack);
    holds([seeds], 40, (seed) => assertReadsBack(growProgram(seed)));
  });

  it("a term checks against its own inferred type", () => {
    SAMPLES.forEach(assertChecksAgainstItsType);
    holds([seeds], 40, (seed) => assertChecksAgainstItsType(growProgram(seed)));
  });

  it("inferred type arguments, written out, give the same types", () =>
    holds([seeds], 40, (seed) => {
      const text = growProgram(seed | 1);
      const annotated = applyEdits(text, annotate(new Document(text)).edits);
      const typesOf = (program) => reportTypes(new Document(program)).map(({ type }) => type);
      assert.deepEqual(codesOf(annotated), []);
      // A fresh result is written more precisely than it was inferred; `elaborate.test.ts` compares those types.
      const document = new Document(text).finish();
      if (document.items.some((item) => document.inspect(item).all("freshResult").length > 0)) return;
      assert.deepEqual(typesOf(annotated), typesOf(text));
    }));
});

describe("our qualifier operations and the paper's scanning ones", () => {
  const choice = fc.record({ picks: fc.array(fc.nat(), { maxLength: 4 }), fresh: fc.boolean() });
  const entry = fc.record({
    role: fc.constantFrom("binding", "binding", "binding", "type", "self"),
    qualifier: choice,
  });
  const orders = (variables) => [...variables].map(({ order }) => order).toSorted((left, right) => left - right);

  function agree(entries, wide, lefts, right) {
    const context = new Context({ lookUp: () => undefined }, {});
    const choose = ({ picks, fresh }) => {
      const known = context.variables.filter((variable) => !reachesNothing(variable));
      return qualifierOf(
        known.length > 0 ? picks.map((pick) => known.at(-1 - (pick % Math.min(known.length, 12)))) : [],
        fresh,
      );
    };
    // So many roots overflow a summary, which makes the operations walk.
    const roots = Array.from({ length: wide ? 60 : 1 }, () =>
      context.introduce("binding", undefined, { type: TOP, qualifier: qualifierOf([], true) }),
    );
    context.introduce("binding", undefined, { type: TOP, qualifier: qualifierOf(roots) });
    for (const { role, qualifier } of entries)
      context.introduce(role, undefined, { type: TOP, qualifier: choose(qualifier) });

    // Several questions about one right side also test the answers that are remembered.
    const allowed = choose(right);
    for (const left of lefts) agreeOn([choose(left), allowed, context.variables]);
  }

  function agreeOn(operands) {
    const outcomes = [FAST_QUALIFIERS, scanningQualifiers([])].map((operations) => {
      const [unified, overlap] = [operations.unify(...operands), operations.overlap(...operands)];
      const fillings = isExcess(unified)
        ? "fails"
        : Object.fromEntries([...unified].map(([hole, taken]) => [hole.order, orders(taken)]));
      return { fillings, overlap: overlap.hole ? "refused" : orders(overlap.shared) };
    });
    assert.deepEqual(outcomes[0], outcomes[1]);
  }

  it("agree on random contexts", () =>
    holds(
      [
        fc.array(entry, { maxLength: 14, size: "max" }),
        fc.boolean(),
        fc.array(choice, { minLength: 4, maxLength: 4 }),
        choice,
      ],
      3_000,
      agree,
    ));

  it("give the same verdicts on generated programs", () =>
    holds([seeds], 8, (seed) => {
      growProgram(seed, (text) => {
        const statements = new Document(text).parsedItems().map(({ statement }) => statement);
        const verdicts = (operations) =>
          checkStatements(statements, operations)
            .at(-1)
            .problems.map(({ code, span }) => `${code} ${span.start}`);
        assert.deepEqual(verdicts(undefined), verdicts(scanningQualifiers));
      });
    }));
});

import assert from "node:assert/strict";
import { Document } from "../../server/src/analysis/document";
import { diagnosticsOf } from "../../server/src/explain/diagnostics";
import { Renderer } from "../../server/src/cli/render";
import { annotate } from "../../server/src/features/elaboration/elaborate";
import { quickFixes, refactorings } from "../../server/src/features/rewriting/code-actions";
import { complete } from "../../server/src/features/typing/completion";
import { derivationAt } from "../../server/src/features/views/derivation";
import { formatting } from "../../server/src/features/formatting/format";
import { DEFAULT_HINT_SETTINGS, inlayHints } from "../../server/src/features/reading/hints";
import { hover } from "../../server/src/features/reading/hover";
import { linesOf, pointAt } from "../../server/src/features/positions";
import { reachabilityAt } from "../../server/src/features/views/reachability";
import { definitionAt, referencesAt } from "../../server/src/features/reading/references";
import { rename } from "../../server/src/features/rewriting/rename";
import { reportTypes } from "../../server/src/features/report";
import { semanticTokens } from "../../server/src/features/reading/semantic-tokens";
import { signatureHelp } from "../../server/src/features/typing/signature";
import { folds } from "../../server/src/features/reading/folds";
import { outlineOf } from "../../server/src/features/reading/outline";
import { selections } from "../../server/src/features/reading/selections";
import { Offers } from "../../server/src/features/imports/catalog";
import { importFixes, unusedImportFixes } from "../../server/src/features/imports/import-fixes";
import { programsIn } from "../support/cases";
import { mutate, rounds, SAMPLES } from "../support/mutations";
import { execute } from "../support/programs";
import { Random } from "../support/random";
import { program, USER } from "./imports/fixtures";

/** Few of all the samples have records, data types and patterns, so these get a share of their own. */
const DATA_SAMPLES = programsIn("test/conformance/data").map(({ text }) => text);

function assertSpansWithin(value, length) {
  if (typeof value !== "object" || value === null || value.inPrelude) return;
  if (value.file) return assertSpansWithin({ start: value.start, end: value.end }, value.file.text().length);
  if (typeof value.start === "number")
    assert.ok(0 <= value.start && value.start <= value.end && value.end <= length, JSON.stringify(value));
  if (typeof value.offset === "number") assert.ok(0 <= value.offset && value.offset <= length);
  for (const part of Object.values(value)) assertSpansWithin(part, length);
}

function askEverything(text, random, document = new Document(text), offers = new Offers(document)) {
  const whole = { start: 0, end: text.length };
  const { start, end } = { start: random.below(text.length + 1), end: text.length };
  const diagnostics = diagnosticsOf(document);
  for (const diagnostic of diagnostics) {
    assert.doesNotMatch(new Renderer("a.rt", text, false).render(diagnostic).split("\n")[0], /undefined|\[object|``/);
  }
  const places = [
    ...Array.from({ length: 4 }, () => random.below(text.length + 1)),
    ...diagnostics.slice(0, 2).map(({ span }) => span.start),
  ];
  const identity = (span) => ({ start: span.start, end: span.end });
  if (document.items.every((item) => item.parseErrors.length === 0)) execute(text, { monitor: true, steps: 2_000 });
  return [
    diagnostics,
    reportTypes(document),
    annotate(document),
    formatting(document).edits,
    document.parsedItems().map(outlineOf),
    [...folds(document, linesOf(text))],
    document.finish().items.map((item) => semanticTokens(document, item)),
    inlayHints(document, whole, DEFAULT_HINT_SETTINGS),
    derivationAt(document, { start, end: Math.min(end, start + 3) }, identity),
    ...places.map((offset) => [
      hover(document, offset),
      definitionAt(document, offset),
      referencesAt(document, offset),
      rename(document, offset, "renamed"),
      complete(document, offset, offers),
      importFixes(document, pointAt(offset), offers),
      unusedImportFixes(document, pointAt(offset)),
      signatureHelp(document, offset)?.label,
      selections(document, offset),
      reachabilityAt(document, offset, identity),
      derivationAt(document, pointAt(offset), identity),
      quickFixes(document, pointAt(offset)),
      refactorings(document, pointAt(offset)),
    ]),
  ];
}

describe("mutated programs", () => {
  it("that import make no feature throw, or give a range outside its file", () => {
    for (let seed = 0; seed < rounds(40); seed++) {
      const random = new Random(seed);
      const text = mutate(random, mutate(random, USER));
      const { document, offers } = program(text);
      assertSpansWithin(askEverything(document.text, random, document, offers), document.text.length);
    }
  });

  it("make no feature throw, or give a range outside the text", () => {
    for (let seed = 0; seed < rounds(150); seed++) {
      const random = new Random(seed);
      let text = random.pick(seed % 5 === 0 ? DATA_SAMPLES : SAMPLES);
      for (let count = 1 + random.below(6); count > 0; count--) text = mutate(random, text);
      try {
        assertSpansWithin(askEverything(text, random), text.length);
      } catch (error) {
        error.message = `seed ${seed}: ${error.message}`;
        throw error;
      }
    }
  });
});

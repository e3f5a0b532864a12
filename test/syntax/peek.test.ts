import assert from "node:assert/strict";
import { scanAll } from "../../server/src/syntax/scanner";
import { descendantsOf } from "../../server/src/syntax/walk";
import { rounds, SAMPLES } from "../support/mutations";
import { Random } from "../support/random";
import { parse, syntaxErrors } from "./trees";

const WORDS = ["data", "match", "match", "and", "import", "export", "as"];
const NEW_FORMS = new Set(["match", "data", "import", "mutual"]);

describe("the words that are keywords only in some places", () => {
  it("can replace the names of any program that does not use them", () => {
    const nodes = (text) => parse(text).flatMap(({ statement }) => descendantsOf(statement));
    const kindsIn = (text) => nodes(text).map(({ kind }) => kind);
    // Patterns and records refuse a name that is repeated.
    const isPlain = (text) =>
      syntaxErrors(text).length === 0 &&
      nodes(text).every((node) => !NEW_FORMS.has(node.kind) && !node.exported && !node.fields && !node.pattern);
    const programs = SAMPLES.filter(isPlain);
    assert.ok(programs.length > 20);
    for (let seed = 0; seed < rounds(100); seed++) {
      const random = new Random(seed);
      const original = random.pick(programs);
      const renamed = scanAll(original)
        .tokens.filter(({ kind, text }) => kind === "name" && text !== "fold")
        .reduceRight((text, { start, end }) => text.slice(0, start) + random.pick(WORDS) + text.slice(end), original);
      assert.deepEqual(kindsIn(renamed), kindsIn(original), `seed ${seed}`);
    }
  });
});

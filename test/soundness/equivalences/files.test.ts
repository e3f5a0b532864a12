import assert from "node:assert/strict";
import { rounds } from "../../support/mutations";
import { spoiledModule } from "../controls/spoil";
import { spoilingOf } from "../controls/spoilings";
import { compareCut } from "./files";

const strategyOf = (seed) => ["probes", "stacks", "probes", "stacks", "statements"][seed % 5];
const seedsBelow = (count) => Array.from({ length: count }, (_, seed) => seed);

const anew = (context, found) =>
  `(${found}?.meaning.role && !${found}.meaning.constructs ? ${context}.introduce("binding", ${found}.site, ${found}.meaning) : ${found}?.meaning)`;

const SPOILINGS = [
  ["in braces", "extensions/imports.ts", "alias, original.meaning,", `alias, ${anew("context", "original")},`],
  [
    "after the name of its module",
    "core/context.ts",
    "if (module) return this.memberOf(module, namespace, site.text);",
    `const found = module && this.memberOf(module, namespace, site.text); if (module) return found && { ...found, meaning: ${anew("this", "found")} };`,
  ],
].map(spoilingOf);

describe("a generated program that is cut into files", () => {
  it("gets the verdicts of the uncut text", () => {
    const outcomes = seedsBelow(rounds(15)).map((seed) => compareCut(strategyOf(seed), seed));
    assert.deepEqual(
      outcomes.flatMap(({ differences }) => differences),
      [],
    );
    for (const count of ["diamonds", "privates"])
      assert.ok(outcomes.reduce((sum, outcome) => sum + outcome[count], 0) > 5, count);
  });

  for (const spoiling of SPOILINGS) {
    it(`does not, if a name ${spoiling.name} is a variable of its own`, async () => {
      const spoiled = await spoiledModule("equivalences/files.ts", spoiling);
      const letsRaceThrough = (difference) => difference.includes("[] for [separation]");
      assert.ok(seedsBelow(15).some((seed) => spoiled.compareCut("probes", seed).differences.some(letsRaceThrough)));
    });
  }
});

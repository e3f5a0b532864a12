import assert from "node:assert/strict";
import { diagnose, expectedOutput, programsIn } from "./support/cases";
import { execute } from "./support/programs";

describe("ordinary programs, with no annotation but on parameters and recursive results", () => {
  for (const { name, text } of programsIn("test/programs")) {
    it(`${name} checks, and prints what it says`, () => {
      const { output, failure } = execute(text);
      assert.deepEqual([diagnose(text), failure, output], [[], undefined, expectedOutput(text)]);
    });
  }
});

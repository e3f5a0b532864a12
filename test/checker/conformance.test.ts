import assert from "node:assert/strict";
import { asFile, assertCase, expectedOutput, programsIn, withTypeArguments } from "../support/cases";
import { execute } from "../support/programs";

describe("conformance", () => {
  for (const { name, text } of programsIn("test/conformance")) {
    it(name, () => assertCase(text));
    if (text.includes("/*[")) it(`${name}, with its type arguments written`, () => assertCase(withTypeArguments(text)));
  }
});

describe("conformance of programs of several files", () => {
  for (const { name, text } of programsIn("test/projects/conformance")) {
    const open = asFile(`test/projects/conformance/${name}`);
    it(name, () => {
      for (const version of new Set([text, withTypeArguments(text)])) assertCase(version, open);
      if (!text.includes("// prints:")) return;
      const { output, failure } = execute(open(text));
      assert.deepEqual([output, failure], [expectedOutput(text), undefined]);
    });
  }
});

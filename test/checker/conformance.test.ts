import { assertCase, programsIn, withTypeArguments } from "../support/cases";

describe("conformance", () => {
  for (const { name, text } of programsIn("test/conformance")) {
    it(name, () => assertCase(text));
    if (text.includes("/*[")) it(`${name}, with its type arguments written`, () => assertCase(withTypeArguments(text)));
  }
});

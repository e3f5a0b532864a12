import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { semanticTokens } from "../../../server/src/features/reading/semantic-tokens";
import { whole } from "../../support/cursor";

describe("semantic tokens", () => {
  it("tell tracked variables, self-references and qualifiers apart", () => {
    const text = "let a = ref 0; let n = 1; fun f[A](): Top^{f, a} => show(gone + n)";
    const tokens = semanticTokens(new Document(text), whole(text)).map(({ span, type, modifiers }) =>
      [text.slice(span.start, span.end), type, ...modifiers].join(" "),
    );
    assert.deepEqual(tokens, [
      "a variable declaration tracked",
      "n variable declaration",
      "f selfReference declaration",
      "A typeParameter declaration",
      "f selfReference qualifier",
      "a variable tracked qualifier",
      "show function defaultLibrary",
      "n variable",
    ]);
  });
});

import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { semanticTokens } from "../../../server/src/features/reading/semantic-tokens";

function tokensOf(text) {
  const document = new Document(text).finish();
  return document.items
    .flatMap((item) => semanticTokens(document, item))
    .map(({ span, type, modifiers }) => [text.slice(span.start, span.end), type, ...modifiers].join(" "));
}

describe("semantic tokens", () => {
  it("tell tracked variables, self-references and qualifiers apart", () => {
    const text = "let a = ref 0; let n = 1; fun f[A](): Top^{f, a} => show(gone + n)";
    assert.deepEqual(tokensOf(text), [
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

  it("know constructors, fields and modules", () => {
    const text =
      'import "std/list"\nimport "std/map" { Map }\ndata T = B(n: Int)\nlet k = B(1).n\n{ k, l: list.range }';
    assert.deepEqual(tokensOf(text), [
      "Map type declaration",
      "T type declaration",
      "B enumMember declaration",
      "n property declaration",
      "k variable declaration",
      "B enumMember",
      "n property",
      "k variable",
      "l property",
      "list namespace",
      "range function",
    ]);
  });
});

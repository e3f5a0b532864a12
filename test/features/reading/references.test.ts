import assert from "node:assert/strict";
import { prelude } from "../../../server/src/analysis/document";
import { definitionAt, referencesAt } from "../../../server/src/features/reading/references";
import { atCursor, ask } from "../../support/cursor";

describe("navigation", () => {
  it("goes to a definition, from a qualifier and into the prelude", () => {
    assert.deepEqual(ask(definitionAt, "(b : Ref[Int]^a‸)"), { span: { start: 4, end: 5 }, inPrelude: false });
    const { span, inPrelude } = ask(definitionAt, "fun (f: ‸File) => 1");
    assert.deepEqual([prelude().text.slice(span.start - 5, span.end), inPrelude], ["type File", true]);
  });

  it("finds the references to a binding, and not those to its namesakes", () => {
    const { document, offset, text } = atCursor(
      "def ‸f(n: Int): Ref[Int]^f = f(n)\nf(1); { let f = 1; f }\n(1 : Top^f)\nlet f = 2\nf",
    );
    const found = referencesAt(document, offset).map(({ span, isDeclaration }) => [span.start, isDeclaration]);
    assert.deepEqual(found, [[4, true], ...["f =", "f(n)\n", "f(1)", "f)"].map((part) => [text.indexOf(part), false])]);
  });
});

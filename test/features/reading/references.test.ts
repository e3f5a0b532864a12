import assert from "node:assert/strict";
import { Document, prelude } from "../../../server/src/analysis/document";
import { definitionAt, referencesAt } from "../../../server/src/features/reading/references";
import { atCursor, ask } from "../../support/cursor";

describe("navigation", () => {
  it("goes to a definition, from a qualifier and into the prelude", () => {
    assert.deepEqual(ask(definitionAt, "(b : Ref[Int]^a‸)"), { span: { start: 4, end: 5 }, inPrelude: false });
    const { span, inPrelude } = ask(definitionAt, "fun (f: ‸File) => 1");
    assert.deepEqual([prelude().text.slice(span.start - 5, span.end), inPrelude], ["type File", true]);
  });

  // `«»` marks each reference, and the first is the declaration.
  for (const [what, marked] of [
    ["a constructor", "data T = «A»(T) | B\n«A»(B)\ndef f(t: T) = match t { «A»(«A»(_)) => 1, _ => 2 }"],
    ["a data type, and not to its constructor", "data «P» = P(next: Option[«P»])\ndef f(p: «P») = P(Some(p))"],
    ["a parameter of a data type", "data T[«A»] = N(«A», Ref[«A»]^«A»)\ndata U[A] = U(A)"],
    [
      "a field, wherever its type comes from",
      "data P = P(«x»: Int)\ndata Q = Q(x: Int)\nlet p = P(1)\nlet x = p.«x» + Q(1).x + { x: 1 }.x\nshow(p.«x» +",
    ],
    ["a pattern variable", "match Some(1) {\n  Some(«n») if «n» > 0 => «n»\n  Some(n) => n\n  None => 0\n}"],
    ["a variable of a `let` with a pattern", "let Apart(«l», r) = Apart(ref 0, ref 1)\n(«l» : Ref[Int]^«l»)"],
    ["a punned field", "let { «up», down } = { up: 1, down: 2 }\n{ «up», down }.up"],
    ["a function of a group", "def «f»(n: Int): Int = g(n)\nand def g(n: Int): Int = «f»(n)\n«f»(1)"],
    ["a function of a local group", "{\n  def «f»(n: Int): Int = g(n)\n  and def g(n: Int): Int = «f»(n)\n  «f»(1)\n}"],
    ["a type of a group", "data «A» = A(B)\nand data B = B(«A») | End"],
  ]) {
    it(`finds the definition of ${what}, and its references, from each of them`, () => {
      const document = new Document(marked.replace(/[«»]/g, ""));
      const starts = [...marked.matchAll(/«/g)].map(({ index }, count) => index - 2 * count);
      for (const offset of starts) {
        assert.equal(definitionAt(document, offset).span.start, starts[0]);
        assert.deepEqual(
          referencesAt(document, offset).map(({ span, isDeclaration }) => [span.start, isDeclaration]),
          starts.map((start, index) => [start, index === 0]),
        );
      }
    });
  }

  it("goes to a field in the prelude", () => {
    const { span, inPrelude } = ask(definitionAt, "Apart(1, 2).ri‸ght");
    assert.deepEqual([prelude().text.slice(span.start, span.end + 3), inPrelude], ["right: B", true]);
  });

  it("finds a record's label in every record, record type and pattern, and in no data type", () => {
    const { document, offset, text } = atCursor(
      "data P = P(x: Int)\nlet r: { x: Int } = { x: P(1).x }\nlet { x: y } = r\nr.‸x",
    );
    assert.deepEqual(
      referencesAt(document, offset).map(({ span }) => text.slice(span.start, span.end + 4)),
      ["x: In", "x: P(", "x: y ", "x"],
    );
    assert.equal(definitionAt(document, offset), undefined);
  });

  it("finds the references to a binding, and not those to its namesakes", () => {
    const { document, offset, text } = atCursor(
      "def ‸f(n: Int): Ref[Int]^f = f(n)\nf(1); { let f = 1; f }\n(1 : Top^f)\nlet f = 2\nf",
    );
    const found = referencesAt(document, offset).map(({ span, isDeclaration }) => [span.start, isDeclaration]);
    assert.deepEqual(found, [[4, true], ...["f =", "f(n)\n", "f(1)", "f)"].map((part) => [text.indexOf(part), false])]);
  });
});

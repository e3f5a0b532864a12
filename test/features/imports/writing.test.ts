import assert from "node:assert/strict";
import { errorsOf } from "../../../server/src/explain/diagnostics";
import { annotate } from "../../../server/src/features/elaboration/elaborate";
import { DEFAULT_HINT_SETTINGS, inlayHints } from "../../../server/src/features/reading/hints";
import { refactorings } from "../../../server/src/features/rewriting/code-actions";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { whole } from "../../support/cursor";
import { program } from "./fixtures";

const assertChecks = (text) => assert.deepEqual(program(text).documents.flatMap(errorsOf), []);

describe("an inferred type that mentions another file", () => {
  for (const [main, written] of [
    ['import "./stack" as s\nlet ‸x = s.size', "Ref[Int]^s.size"],
    ['import "./stack" { size as n }\nlet ‸x = n', "Ref[Int]^n"],
    ['import "./stack"\nlet ‸x = stack.Empty', "stack.Stack"],
    ['import "./stack" { Empty }\nlet ‸x = Empty', undefined],
    ['import "./stack"\nlet ‸x = stack.counter()', undefined],
    ['import "./stack"\nlet ‸x = stack.secret()', undefined],
    ['import "./stack"\nlet e = stack.Empty\ndef f(stack: Int) = { let ‸x = e; x }', undefined],
    [
      'import "./stack"\nlet e = stack.Empty\ndef f(stack: Ref[Int]) = Pair(stack, e)\nlet ‸x = f',
      /^\(?\(?stack2: .*stack\.Stack/,
    ],
  ]) {
    it(`${written ? "is written" : "is not written"} in ${JSON.stringify(main)}`, () => {
      const { document, offset } = program(main);
      const hint = inlayHints(document, whole(document.text), DEFAULT_HINT_SETTINGS).find(
        (each) => each.offset === offset + 1,
      );
      const [action] = refactorings(document, { start: offset, end: offset });
      assert.equal(action?.edits[0].text, hint.edit?.text);
      if (written instanceof RegExp) assert.match(hint.edit.text.slice(2), written);
      else assert.equal(hint.edit?.text.slice(2), written);
      if (written) assertChecks(applyEdits(document.text, [hint.edit]));
    });
  }
});

describe("annotating a file that imports", () => {
  const ID = "def id[A](a: A) = a\n";
  function annotated(main) {
    const { document } = program(ID + main);
    const { edits, unwritable, renamed } = annotate(document);
    const text = applyEdits(document.text, edits);
    assertChecks(text);
    return [text.split("\n").at(-1), unwritable.length, renamed.length];
  }

  it("writes prefixes", () => {
    assert.deepEqual(annotated('import "./stack" as s\nid(s.size); id(s.Empty)'), [
      "id[Ref[Int]^s.size](s.size); id[s.Stack](s.Empty)",
      0,
      0,
    ]);
  });

  it("leaves out what has no name here, and renames no namesake for it", () => {
    const last = "id(stack.counter()); id(stack.secret())";
    assert.deepEqual(annotated(`import "./stack"\nlet pushes = 1\n${last}`), [last, 2, 0]);
  });

  it("renames nothing that is exported", () => {
    const main = "export let a = ref 0\ndef get() = a\nexport let a = ref 1\nid(get())";
    assert.deepEqual(annotated(main), ["id(get())", 1, 0]);
  });
});

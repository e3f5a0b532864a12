import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { pointAt } from "../../../server/src/features/positions";
import { DEFAULT_HINT_SETTINGS, inlayHints } from "../../../server/src/features/reading/hints";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { codesOf, errorsOf, programsIn } from "../../support/cases";
import { whole } from "../../support/cursor";

describe("inlay hints", () => {
  const text = 'let a = ref 0\ndef get() = a\nlet s = withFile("f")(fun f => show(!a))\nlet n: Int = gone';
  const shown = (settings, program = text) => {
    const hints = inlayHints(new Document(program), whole(program), { ...DEFAULT_HINT_SETTINGS, ...settings });
    return applyEdits(
      program,
      hints.map(({ offset, label }) => ({ ...pointAt(offset), text: `‹${label}›` })),
    );
  };

  it("show types, captures and type arguments, each by its setting", () => {
    assert.equal(
      shown({}),
      'let a‹: Ref[Int]^◆› = ref 0\ndef get‹^a›()‹: Ref[Int]^a› = a\nlet s‹: String› = withFile‹[String]›("f")(fun‹^a› f => show(!a))\nlet n: Int = gone',
    );
    assert.equal(shown({ types: false, captures: false, typeArguments: false }), text);
    assert.match(shown({ maxLength: 8 }), /^let a‹: Ref\[I…›/);
  });

  for (const hinted of [
    "let a‹: Ref[Int]^◆› = ref 0\nlet { a: b‹: Ref[Int]^a›, n‹: Int›, m: _ } = { a, n: 1, m: 2 }",
    "let Pair(x‹: Int›, Pair(_, y‹: Bool›)) = Pair(1, Pair(2, true))\nlet Pair(p, q) = gone",
    "let a‹: Ref[Int]^◆› = ref 0\ndef f‹^a›(): Int = g()\nand def g‹^a›(): Int = !a + f()",
    "match Some‹[Int]›(1) { Some(n) => Some‹[Int]›(n), None => None‹[Int]› }",
  ]) {
    it(hinted, () => assert.equal(shown({}, hinted.replace(/‹.*?›/g, "")), hinted));
  }

  it("write out the label of a punned field that gets type arguments", () => {
    const [{ edit }] = inlayHints(new Document("{ None, }"), { start: 0, end: 9 }, DEFAULT_HINT_SETTINGS);
    assert.equal(applyEdits("{ None, }", [edit]), "{ None: None[Nothing], }");
  });

  it("insert text that checks", () => {
    for (const example of programsIn("examples").filter((each) => errorsOf(each.text).length === 0)) {
      const hints = inlayHints(new Document(example.text), whole(example.text), {
        ...DEFAULT_HINT_SETTINGS,
        maxLength: 8,
      });
      assert.deepEqual(
        codesOf(
          applyEdits(
            example.text,
            hints.flatMap(({ edit }) => edit ?? []),
          ),
        ),
        [],
        example.name,
      );
    }
  });
});

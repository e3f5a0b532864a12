import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { pointAt } from "../../../server/src/features/positions";
import { DEFAULT_HINT_SETTINGS, inlayHints } from "../../../server/src/features/reading/hints";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { codesOf, errorsOf, programsIn } from "../../support/cases";
import { whole } from "../../support/cursor";

describe("inlay hints", () => {
  const text = 'let a = ref 0\ndef get() = a\nlet s = withFile("f")(fun f => show(!a))\nlet n: Int = gone';
  const shown = (settings) => {
    const hints = inlayHints(new Document(text), whole(text), { ...DEFAULT_HINT_SETTINGS, ...settings });
    return applyEdits(
      text,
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

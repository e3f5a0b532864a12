import assert from "node:assert/strict";
import { pointAt } from "../../../server/src/features/positions";
import { refactorings } from "../../../server/src/features/rewriting/code-actions";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { atCursor } from "../../support/cursor";
import { CELLS } from "../../support/rule-cases";

describe("refactorings", () => {
  const rewritten = (marked) => {
    const { document, text, offset } = atCursor(CELLS + marked);
    return refactorings(document, pointAt(offset)).map(({ edits }) => applyEdits(text, edits).slice(CELLS.length));
  };

  it("add the inferred type of a let or a def", () => {
    assert.deepEqual(rewritten("let ‸c = a"), ["let c: Ref[Int]^a = a"]);
    assert.deepEqual(rewritten("def ‸get(r: Ref[Int]) = fun () => r"), [
      "def get(r: Ref[Int]): (Unit -> Ref[Int]^r)^r = fun () => r",
    ]);
    assert.deepEqual(rewritten("let ‸c: Ref[Int] = a"), []);
  });

  it("do not write a name that is shadowed", () => {
    assert.deepEqual(rewritten("let get = fun () => a\nlet a = 1\nlet ‸c = get()"), []);
  });

  it("write out type arguments, also between curried arguments", () => {
    assert.deepEqual(rewritten('with‸File("f")(fun _ => a)'), ['withFile[Ref[Int]^a]("f")(fun _ => a)']);
    assert.deepEqual(rewritten("def f(n: Int)[A](x: A) = x\n‸f(1, true)"), [
      "def f(n: Int)[A](x: A) = x\nf(1)[Bool](true)",
    ]);
  });
});

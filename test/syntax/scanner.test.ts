import assert from "node:assert/strict";
import { assertCase, lastType } from "../support/cases";

describe("words", () => {
  it("names compare in NFC", () => assert.equal(lastType("let caf\u00e9 = 1\ncafe\u0301"), "Int"));
  it("mu and forall have symbols", () =>
    assertCase("extern let p: μp.Pair[Ref[Int]^p, Int]\nextern let f: ∀[A]. A → A\nfst(p) //: Ref[Int]^p"));
  it("a name may be that of a JavaScript property", () =>
    assertCase(
      "let constructor = 1; type Object = Int\n(constructor : Object) //: Int\ntoString // error: unbound-name",
    ));
});

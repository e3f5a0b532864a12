import assert from "node:assert/strict";
import { failureOf } from "./failures";

describe("the monitor", () => {
  it("shows both accesses and where the cell was made", () => {
    const { kind, at, related } = failureOf("let c = ref 0\npar(fun () => c := 1)(fun () => print(show(!c)))");
    assert.deepEqual([kind, at, ...related.slice(0, 2)], ["race", "!c", "c := 1", "ref 0"]);
  });

  it("watches `both` as it does `par`", () => {
    const { kind, at, message } = failureOf("let c = ref 0\nboth(fun () => c := 1)(fun () => !c)");
    assert.deepEqual([kind, at], ["race", "!c"]);
    assert.match(message, /both sides of a `both`/);
  });

  it("sees a race between an inner par and an outer one", () => {
    assert.equal(
      failureOf(
        "let c = ref 0\npar(fun () => par(fun () => ())(fun () => c := 1))(fun () => par(fun () => c := 2)(fun () => ()))",
      ).kind,
      "race",
    );
  });

  it("lets be a cell that one side made, and uses before and after", () => {
    assert.equal(
      failureOf(
        "let c = ref 0\nc := 1\npar(fun () => { let d = ref 0; d := 1 })(fun () => c := 2)\nc := 3\npar(fun () => c := 4)(fun () => ())",
      ),
      undefined,
    );
  });

  it("forgets a par that a throw has left", () => {
    assert.equal(
      failureOf(
        'let c = ref 0\ntryCatch(fun can => par(fun () => c := 1)(fun () => throw(can)("x")))(fun _ => c := 2)',
      ),
      undefined,
    );
  });

  it("stops the use of a handle or a CanThrow after its scope", () => {
    assert.deepEqual(failureOf('let f = withFile("f")(fun f => { read(f); f })\nwrite(f)("x")').related, [
      'withFile("f")(fun f => { read(f); f })',
      "read(f)",
    ]);
    assert.equal(failureOf('throw(tryCatch(fun can => can)(fun _ => 1))("x")').kind, "expired");
  });

  it("is off unless asked for", () =>
    assert.equal(failureOf("let c = ref 0\npar(fun () => c := 1)(fun () => c := 2)", {}), undefined));
});

import assert from "node:assert/strict";
import { diagnose } from "../support/cases";

describe("a habit that parses as something else", () => {
  for (const [text, ...marked] of [
    ["Option::Some(1)", "Option"],
    ["let o: Option[Int] = Option::Some(1)", "Option"],
    ["match Some(1) { Option::Some(n) => n, _ => 0 }", "Option"],
    ["match Some(1) { Option::Some(n) => n, Option::None => 0 }", "Option", "Option"],
    ["Option::Some(1 + true)", "Option", "true"],
    ["let a = 1\n[a, a]", "1"],
    ["print(nope)\nlet a = 1\n[a, a]", "nope", "1"],
  ]) {
    it(JSON.stringify(text), () =>
      assert.deepEqual(
        diagnose(text).map(({ span }) => text.slice(span.start, span.end)),
        marked,
      ),
    );
  }
});

import assert from "node:assert/strict";
import { Tail } from "../../server/src/sandbox/tail";

function kept(...texts) {
  const tail = new Tail();
  for (const each of texts) tail.add(typeof each === "string" ? { text: each, skippedLines: 0 } : each);
  return tail.kept;
}

describe("the tail of an output", () => {
  it("is all of a short one", () => {
    for (const text of ["", "\n", "\n\na\n\n", "no end"]) assert.deepEqual(kept(text), { text, skippedLines: 0 });
  });

  it("is the last 2,000 lines, with a count of the others", () => {
    const lines = Array.from({ length: 100_000 }, (_, index) => `${index}\n`);
    assert.deepEqual(kept(...lines), { text: lines.slice(-2_000).join(""), skippedLines: 98_000 });
  });

  it("is the end of a line that is too long", () => {
    assert.deepEqual(kept("a\n", `${"x".repeat(1e6)}\n`), { text: `…${"x".repeat(199_998)}\n`, skippedLines: 1 });
  });

  it("has no gap", () => {
    assert.deepEqual(kept("a\nb\n", { text: "z\n", skippedLines: 5 }), { text: "z\n", skippedLines: 7 });
  });
});

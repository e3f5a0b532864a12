import assert from "node:assert/strict";
import { Entry } from "../../../server/src/cli/repl/entry";

function entryOf(text) {
  const entry = new Entry();
  for (const line of text.split("\n")) entry.add(line);
  return entry;
}

describe("an entry of the REPL", () => {
  for (const [text, typed, pasted = typed] of [
    ["1", false],
    ["// nothing", false],
    ['f("unclosed', false],
    ["'a'", false],
    ["1 +", true],
    ["1 +\n", false],
    ["let x =", true],
    ["def f() =\n  1", true],
    ["def f() =\n  1\n", false],
    ["{\n1\n", true],
    ["{\n1\n\n", false],
    ["{\n  1\n}", false],
    ["/* a\nlet b", true],
    ["if a then\n  1\nelse 2", false],
    ["let x =\n1\n+ 2", true, false],
  ]) {
    it(`${JSON.stringify(text)} ${typed ? "goes on" : "is complete"} when typed`, () => {
      assert.deepEqual(
        [true, false].map((typedByLine) => entryOf(text).awaitsMore({ typedByLine })),
        [typed, pasted],
      );
    });
  }

  it("gives up a statement only when no further line could change it", () => {
    const entry = entryOf("1\nlet x = {\n2\n3");
    assert.deepEqual(entry.takeSettled(), ["1"]);
    entry.add("}");
    assert.deepEqual(entry.takeSettled(), []);
    entry.add("x");
    assert.deepEqual([entry.takeSettled(), entry.takeAll()], [["let x = {\n2\n3\n}"], ["x"]]);
  });
});

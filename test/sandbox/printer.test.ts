import assert from "node:assert/strict";
import { Printer } from "../../server/src/sandbox/printer";

describe("the sandbox's printer", () => {
  let sent, clock, printer;
  beforeEach(() => {
    [sent, clock] = [[], 0];
    printer = new Printer(
      (printed) => sent.push(printed),
      () => clock,
    );
  });

  it("sends a line at once, in case the program prints no other", () => {
    for (let count = 1; count <= 1_000; count++) {
      printer.print("line");
      assert.equal(sent.length, count);
    }
  });

  it("sends a flood in few messages, which account for each line", () => {
    for (let count = 0; count < 200_000; count++, clock += 0.01) printer.print(`${count}`);
    printer.flush();
    assert.ok(sent.length < 3_000, `${sent.length}`);
    const lines = sent.reduce((sum, { text, skippedLines }) => sum + skippedLines + text.split("\n").length - 1, 0);
    assert.equal(lines, 200_000);
    assert.match(sent.at(-1).text, /199999\n$/);
  });
});

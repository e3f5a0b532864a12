import assert from "node:assert/strict";
import { RACE, rt } from "../support/command";

describe("code frames", () => {
  it("colours only when asked or on a terminal, and never passes on the program's control characters", () => {
    assert.ok(!rt(["check", "-"], { input: '"\x1b[2J" + 1' }).stdout.includes("\x1b"));
    assert.ok(rt(["check", "-"], { input: RACE, env: { FORCE_COLOR: "1" } }).stdout.includes("\x1b[31m"));
  });

  it("puts its marks under the right characters after wide ones", () => {
    assert.match(rt(["check", "-"], { input: '"😀日" ++ gone' }).stdout, /<stdin>:1:9\n.*\n.*\n {2}\| {11}\^{4}\n/);
  });
});

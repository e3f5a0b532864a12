import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { rt, scratchFolder } from "../support/command";

describe("a program's files", () => {
  it("runs a program against real files", () => {
    const cwd = scratchFolder({
      "log.txt": "old ",
      "a.rt": 'print(withFile("log.txt")(fun f => { write(f)("né"); read(f) }))',
    });
    assert.deepEqual(rt(["run", "a.rt"], { cwd }), { status: 0, stdout: "old né\n", stderr: "" });
    assert.equal(readFileSync(join(cwd, "log.txt"), "utf8"), "old né");
  });
});

import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { rt, scratchFolder } from "../support/command";

describe("rt fmt and rt annotate", () => {
  it("annotates", () => {
    assert.equal(
      rt(["annotate", "-"], { input: 'withFile("a")(fun f => read(f)) // note\r\n' }).stdout,
      'withFile[String]("a")(fun f => read(f)) // note\r\n',
    );
  });

  it("formats in place, or only says what it would", () => {
    const cwd = scratchFolder({ "a.rt": "let a=1", "b.rt": "let b = 2\n" });
    mkdirSync(join(cwd, "empty"));
    const untouched = statSync(join(cwd, "b.rt")).ino;
    assert.deepEqual(rt(["fmt", "--check", "."], { cwd }), {
      status: 1,
      stdout: "a.rt is not formatted\n",
      stderr: "",
    });
    assert.equal(readFileSync(join(cwd, "a.rt"), "utf8"), "let a=1");
    assert.equal(rt(["fmt", "."], { cwd }).status, 0);
    assert.deepEqual(
      [readFileSync(join(cwd, "a.rt"), "utf8"), readdirSync(cwd), statSync(join(cwd, "b.rt")).ino],
      ["let a = 1\n", ["a.rt", "b.rt", "empty"], untouched],
    );
    const broken = rt(["fmt", "-"], { input: "let a=1\nlet b=(\nlet c=2\n" });
    assert.deepEqual([broken.status, broken.stdout], [1, "let a = 1\nlet b=(\nlet c = 2\n"]);
  });
});

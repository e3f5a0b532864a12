import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../support/cases";
import { RACE, rt, scratchFolder } from "../support/command";

describe("rt check", () => {
  it("checks files, folders and standard input, and goes on past a file that it cannot read", () => {
    const cwd = scratchFolder({ "good.rt": "{ let idle = 1 }", "bad.RT": RACE, "notes.txt": "(" });
    assert.equal(rt(["check", "good.rt"], { cwd }).status, 0);
    const { status, stdout } = rt(["check", "gone.rt", "."], { cwd });
    assert.equal(status, 2);
    assert.match(stdout, /--> bad\.RT:2:26\n.*Checked 2 files: 1 error and 1 warning/s);
    assert.match(rt(["check", "--types", "-"], { input: "let c = ref 0" }).stdout, /^<stdin>:1:1: c : Ref\[Int\]\^◆\n/);
  });

  it("lists the type of each name that a pattern or a group binds, unless its statement has an error", () => {
    const input = [
      "let { cell, size: n } = { cell: ref 0, size: 1 }",
      "data Turn = Mine | Yours\nand def mine(): Turn = yours()\nand def yours(): Turn = { cell := 1; Yours }",
      "let Some(lost) = Some(1)",
    ].join("\n");
    assert.deepEqual(rt(["check", "--types", "-"], { input }).stdout.match(/^<stdin>.*/gm), [
      "<stdin>:1:1: cell : Ref[Int]^◆",
      "<stdin>:1:1: n : Int",
      "<stdin>:2:1: mine : (Unit -> Turn)^cell",
      "<stdin>:2:1: yours : (Unit -> Turn)^cell",
    ]);
  });

  it("prints JSON, as the API gives it", () => {
    const { status, stdout } = rt(["check", "--types", "--format", "json", "-"], { input: `${RACE}!cell` });
    const [{ path, diagnostics, types }] = JSON.parse(stdout).files;
    assert.deepEqual(
      [status, path, Object.keys(diagnostics[0])],
      [1, "-", ["code", "severity", "message", "range", "related"]],
    );
    assert.deepEqual(
      types.map(({ name, type }) => [name, type]),
      [
        ["cell", "Ref[Int]^◆"],
        [null, "Int"],
      ],
    );
    assert.deepEqual(types[0].range, { start: { line: 0, character: 0 }, end: { line: 0, character: 16 } });
    assert.deepEqual(require(join(ROOT, "dist", "api.js")).check(`${RACE}!cell`), { diagnostics, types });
    assert.equal(JSON.parse(rt(["check", "--format=json", "-"], { input: "1" }).stdout).files[0].types, undefined);
  });
});

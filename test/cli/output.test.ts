import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { posixOnly, RACE, rt, scratchFolder, shell } from "../support/command";

const FILES = { "a.rt": 'print("0123456789")\n'.repeat(100), "race.rt": RACE.repeat(10), "ragged.rt": "1+1" };

posixOnly("output that cannot be written", () => {
  const initialize = '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}';
  const long = ["check race.rt", "check --types a.rt", "check --format json race.rt", "run a.rt", "repl <a.rt"];
  long.push("fmt - <a.rt", "annotate a.rt", "--help");

  for (const command of [...long, "--version", "explain separation", "fmt --check ragged.rt", "lsp --stdio"]) {
    it(`rt ${command} reports a full disk`, function () {
      if (!existsSync("/dev/full")) this.skip();
      // The server stops when its input ends, so that stays open until it has answered.
      const source = command.startsWith("lsp") ? "mkfifo in; exec 3<>in; cat >&3; <&3 " : "";
      const input = source && `Content-Length: ${initialize.length}\r\n\r\n${initialize}`;
      const { status, stderr } = shell(`${source}rt ${command} >/dev/full`, { cwd: scratchFolder(FILES), input });
      assert.deepEqual([status, stderr], [2, "rt: cannot write the output: the disk is full\n"]);
    });
  }

  for (const command of long) {
    it(`rt ${command} reports a short write`, () => {
      const { status, stderr } = shell(`ulimit -f 1; rt ${command} >out`, { cwd: scratchFolder(FILES) });
      assert.deepEqual([status, stderr], [2, "rt: cannot write the output: the limit on a file's size is reached\n"]);
    });
  }

  it("the status tells of it when standard error fails too", () => {
    assert.equal(shell("ulimit -f 0; rt run race.rt >out 2>&1", { cwd: scratchFolder(FILES) }).status, 2);
  });

  it("a reader that leaves early ends a run, and does not change a verdict", () => {
    const cwd = scratchFolder({ "loop.rt": 'while true do print("y")', "race.rt": RACE.repeat(500) });
    assert.equal(shell("{ rt run loop.rt; echo $? >&2; } | head -1", { cwd }).stderr, "0\n");
    assert.equal(shell("{ rt check race.rt; echo $? >&2; } | head -1", { cwd }).stderr, "1\n");
  });
});

describe("colour", () => {
  for (const [value, coloured] of Object.entries({ 1: true, true: true, 0: false, false: false, FALSE: false })) {
    it(`FORCE_COLOR=${value} turns it ${coloured ? "on" : "off"}`, () => {
      assert.equal(rt(["check", "-"], { input: RACE, env: { FORCE_COLOR: value } }).stdout.includes("\x1b["), coloured);
    });
  }
});

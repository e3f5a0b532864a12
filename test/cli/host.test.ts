import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ORDINARY_USER, posixOnly, rt, scratchFolder, shell } from "../support/command";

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

posixOnly("a program's unusual files", () => {
  const run = (body, path, script, options = {}) =>
    shell(script, { cwd: scratchFolder({ "a.rt": `withFile("${path}")(fun f => { ${body} })` }), ...options });
  const user = ORDINARY_USER;

  it("a read-only file can be read, and a write to it fails", () => {
    const script = "echo text >data; chmod 444 data; rt run a.rt";
    const { status, stdout, stderr } = run('print(read(f)); write(f)("x")', "data", script, { user });
    assert.deepEqual([status, stdout], [3, "text\n\n"]);
    assert.match(stderr, /cannot write to the file: permission denied/);
  });

  it("a write-only file can be written, and a read of it fails", () => {
    const script = "echo old >data; chmod 200 data; rt run a.rt; chmod 600 data; cat data";
    const { stdout, stderr } = run('write(f)("new"); read(f)', "data", script, { user });
    assert.equal(stdout, "old\nnew");
    assert.match(stderr, /cannot read the file: permission denied/);
  });

  it("a file that allows neither cannot be opened", () => {
    const { stderr } = run("()", "data", "touch data; chmod 0 data; rt run a.rt", { user });
    assert.match(stderr, /cannot open "data": permission denied/);
  });

  for (const [path, script] of [
    ["pipe", "mkfifo pipe; printf text >pipe & rt run a.rt"],
    ["/dev/stdin", "printf text | rt run a.rt"],
    ["/dev/stdin", "rt run a.rt"],
  ]) {
    it(`each read of a pipe gives all of its text: ${script}`, () => {
      assert.equal(run("print(read(f) ++ read(f))", path, script, { input: "text" }).stdout, "texttext\n");
    });
  }

  it("a pipe can be written", () => {
    const body = 'write(f)("a"); write(f)("b")';
    assert.equal(run(body, "pipe", "mkfifo pipe; rt run a.rt & cat pipe").stdout, "ab");
    assert.equal(run(body, "/dev/stdout", "rt run a.rt").stdout, "ab");
  });

  it("a short write is a failure", () => {
    const { status, stderr } = run(`write(f)("${"x".repeat(2_000)}")`, "data", "ulimit -f 1; rt run a.rt");
    assert.equal(status, 3);
    assert.match(stderr, /cannot write to the file: the limit on a file's size is reached/);
  });
});

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/cases";
import { ORDINARY_USER, posixOnly, rt, scratchFolder, shell } from "../support/command";

const IMPORT = 'import "std/io" { arguments, readFile, readLine, writeFile }\nimport "std/string"\n';
const reading = (path: string): string => `print(match readFile("${path}") { Ok(text) => text, Err(why) => why })\n`;
const writing = (path: string, text = '"new"'): string =>
  `print(match writeFile("${path}", ${text}) { Ok(_) => "done", Err(why) => why })\n`;
const folderWith = (program: string, files = {}): string => scratchFolder({ "a.rt": IMPORT + program, ...files });

describe("std/io under rt run", () => {
  it("gives the arguments, and after -- those with a dash", () => {
    const cwd = folderWith('print(string.join(arguments(), "|"))');
    assert.equal(rt(["run", "a.rt", "é b", "", "--monitor", "--", "--monitor"], { cwd }).stdout, "é b||--monitor\n");
  });

  it("gives each line of input, and then None", () => {
    const cwd = folderWith(
      'while match readLine() { Some(line) => { print(line ++ "."); true }, None => false } do ()',
    );
    assert.equal(rt(["run", "a.rt"], { cwd, input: "é\r\n\nlast" }).stdout, "é.\n.\nlast.\n");
  });

  it("creates, replaces and reads files", () => {
    const cwd = folderWith(writing("made", '"né"') + writing("old") + reading("made") + reading("old"), {
      old: "longer",
    });
    assert.equal(rt(["run", "a.rt"], { cwd }).stdout, "done\ndone\nné\nnew\n");
    assert.deepEqual(readdirSync(cwd), ["a.rt", "made", "old"]);
  });

  it("reads UTF-16 and drops a byte-order mark, but does not guess at other bytes", () => {
    const files = { wide: Buffer.from("\ufeffé", "utf16le"), marked: "\ufeffa", latin: Buffer.from("é", "latin1") };
    const cwd = folderWith(Object.keys(files).map(reading).join(""), files);
    assert.match(rt(["run", "a.rt"], { cwd }).stdout, /^é\na\ncannot read "latin": the byte 0xE9 is not UTF-8/);
  });

  it("says why a file cannot be read or written, and the run goes on", () => {
    const cwd = folderWith(reading("gone") + reading(".") + writing("no/where") + writing("."));
    assert.deepEqual(rt(["run", "a.rt"], { cwd }).stdout.split("\n"), [
      'cannot read "gone": no such file or folder',
      'cannot read ".": it is a folder, not a file',
      'cannot write "no/where": no such file or folder',
      'cannot write ".": it is a folder, not a file',
      "",
    ]);
  });

  it("lets the word count take its file from the command line", () => {
    const cwd = scratchFolder({ "poem.txt": "Row, row,\r\nrow your boat\r\nboat" });
    const { stdout } = rt(["run", "--monitor", join(ROOT, "examples", "word-count.rt"), "poem.txt"], { cwd });
    assert.equal(stdout, "row: 3\nboat: 2\nyour: 1\n");
  });
});

posixOnly("std/io on unusual files", () => {
  it("a short write loses no old text, and leaves no part of a new file", () => {
    const long = 'string.repeat("x", 5000)';
    const cwd = folderWith(writing("old", long) + writing("made", long), { old: "precious" });
    const { stdout } = shell("ulimit -f 1; rt run a.rt", { cwd });
    assert.match(stdout, /^(cannot write "(old|made)": the limit on a file's size is reached\n){2}$/);
    assert.deepEqual([readFileSync(join(cwd, "old"), "utf8"), readdirSync(cwd)], ["precious", ["a.rt", "old"]]);
  });

  it("a read-only file stays as it is, and a link is written through", () => {
    const script = "echo old >kept; chmod 444 kept; echo old >real; ln -s real link; rt run a.rt; cat kept real";
    const { stdout } = shell(script, { cwd: folderWith(writing("kept") + writing("link")), user: ORDINARY_USER });
    assert.equal(stdout, 'cannot write "kept": permission denied\ndone\nold\nnew');
  });

  for (const script of ["rt run a.rt", "cat | rt run a.rt | cat", "rt run a.rt >out; cat out"]) {
    it(`standard input and output can be named: ${script}`, () => {
      const cwd = folderWith(reading("/dev/stdin") + writing("/dev/stdout"));
      assert.equal(shell(script, { cwd, input: "text" }).stdout, "text\nnewdone\n");
    });
  }
});

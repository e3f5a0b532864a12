import assert from "node:assert/strict";
import { Project } from "../harness";

function refuse() {
  throw new Error("it is locked");
}

function projectOn(host) {
  const project = new Project({}, host);
  project.enter('import "std/io"');
  return project;
}

describe("std/io", () => {
  it("reads what it wrote", () => {
    const files = new Map();
    const project = projectOn({
      readFile: (path) => files.get(path),
      writeFile: (path, text) => files.set(path, text),
    });
    assert.equal(project.enter('Pair(io.writeFile("f", "text"), io.readFile("f"))'), 'Pair(Ok(()), Ok("text"))');
  });

  it("gives the host's reason as an error", () => {
    const project = projectOn({ readFile: refuse, writeFile: refuse });
    assert.equal(project.enter('io.readFile("f")'), 'Err("cannot read \\"f\\": it is locked")');
    assert.equal(
      project.enter('match io.writeFile("f", "") { Err(why) => why }'),
      '"cannot write \\"f\\": it is locked"',
    );
  });

  it("tells an empty line from the end of the input", () => {
    const lines = ["a", ""];
    assert.equal(
      projectOn({ readLine: () => lines.shift() }).enter("io.readLine() :: io.readLine() :: io.readLine() :: nil"),
      'Some("a") :: Some("") :: None :: nil',
    );
  });

  it("fails with a position if the input cannot be read", () => {
    const { kind, message, at } = projectOn({ readLine: refuse }).failureOf("io.readLine()");
    assert.deepEqual([kind, message, at], ["error", "cannot read a line: it is locked", "io.readLine()"]);
  });

  it("gives the arguments", () =>
    assert.equal(projectOn({ arguments: ["a", "b"] }).enter("io.arguments()"), '"a" :: "b" :: nil'));
});

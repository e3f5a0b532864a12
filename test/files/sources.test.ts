import assert from "node:assert/strict";
import { linkSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { sourcesUnder, walk } from "../../server/src/files/sources";
import { rt, scratchFolder } from "../support/command";

const fail = (path, error) => assert.fail(`${path}: ${error}`);
const found = (folder) => sourcesUnder(folder, fail).map((path) => relative(folder, path));

describe("searching a folder", () => {
  it("passes over links that lead to no file, and finds what lies beside them", () => {
    const folder = scratchFolder({ "a.rt": "", "z.rt": "gone" });
    const links = {
      "loop.rt": "loop.rt",
      "p.rt": "q.rt",
      "q.rt": "p.rt",
      "no.rt": "x",
      "in.rt": "a.rt/x",
      "up.rt": ".",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name));
    assert.deepEqual(found(folder), ["a.rt", "z.rt"]);
    const { status, stdout, stderr } = rt(["check", "."], { cwd: folder });
    assert.deepEqual([status, stderr], [1, ""]);
    assert.match(stdout, /Checked 2 files: 1 error/);
    assert.match(rt(["check", "loop.rt"], { cwd: folder }).stderr, /loop\.rt: its links go round in a loop/);
  });

  it("names an entry that it cannot look at, and goes on", () => {
    const folder = scratchFolder({ "z.rt": "" });
    symlinkSync("x".repeat(300), join(folder, "long.rt"));
    const unreadable = [];
    assert.deepEqual(
      sourcesUnder(folder, (path) => unreadable.push(path)),
      [join(folder, "z.rt")],
    );
    assert.deepEqual(unreadable, [join(folder, "long.rt")]);
  });

  it("leaves out what macOS and Emacs keep beside a file", () => {
    const folder = scratchFolder({
      "a.rt": "",
      "._a.rt": "\0\x05\x16\x07",
      ".#a.rt": "lock",
      ".b.rt": "",
      "_c.rt": "",
    });
    assert.deepEqual(found(folder), [".b.rt", "_c.rt", "a.rt"]);
  });

  it("gives a file once, by its own name rather than a link's", () => {
    const folder = scratchFolder({ "b.rt": "", "c.rt": "" });
    symlinkSync("b.rt", join(folder, "a.rt"));
    linkSync(join(folder, "c.rt"), join(folder, "d.rt"));
    symlinkSync(join(scratchFolder({ "far.rt": "" }), "far.rt"), join(folder, "e.rt"));
    assert.deepEqual(found(folder), ["b.rt", "c.rt", "e.rt"]);
  });

  it("can pause at each folder, before it is read", () => {
    const folder = scratchFolder();
    for (const name of ["a", "b"]) mkdirSync(join(folder, name));
    const steps = walk(folder, fail);
    for (let count = 0; count < 3; count++) assert.deepEqual(steps.next(), { value: undefined, done: false });
    writeFileSync(join(folder, "b", "late.rt"), "");
    assert.deepEqual([...steps], [join(folder, "b", "late.rt")]);
  });
});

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

  it("says which name it changed, and what it could not write", () => {
    const input = "def id[A](x: A) = x\ndef f(arena: Int) = id(ref arena)\nextern let arena: Int\nid(ref 0)\n";
    const { status, stdout, stderr } = rt(["annotate", "a.rt"], { cwd: scratchFolder({ "a.rt": input }) });
    assert.deepEqual(
      [status, stdout.split("\n").slice(1, 4)],
      [
        0,
        [
          "def f(arena_1: Int) = { let arena1 = arena(); id[Ref[Int]^arena1](ref arena_1) }",
          "extern let arena: Int",
          "id(ref 0)",
        ],
      ],
    );
    assert.match(stderr, /a\.rt:2:7: `arena` is renamed to `arena_1`, /);
    assert.match(stderr, /a\.rt:4:1: this annotation stays inferred, as it needs something that has no name here\n$/);
  });

  it("annotates around an error, and reports it", () => {
    const { status, stdout, stderr } = rt(["annotate", "-"], { input: "def id[A](x: A) = x\ngone\nid(1)\n" });
    assert.deepEqual([status, stdout], [1, "def id[A](x: A) = x\ngone\nid[Int](1)\n"]);
    assert.match(stderr, /unbound-name/);
  });

  it("says which statement it cannot format", () => {
    const { status, stdout, stderr } = rt(["fmt", "-"], { input: "let a=1\nlet b=2; 1 +* f\n          (3)\n" });
    assert.deepEqual([status, stdout], [1, "let a = 1\nlet b=2; 1 +* f\n          (3)\n"]);
    assert.match(stderr, /:2:1: this statement is left as it is, as formatting would change its meaning\n$/);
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
    assert.match(broken.stderr, /what does not parse is left as it is\n$/);
  });
});

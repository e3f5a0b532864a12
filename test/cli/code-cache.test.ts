import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, shell } from "../support/command";

describe("the code cache", () => {
  let folder, file, expected;
  const check = (before = "") =>
    shell(`export XDG_CACHE_HOME="$PWD/cache"; ${before} rt check --types -`, {
      cwd: folder,
      input: "let a = ref 0\npar(fun () => a := 1)(fun () => a := 2)",
    });
  beforeEach(() => {
    folder = scratchFolder();
    file = join(folder, "cache", "rt", "check.v8");
    expected ??= check("export NODE_DISABLE_COMPILE_CACHE=1;");
  });

  it("is written by the first run, and taken by the second", () => {
    assert.match(expected.stdout, /error\[separation\]/);
    assert.ok(!existsSync(file));
    assert.deepEqual(check(), expected);
    const { ino } = statSync(file);
    assert.deepEqual(check(), expected);
    assert.equal(statSync(file).ino, ino);
  });

  it("is taken after a long check, too, which sets a flag of V8", () => {
    writeFileSync(join(folder, "long.rt"), "let a = 1\n".repeat(6_000));
    assert.equal(
      shell('XDG_CACHE_HOME="$PWD/cache"; export XDG_CACHE_HOME; rt check long.rt', { cwd: folder }).status,
      0,
    );
    const { ino } = statSync(file);
    assert.deepEqual(check(), expected);
    assert.equal(statSync(file).ino, ino);
  });

  it("is replaced if it is another build's, damaged, or cut short", () => {
    check();
    const damages = [
      (bytes) => bytes.fill("0", 0, 8),
      (bytes) => bytes.fill(0xff, 5_000, 9_000),
      (bytes) => bytes.subarray(0, 20_001),
      (bytes) => bytes.subarray(0, 128),
      () => "",
    ];
    for (const damage of damages) {
      writeFileSync(file, damage(readFileSync(file)));
      const { ino } = statSync(file);
      assert.deepEqual(check(), expected);
      assert.notEqual(statSync(file).ino, ino);
    }
  });

  it("makes no home folder, and gives up where no folder can be made", () => {
    const home = "unset XDG_CACHE_HOME LOCALAPPDATA; export HOME=";
    assert.deepEqual(check(`${home}"$PWD/gone";`), expected);
    assert.deepEqual(readdirSync(folder), []);
    assert.deepEqual(check(`${home}/proc;`), expected);
    assert.deepEqual(check(`${home}"$PWD";`), expected);
    assert.ok(existsSync(join(folder, ".cache", "rt", "check.v8")));
  });

  it("changes nothing if it cannot be written, and leaves no part of a file", () => {
    assert.deepEqual(check("ulimit -f 8;"), expected);
    assert.deepEqual(readdirSync(join(file, "..")), []);
    mkdirSync(file);
    assert.deepEqual(check(), expected);
    assert.deepEqual(check("export XDG_CACHE_HOME=/dev/null;"), expected);
  });
});

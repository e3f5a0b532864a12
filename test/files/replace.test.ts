import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { mock } from "node:test";
import { DamagedFileError, replaceContents } from "../../server/src/files/replace";
import { ORDINARY_USER, posixOnly, scratchFolder, shell } from "../support/command";

const textOf = (folder, name) => fs.readFileSync(join(folder, name), "utf8");

function folderWith(text, names) {
  const folder = scratchFolder({ [names[0]]: text });
  for (const name of names.slice(1)) fs.linkSync(join(folder, names[0]), join(folder, name));
  return folder;
}

posixOnly("replacing a file's contents", () => {
  afterEach(() => mock.restoreAll());

  for (const names of [["a.rt"], ["a.rt", "link.rt"]]) {
    describe(names.length > 1 ? "with a hard link" : "with one name", () => {
      // The limit is 4,096 bytes.
      for (const [which, text] of Object.entries({
        "both texts": "let a=1\n".repeat(2_000),
        "the new text": "let a=1\n".repeat(500),
      })) {
        it(`stays whole when a size limit is below ${which}`, () => {
          const cwd = folderWith(text, names);
          assert.deepEqual(shell("ulimit -f 8; rt fmt a.rt", { cwd }), {
            status: 2,
            stdout: "",
            stderr: "rt: a.rt: the limit on a file's size is reached; the file is unchanged\n",
          });
          assert.deepEqual([textOf(cwd, "a.rt"), fs.readdirSync(cwd)], [text, names]);
        });
      }

      for (const text of ["a text that is longer than the old", "short"]) {
        it(`keeps its mode, owner and links when it becomes "${text}"`, () => {
          const folder = folderWith("the old text", names);
          const path = join(folder, "a.rt");
          fs.chmodSync(path, 0o664);
          if (ORDINARY_USER.uid) fs.chownSync(path, ORDINARY_USER.uid, ORDINARY_USER.gid);
          fs.symlinkSync("a.rt", join(folder, "soft.rt"));
          const identity = () => ["mode", "uid", "gid", "nlink"].map((key) => fs.statSync(path)[key]);
          const before = identity();
          replaceContents(join(folder, "soft.rt"), Buffer.from(text));
          assert.deepEqual([identity(), fs.readlinkSync(join(folder, "soft.rt"))], [before, "a.rt"]);
          assert.deepEqual(fs.readdirSync(folder), [...names, "soft.rt"]);
          for (const name of names) assert.equal(textOf(folder, name), text);
        });
      }

      for (const lasting of [false, true]) {
        it(`loses nothing, whichever of its short writes fails ${lasting ? "with all after it" : "alone"}`, () => {
          const [old, text] = ["the old text", "THE NEW AND LONGER TEXT"];
          const { writeSync } = fs;
          for (let failing = 0; ; failing++) {
            const folder = folderWith(old, names);
            let calls = 0;
            mock.method(fs, "writeSync", (descriptor, bytes, offset, length, position) => {
              const call = calls++;
              if (lasting ? call >= failing : call === failing) throw Object.assign(new Error(), { code: "ENOSPC" });
              return writeSync(descriptor, bytes, offset, Math.min(length, 5), position);
            });
            try {
              replaceContents(join(folder, "a.rt"), Buffer.from(text));
            } catch (error) {
              if (lasting && error instanceof DamagedFileError)
                assert.equal(fs.readFileSync(/kept in (.*)/.exec(error.message)[1], "utf8"), old);
              else
                assert.deepEqual([error.code, textOf(folder, "a.rt"), fs.readdirSync(folder)], ["ENOSPC", old, names]);
              continue;
            } finally {
              mock.restoreAll();
            }
            assert.deepEqual([textOf(folder, "a.rt"), failing >= 5], [text, true]);
            return;
          }
        });
      }
    });
  }

  it("leaves a read-only file alone", () => {
    const { stdout, stderr } = shell("echo 1+1 >a.rt; chmod 444 a.rt; rt fmt a.rt; echo $?; cat a.rt", {
      user: ORDINARY_USER,
    });
    assert.deepEqual([stdout, stderr], ["2\n1+1\n", "rt: a.rt: permission denied; the file is unchanged\n"]);
  });

  it("rewrites a file in a read-only folder", () => {
    const script = "echo 1+1 >a.rt; chmod 555 .; rt fmt a.rt; echo $?; chmod 755 .; cat a.rt";
    assert.equal(shell(script, { user: ORDINARY_USER }).stdout, "0\n1 + 1\n");
  });

  it("does not take over another user's file", () => {
    const cwd = scratchFolder({ "a.rt": "1+1\n" });
    fs.chmodSync(join(cwd, "a.rt"), 0o666);
    assert.equal(shell("rt fmt a.rt; ls -A; cat a.rt", { cwd, user: ORDINARY_USER }).stdout, "a.rt\n1 + 1\n");
    assert.equal(fs.statSync(join(cwd, "a.rt")).uid, process.getuid());
  });

  it("does not put a file in the place of a pipe", () => {
    const { stdout, stderr } = shell("mkfifo a.rt; echo 1+1 >a.rt & rt fmt a.rt; echo $?; test -p a.rt && echo pipe");
    assert.equal(stdout, "2\npipe\n");
    assert.match(stderr, /only an ordinary file/);
  });
});

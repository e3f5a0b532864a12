import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { posixOnly, rt, scratchFolder, shell } from "../support/command";

describe("files as people save them", () => {
  const CLEAN =
    'def größe() =\n    let cell = ref "é😀"\n    fun () => cell\nlet a = größe()\npar(fun () => a() := "")(fun () => a() := "")\n';
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const forms = {
    "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
    CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    "lone CR": (text) => Buffer.from(text.replaceAll("\n", "\r")),
    "UTF-16LE": (text) => utf16(`\ufeff${text}`),
    "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
    "UTF-16LE with no mark": utf16,
    "UTF-16BE with no mark": (text) => utf16(text).swap16(),
    "decomposed accents": (text) => Buffer.from(text.normalize("NFD")),
  };
  const spacings = {
    tabs: (text) => text.replace("    let", "\tlet"),
    "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
    "no final newline": (text) => text.trimEnd(),
  };
  const outcome = (content) => {
    const [{ diagnostics, types }] = JSON.parse(
      rt(["check", "--types", "--format", "json", "-"], { input: content }).stdout,
    ).files;
    return [diagnostics.map(({ message, range }) => [message, range]), types.map(({ name, type }) => [name, type])];
  };

  for (const [name, save] of Object.entries({ ...forms, ...spacings })) {
    it(`${name}: the same result`, () => assert.deepEqual(outcome(save(CLEAN)), outcome(CLEAN)));
  }

  for (const [name, save] of Object.entries(forms)) {
    it(`${name}: kept by formatting`, () => {
      const cwd = scratchFolder({ "a.rt": save(CLEAN) });
      assert.equal(rt(["fmt", "a.rt"], { cwd }).status, 0);
      assert.deepEqual(readFileSync(join(cwd, "a.rt")), save(CLEAN.replaceAll("    ", "  ")));
    });
  }

  it("an empty file is fine", () => assert.deepEqual(outcome(""), [[], []]));

  it("a legacy code page is named as the cause, and the file is not rewritten", () => {
    const bytes = Buffer.from('1\nlet s="caf\xe9"', "latin1");
    const cwd = scratchFolder({ "a.rt": bytes });
    const { status, stderr } = rt(["fmt", "a.rt"], { cwd });
    assert.deepEqual([status, readFileSync(join(cwd, "a.rt"))], [2, bytes]);
    assert.match(stderr, /a\.rt:2:11: the byte 0xE9 is not UTF-8.*code page.*save it as UTF-8/);
    assert.match(
      JSON.parse(rt(["check", "--format", "json", "a.rt"], { cwd }).stdout).files[0].diagnostics[0].message,
      /code page/,
    );
  });
});

posixOnly("standard input", () => {
  it("is read to its end when it is non-blocking and slow", () => {
    // Node makes a pipe non-blocking when it opens it as a stream. The second half comes once a read has found nothing.
    const cwd = scratchFolder({
      "nonblocking.cjs": `
        const fs = require("node:fs");
        const { readSync } = fs;
        process.stdin;
        fs.readSync = (...args) => {
          try { return readSync(...args); } catch (error) { fs.writeFileSync("starved", ""); throw error; }
        };`,
    });
    const writer = "printf 'print(show(4'; until [ -e starved ]; do sleep 0.05; done; echo '2))'";
    assert.deepEqual(shell(`{ ${writer}; } | "$NODE" -r ./nonblocking.cjs "$RT" run -`, { cwd }), {
      status: 0,
      stdout: "42\n",
      stderr: "",
    });
  });
});

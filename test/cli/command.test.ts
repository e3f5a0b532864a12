import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/cases";
import { rt, scratchFolder } from "../support/command";

const RACE = "let cell = ref 0\npar(fun () => cell := 1)(fun () => cell := 2)\n";

describe("the rt command", () => {
  it("has help and a version", () => {
    assert.match(rt(["--help"]).stdout, /rt check \[--types\]/);
    assert.match(rt(["run", "--help"]).stdout, /--monitor/);
    assert.equal(
      rt(["--version"]).stdout,
      `rt ${JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version}\n`,
    );
  });

  for (const [args, message] of [
    [[], /Usage/],
    [["chek"], /no command "chek"/],
    [["check"], /needs a file/],
    [["check", "--typs", "a.rt"], /no option --typs/],
    [["check", "--format", "xml", "a.rt"], /text or json/],
    [["check", "--format"], /--format/],
    [["check", "gone.rt"], /gone\.rt: no such file/],
    [["run", "a.rt", "b.rt"], /too many/],
    [["run", "."], /is a folder/],
    [["explain", "oops"], /the codes are syntax/],
  ]) {
    it(`exits with 2 for: rt ${args.join(" ")}`, () => {
      const { status, stdout, stderr } = rt(args);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });
  }

  it("checks files, folders and standard input, and goes on past a file that it cannot read", () => {
    const cwd = scratchFolder({ "good.rt": "{ let idle = 1 }", "bad.RT": RACE, "notes.txt": "(" });
    assert.equal(rt(["check", "good.rt"], { cwd }).status, 0);
    const { status, stdout } = rt(["check", "gone.rt", "."], { cwd });
    assert.equal(status, 2);
    assert.match(stdout, /--> bad\.RT:2:26\n.*Checked 2 files: 1 error and 1 warning/s);
    assert.match(rt(["check", "--types", "-"], { input: "let c = ref 0" }).stdout, /^<stdin>:1:1: c : Ref\[Int\]\^◆\n/);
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

  it("colours only when asked or on a terminal, and never passes on the program's control characters", () => {
    assert.ok(!rt(["check", "-"], { input: '"\x1b[2J" + 1' }).stdout.includes("\x1b"));
    assert.ok(rt(["check", "-"], { input: RACE, env: { FORCE_COLOR: "1" } }).stdout.includes("\x1b[31m"));
  });

  it("puts its marks under the right characters after wide ones", () => {
    assert.match(rt(["check", "-"], { input: '"😀日" ++ gone' }).stdout, /<stdin>:1:9\n.*\n.*\n {2}\| {11}\^{4}\n/);
  });

  it("runs a program against real files", () => {
    const cwd = scratchFolder({
      "log.txt": "old ",
      "a.rt": 'print(withFile("log.txt")(fun f => { write(f)("né"); read(f) }))',
    });
    assert.deepEqual(rt(["run", "a.rt"], { cwd }), { status: 0, stdout: "old né\n", stderr: "" });
    assert.equal(readFileSync(join(cwd, "log.txt"), "utf8"), "old né");
  });

  it("runs a rejected program only if told to, and then the monitor catches it", () => {
    const input = `print("started")\n${RACE}`;
    assert.deepEqual(
      [rt(["run", "-"], { input }), rt(["run", "--unchecked", "-"], { input })].map(({ status, stdout }) => [
        status,
        stdout,
      ]),
      [
        [1, ""],
        [0, "started\n"],
      ],
    );
    const { status, stderr } = rt(["run", "--unchecked", "--monitor", "-"], { input });
    assert.equal(status, 3);
    assert.match(stderr, /right side writes it here.*<stdin>:3:36.*was made here.*left side writes it here/s);
  });

  it("exits with 3 and a code frame on a failure at run time", () => {
    const { status, stderr } = rt(["run", "-"], { input: '1\nwithFile("no/such/file")(fun _ => 1)' });
    assert.equal(status, 3);
    assert.match(stderr, /cannot open "no\/such\/file": no such file or folder\n --> <stdin>:2:1\n.*2 \| withFile/s);
  });

  it("has a REPL that keeps bindings, takes several lines, and survives errors", () => {
    const input =
      'let c = ref 1\ndef add(n: Int) =\n  c := !c + n\n  !c\nadd(2)\ngone\nlet c = 1 / 0\n(1 +\n2)\n-1\nPair(c, "s" :: nil)\n';
    const { status, stdout } = rt(["repl"], { input });
    assert.equal(status, 0);
    assert.deepEqual(
      stdout.split("\n").filter((line) => !/^[ \d]+(\||-->)|^$/.test(line)),
      [
        "c = ref 1 : Ref[Int]^◆",
        "add = <function> : (Int -> Int)^c",
        "3 : Int",
        "error[unbound-name]: there is no variable named `gone` here",
        "error[run-time]: division by zero",
        "3 : Int",
        "-1 : Int",
        'Pair(ref 3, "s" :: nil) : Pair[Ref[Int]^c, List[String]]^c',
      ],
    );
  });

  it("annotates", () => {
    assert.equal(
      rt(["annotate", "-"], { input: 'withFile("a")(fun f => read(f)) // note\r\n' }).stdout,
      'withFile[String]("a")(fun f => read(f)) // note\r\n',
    );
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
  });
});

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

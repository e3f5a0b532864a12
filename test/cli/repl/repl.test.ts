import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { RT } from "../../support/client";
import { posixOnly, rt, scratchFolder } from "../../support/command";

const replies = (input, files = {}) => rt(["repl"], { input, cwd: scratchFolder(files) }).stdout;

const running = [];

/** A process that is answered as it goes. `hear` waits for a text, and gives all that came up to its end. */
function converse(command, args, cwd = scratchFolder()) {
  const env = { ...process.env, NODE: process.execPath, RT, FORCE_COLOR: "0", TERM: "xterm", SHELL: "/bin/sh" };
  const child = spawn(command, args, { cwd, env });
  running.push(child);
  const exited = new Promise((resolve) => child.on("close", resolve));
  let heard = "";
  let wake;
  child.stdout.setEncoding("utf8").on("data", (text) => {
    heard += text;
    wake?.(true);
  });
  async function hear(text) {
    while (!heard.includes(text)) {
      const goesOn = await Promise.race([new Promise((resolve) => (wake = resolve)), exited.then(() => false)]);
      assert.ok(goesOn, `it ended without "${text}", after: ${heard}`);
    }
    const before = heard.slice(0, heard.indexOf(text) + text.length);
    heard = heard.slice(before.length);
    return before;
  }
  return { child, exited, hear, say: (text) => child.stdin.write(text) };
}

describe("rt repl", () => {
  it("shows each name that a pattern or a group binds", () => {
    const input =
      ":type let Pair(x, y) = Pair(1, true)\nlet Apart(l, { n }) = Apart(ref 1, { n: 2 })\ndef f(): Int = g(); and def g(): Int = !l\n";
    assert.deepEqual(replies(input).trim().split("\n"), [
      "x : Int",
      "y : Bool",
      "l = ref 1 : Ref[Int]^◆",
      "n = 2 : Int",
      "f = <function> : (Unit -> Int)^l",
      "g = <function> : (Unit -> Int)^l",
    ]);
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
});

describe("rt repl, with piped input", () => {
  for (const [input, output] of [
    ['par(fun () => print("a"))\n  (fun () => print("b"))\n', "a\nb\n() : Unit\n"],
    ["if false then 1\nelse 2\n3", "2 : Int\n3 : Int\n"],
    ["if false then\n  1\n\n// or\n\n\nelse\n  2\n", "2 : Int\n"],
    ["10\n  - 3\n+ 1\n-1\n", "8 : Int\n-1 : Int\n"],
    ["1\r\n:: nil\r\n", "1 :: nil : List[Int]\n"],
    ["(1\n: Int)\n/*\n:quit\n*/ 2\n:quit\n3\n", "1 : Int\n2 : Int\n"],
    ["1; def f() =\n  let x = 2\n\n  x\nf()\n", "1 : Int\nf = <function> : Unit -> Int\n2 : Int\n"],
  ]) {
    it(`reads ${JSON.stringify(input)} as a file would be read`, () => assert.equal(replies(input), output));
  }

  it("does not cut a statement where one read of the input ends", () => {
    const statement = `if false then 1\n// ${"-".repeat(30_000)}\nelse 2\n`;
    assert.equal(replies(statement.repeat(10)), "2 : Int\n".repeat(10));
  });

  it("has :help, and names the commands after a wrong one", () => {
    assert.match(replies(":help\n"), /:type.*:load.*:quit/s);
    assert.match(replies("1\n:hlep\n:type\n:load\n"), /^1 : Int\n.*no command :hlep.*\n:type needs.*\n:load needs/);
  });

  it(":type runs nothing and binds nothing", () => {
    assert.equal(
      replies('let x = 1\n:type print("no")\n:t let x =\n  ref 0\nx\n'),
      "x = 1 : Int\nUnit\nRef[Int]^◆\n1 : Int\n",
    );
  });

  it(":load keeps a file's bindings, and shows a later failure in that file", () => {
    const files = { "my lib.rt": 'print("hi")\ndef inverse(n: Int) =\n  1 / n // last' };
    assert.match(
      replies('0\n:load "my lib.rt"\n  inverse(1)\ninverse(0)\n', files),
      /^0 : Int\nhi\nLoaded 2 statements from my lib.rt.\n1 : Int\n.*division by zero\n --> my lib.rt:3:3\n/,
    );
  });

  it(":load runs nothing of a file with an error, and keeps what came before a failure", () => {
    const files = { "bad.rt": 'let a = "s"\nprint(a)\ngone', "fails.rt": "let a = true\nlet b = 1 / 0\nlet a = 3" };
    assert.match(replies("let a = 1\n:load bad.rt\na", files), /^a = 1 : Int\nerror.*bad.rt:3:1.*loaded.\n1 : Int\n$/s);
    assert.match(replies(":load fails.rt\na", files), /fails.rt:2:9.*Loaded 1 of 3 statements.*\ntrue : Bool\n$/s);
    assert.equal(replies(":load gone.rt\n1"), "Cannot load gone.rt: no such file or folder\n1 : Int\n");
  });
});

posixOnly("rt repl, in conversation", () => {
  afterEach(() => running.splice(0).forEach((child) => child.kill()));

  it("answers while its pipe stays open, and closes the files of an interrupted entry", async () => {
    const { child, exited, hear, say } = converse(process.execPath, [RT, "repl"]);
    const openFiles = () => (process.platform === "linux" ? readdirSync(`/proc/${child.pid}/fd`) : []);
    say("let x = 1\n");
    await hear("x = 1 : Int\n");
    const before = openFiles();
    say('let x = withFile("log")(fun _ => { print("looping"); while true do () })\nx + 1\n');
    await hear("looping\n");
    child.kill("SIGINT");
    assert.equal(await hear("Int\n"), "Interrupted.\n2 : Int\n");
    assert.deepEqual(openFiles(), before);
    child.stdin.end();
    assert.equal(await exited, 0);
  });

  // util-linux's `script` gives the command a terminal.
  (process.platform === "linux" ? describe : describe.skip)("on a terminal", () => {
    // Node 24 throws if a closed reader prompts; this makes every version do so.
    const STRICT_READER = `
      const { prototype } = require("node:readline").Interface;
      const { prompt } = prototype;
      prototype.prompt = function (...args) {
        if (this.closed) throw new Error("readline was closed");
        return prompt.apply(this, args);
      };`;

    async function start() {
      const args = ["-qec", 'exec "$NODE" -r ./strict.cjs "$RT" repl', "/dev/null"];
      const terminal = converse("script", args, scratchFolder({ "strict.cjs": STRICT_READER }));
      await terminal.hear("rt> ");
      return terminal;
    }

    it("Ctrl+C stops a loop, or drops an entry, and keeps the session", async () => {
      const { hear, say } = await start();
      say("let c = ref 0\r{ c := 7; print(show(6 * 7)); while true do () }\r");
      await hear("42");
      say("\x03");
      await hear("Interrupted.");
      await hear("rt> ");
      say("(1 +\r");
      await hear("... ");
      say("half\x03");
      await hear("rt> ");
      say("!c\r");
      assert.doesNotMatch(await hear("7 : Int"), /error/);
    });

    it("holds a pasted statement while its last line is unfinished", async () => {
      const { hear, say } = await start();
      say("if false then 1\relse 2");
      await hear("else 2");
      say("0\r");
      assert.doesNotMatch(await hear("20 : Int"), /error/);
    });

    it("gives readLine the next line that is typed, and Ctrl+C stops its wait", async () => {
      const { hear, say } = await start();
      const ask = "{ print(show(6 * 7)); io.readLine() }\r";
      say(`import "std/io"\r${ask}`);
      await hear("42");
      say("an answer\r");
      await hear('Some("an answer")');
      say(ask);
      await hear("42");
      say("\x03");
      await hear("Interrupted.");
    });

    it("runs input that arrives with its end", async () => {
      const { exited, hear, say } = await start();
      say("1 + 1\r2 + 2\r\x04");
      await hear("4 : Int");
      assert.equal(await exited, 0);
    });
  });
});

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rt, scratchFolder } from "../../support/command";

const LIBRARY = {
  "counter.rt": 'print("starts")\nlet count = ref 0\nexport def next() = { count := !count + 1; !count }\n',
  "user.rt": 'import "./counter"\nimport "../near" { one }\ndef twice() = counter.next() + counter.next() * one\n',
  "bad.rt": 'print("bad runs")\nexport let n: Int = "one"\n',
  "fails.rt": 'import "./counter"\nexport let n = 1 / (counter.next() - 1)\n',
};

function replies(...lines: string[]): string {
  const cwd = scratchFolder({ "near.rt": "export let one = 1\n" });
  mkdirSync(join(cwd, "lib"));
  for (const [name, text] of Object.entries(LIBRARY)) writeFileSync(join(cwd, "lib", name), text);
  const { stdout, stderr } = rt(["repl"], { cwd, input: `${lines.join("\n")}\n` });
  assert.equal(stderr, "");
  return stdout.replaceAll("lib\\", "lib/");
}

const IO = 'import "std/io"';
const saving = (path: string, text: string): string => `io.writeFile("${path}", ${JSON.stringify(text)})`;
const SAVED = "Ok(()) : Result[Unit, String]\n";

describe("imports in rt repl", () => {
  it("come from the working folder and the standard modules, with no warning that they are unused", () => {
    assert.equal(
      replies('import "./near" { one }', 'import "std/list"', "list.range(one, 3)"),
      "1 :: 2 :: nil : List[Int]\n",
    );
  });

  it("of a loaded file come from its folder, and a module runs once, however it is reached", () => {
    assert.equal(
      replies(":load lib/user.rt", "twice()", 'import "./lib/counter.rt" as again', "again.next()"),
      "starts\nLoaded 3 statements from lib/user.rt.\n3 : Int\n3 : Int\n",
    );
  });

  it("show a route through the session, a loaded file and a module", () => {
    const output = replies(":load lib/user.rt", "both(twice)(fun () => counter.next())");
    assert.match(output, /error\[separation\].*--> <repl>:.*::: lib\/user.rt:3:.*::: lib\/counter.rt:/s);
  });

  it("are dropped if the file has an error, and can be tried again once it is mended", () => {
    const again = ['import "./lib/bad"', "bad.n"];
    const output = replies(IO, ...again, saving("lib/bad.rt", "export let n = 7"), ...again);
    assert.match(output, /^error\[type-mismatch\].*lib\/bad.rt:2:21.*error\[unbound-name\].*\n7 : Int\n$/s);
    assert.doesNotMatch(output, /^bad runs/m);
  });

  it("are dropped if the file fails as it runs, and what it imports does not start again", () => {
    const again = ['import "./lib/fails"', "fails.n"];
    assert.match(replies(...again, ...again), /^starts\n.*zero\n --> lib\/fails.rt:2:.*unbound-name.*\n1 : Int\n$/s);
  });

  it("find a file that was missing at first", () => {
    const output = replies(IO, 'import "./late"', saving("late.rt", "export let n = 7"), 'import "./late"', "late.n");
    assert.match(output, /^error\[import\].*no such file.*\n7 : Int\n$/s);
  });

  it("keep the text that has run, and say so if the file has changed", () => {
    const near = ['import "./near"', "near.one + 1"];
    assert.equal(
      replies(IO, near[0], saving("near.rt", 'export let one = "one"'), near[1], ...near),
      `${SAVED}2 : Int\nnear.rt has changed since it ran here, and the session keeps its old text.\n2 : Int\n`,
    );
  });

  it("run nothing under :type", () => assert.doesNotMatch(replies(':type import "./lib/counter"', "1"), /starts/));

  it("give readLine no part of a piped session", () => {
    const filler = `// ${"x".repeat(200_000)}`;
    assert.equal(replies(IO, "io.readLine()", "1", filler, "2"), "None : Option[String]\n1 : Int\n2 : Int\n");
  });
});

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { rt, scratchFolder } from "../support/command";

const FILES: Record<string, string> = {
  "lib/counter.rt": "let count = ref 0\nexport def bump() = count := !count + 1\nexport def tenth(n: Int) = 10 / n\n",
  "lib/left.rt": 'import "./counter"\nexport def work() = counter.bump()\n',
  "lib/right.rt": 'import "./counter.rt"\nexport def work() = counter.bump()\n',
  "race.rt": 'import "./lib/left"\nimport "./lib/right"\npar(left.work)(right.work)\n',
  "bad.rt": 'print("bad runs")\nexport let n: Int = "one"\n',
  "middle.rt": 'import "./bad"\nexport let n = bad.n\n',
  "top.rt": 'import "./bad"\nimport "./middle"\nprint("top runs")\nPair(bad.n, middle.n)\n',
};

function inProject(args: string[], main = ""): ReturnType<typeof rt> {
  const cwd = scratchFolder();
  for (const [path, text] of Object.entries({ ...FILES, "main.rt": main })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const { status, stdout, stderr } = rt(args, { cwd, input: main });
  return { status, stdout: stdout.replaceAll("lib\\", "lib/"), stderr: stderr.replaceAll("lib\\", "lib/") };
}

const placesIn = (output: string): string[] => [...output.matchAll(/(?:-->|:::) (.*)/g)].map(([, place]) => place);

describe("an error in an imported file", () => {
  for (const paths of [["top.rt"], ["top.rt", "middle.rt", "bad.rt"], ["bad.rt", "top.rt"]]) {
    it(`is reported once, in that file, by rt check ${paths.join(" ")}`, () => {
      const { status, stdout } = inProject(["check", ...paths]);
      assert.deepEqual([status, placesIn(stdout)], [1, ["bad.rt:2:21"]]);
      assert.match(stdout, /Checked 3 files: 1 error\./);
    });
  }

  it("gives that file an entry in JSON", () => {
    const { files } = JSON.parse(inProject(["check", "--format", "json", "top.rt"]).stdout);
    assert.deepEqual(
      files.map(({ path, diagnostics }) => `${path} ${diagnostics.length}`),
      ["top.rt 0", "bad.rt 1"],
    );
  });

  it("keeps every file from running, unless the run is unchecked", () => {
    const { status, stdout, stderr } = inProject(["run", "top.rt"]);
    assert.deepEqual([status, stdout, placesIn(stderr)], [1, "", ["bad.rt:2:21"]]);
    assert.equal(inProject(["run", "--unchecked", "top.rt"]).stdout, "bad runs\ntop runs\n");
  });

  it("fails rt annotate too", () => {
    const { status, stdout, stderr } = inProject(["annotate", "top.rt"]);
    assert.deepEqual([status, stdout, placesIn(stderr)], [1, FILES["top.rt"], ["bad.rt:2:21"]]);
  });
});

describe("a route through several files", () => {
  it("has a frame for each in the terminal", () => {
    const files = placesIn(inProject(["check", "race.rt"]).stdout).map((place) => place.replace(/:.*/, ""));
    assert.deepEqual(files.toSorted(), ["lib/counter.rt", "lib/left.rt", "lib/right.rt", "race.rt"]);
  });

  it("names each other file in JSON, with a range in that file", () => {
    const [{ related }] = JSON.parse(inProject(["check", "--format", "json", "race.rt"]).stdout).files[0].diagnostics;
    const marked = related.map(
      ({ path, range: { start, end } }) =>
        `${path} ${FILES[path ?? "race.rt"].split("\n")[start.line].slice(start.character, end.character)}`,
    );
    for (const expected of ["undefined par", "lib/counter.rt count"]) assert.ok(marked.includes(expected), marked);
  });
});

describe("a failure at run time", () => {
  const failure = (main: string): string[] => {
    const { status, stderr } = inProject(["run", "--unchecked", "--monitor", "main.rt"], main);
    assert.equal(status, 3, stderr);
    return [...placesIn(stderr), ...[...stderr.matchAll(/^ *(\d+) \|/gm)].map(([, line]) => line)];
  };
  const ARRAY = 'import "std/array"\nimport "std/list"\nlet a = array.make(2, 0)\n';

  it("in an imported file is shown there", () => {
    assert.deepEqual(failure('import "./lib/counter"\ncounter.tenth(0)'), ["lib/counter.rt:3:28", "3"]);
    assert.deepEqual(failure(FILES["race.rt"]), ["lib/counter.rt:2:30", "main.rt:3:1", "1", "2", "3"]);
  });

  it("in a standard module is shown at the program's call", () => {
    assert.deepEqual(failure(`${ARRAY}array.swap(a, 0, 2)`), ["main.rt:4:1", "4"]);
    assert.deepEqual(failure(`${ARRAY}list.reverse(1)`), ["main.rt:4:1", "4"]);
    assert.deepEqual(failure(`${ARRAY}list.map(2 :: nil, array.get(a))`), ["main.rt:4:1", "4"]);
    assert.deepEqual(failure(`${ARRAY}list.each(2 :: nil, fun n =>\n  array.swap(a, 0, n))`), ["main.rt:5:3", "5"]);
  });

  it("is not shown at a call that has returned, however deep that went", () => {
    const deep = "def deep(n: Int): Int = if n == 0 then list.length(nil) else deep(n - 1)\n";
    const race = "par(fun () =>\n  array.set(a, 1, 1))(fun () =>\n  array.each(a, fun _ =>\n    deep(500)))";
    assert.deepEqual(failure(ARRAY + deep + race), ["main.rt:7:3", "3", "5", "6", "7"]);
  });
});

describe("a file with imports", () => {
  it("on standard input imports from the working folder", () => {
    const main = 'import "./lib/counter"\nprint(show(counter.tenth(5)))';
    assert.deepEqual(inProject(["run", "-"], main), { status: 0, stdout: "2\n", stderr: "" });
  });

  it("is formatted without a look at them", () => {
    const { status, stdout } = inProject(
      ["fmt", "-"],
      'import  "./gone"{a,b as c}\nimport "./bad"  as  d\nexport  let e=d.n',
    );
    assert.deepEqual([status, stdout], [0, 'import "./gone" { a, b as c }\nimport "./bad" as d\nexport let e = d.n\n']);
  });

  it("is annotated with names as it can say them, and the result checks", () => {
    const imports = 'import "./lib/counter"\nimport "std/int"\nimport "std/list"\nimport "std/map" as maps\n';
    const main = `${imports}list.reverse(counter.bump :: nil)\nlist.length(maps.insert(maps.empty(int.compare), 1, 2) :: nil)\n`;
    const { status, stdout, stderr } = inProject(["annotate", "main.rt"], main);
    assert.deepEqual([status, stderr], [0, ""]);
    assert.match(
      stdout,
      /reverse\[\(Unit -> Unit\)\^counter\.bump\]\(counter\.bump :: nil\).*length\[maps\.Map\[Int, Int\]\]/s,
    );
    assert.equal(inProject(["check", "main.rt"], stdout).status, 0);
  });
});

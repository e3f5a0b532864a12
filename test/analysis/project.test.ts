import assert from "node:assert/strict";
import { programOf } from "../../server/src/analysis/program";
import { check } from "../../server/src/api";
import { reportDiagnostics, reportTypes } from "../../server/src/features/report";
import { documentIn, openIn, problemsOf, projectOf } from "../support/files";
import { rounds } from "../support/mutations";
import { execute } from "../support/programs";
import { Random } from "../support/random";

const STACK = `let pushes = ref 0
export let size = ref 0
export data Stack = Empty | Push(top: Int, rest: Stack)
export type Cell = Ref[Int]
export def push(stack: Stack, n: Int) = { pushes := !pushes + 1; Push(n, stack) }
export def counter() = pushes
export data Maybe[A] = No | Yes(A)
`;
const withStack = (main) => documentIn({ "main.rt": main, "stack.rt": STACK });

describe("imports", () => {
  for (const [name, main, problems] of [
    [
      "a prefix serves values, types, patterns and qualifiers",
      `import "./stack"\ndef f(s: stack.Stack, c: stack.Cell^stack.size) = match stack.push(s, !c) { stack.Empty => 0, stack.Push(n, _) => n }\nf(stack.Empty, stack.size)`,
      [],
    ],
    [
      "a constant is instantiated through a prefix",
      'import "stack.rt"\nif true then stack.No else stack.Yes(1)\nstack.No[Int]',
      [],
    ],
    ["a data type brings its constructors", 'import "./stack" { Stack as S }\nlet s: S = Push(1, Empty)', []],
    [
      "a name that is only a type leaves the value of that name",
      'let Cell = 1\nimport "./stack" { Cell }\n(ref Cell : Cell)',
      [],
    ],
    ["a value shadows a prefix", 'import "./stack"\nlet stack = { push: stack.size, }\nstack.push := 1', []],
    [
      "a variable is one by whatever way it is reached",
      'import "./stack" { size as n }\nimport "./stack" as s\npar(fun () => n := 1)(fun () => s.size := 1)',
      ["main:3 separation"],
    ],
    [
      "what is not exported cannot be named",
      'import "./stack"\nstack.pushes\n(1 : stack.Gone)',
      ["main:2 unbound-name", "main:3 unbound-name"],
    ],
    [
      "the later of two things with one name counts, as it does in a run",
      'import "./stack" { counter as n, size as n, size }\npar(fun () => n := 1)(fun () => size := 1)',
      ["main:1 unused", "main:2 separation"],
    ],
    [
      "so does a constructor that comes with a type",
      'import "./stack" { size as Empty, Stack }\nEmpty := 1',
      ["main:1 unused", "main:2 type-mismatch"],
    ],
    ["a module is no value", 'import "./stack"\nprint(stack)', ["main:2 unbound-name"]],
    [
      "a missing file is one mistake",
      'import "./gone"\ndef f(x: gone.T^gone.q) = match gone.g(x) { gone.C(y) => y }',
      ["main:1 import"],
    ],
    ["a missing name is one mistake", 'import "./stack" { pop }\npop(1)', ["main:1 import"]],
    ["so is a pattern that stops at the dot", 'import "./stack"\nmatch 1 { stack. => 1 }', ["main:2 syntax"]],
    ["a path is relative", 'import "/stack"', ["main:1 import"]],
    [
      "an unused one is a warning",
      'import "./stack" { push, Stack, Cell }\nimport "std/io"\nimport "./stack" as _\npush(Empty, 1)',
      ["main:1 unused", "main:2 unused"],
    ],
  ]) {
    it(name, () => assert.deepEqual(problemsOf(withStack(main)), problems));
  }

  it("print a name as the file can say it, or else with its own file's name", () => {
    const types = (main) => reportTypes(withStack(main)).map(({ type }) => type);
    assert.deepEqual(types('import "./stack" as s\ns.size\ns.Empty\ns.counter()'), [
      "Ref[Int]^s.size",
      "s.Stack",
      "Ref[Int]^stack.pushes",
    ]);
    assert.deepEqual(types('import "./stack" { size as n, push, Empty }\nn\npush(Empty, 1)'), [
      "Ref[Int]^n",
      "stack.Stack",
    ]);
  });

  it("in a cycle are each an error, whichever file is asked first", () => {
    const files = {
      "a.rt": 'import "./b"\nexport let x = b.y',
      "b.rt": 'import "./a"\nexport let y = a.x',
      "main.rt": 'import "./a"\na.x',
    };
    const [{ message }] = reportDiagnostics(documentIn(files, "b.rt"));
    assert.match(message, /b → a → b/);
    assert.deepEqual(
      [problemsOf(documentIn(files)), problemsOf(documentIn(files, "a.rt"))],
      [["a:1 import"], ["a:1 import"]],
    );
  });

  it("run before the file that has them, each once", () => {
    const files = {
      "main.rt": 'print("main")\nimport "./a" as _\nimport "./sub/../b" as _',
      "a.rt": 'import "./b" as _\nprint("a")',
      "b.rt": 'print("b")',
    };
    assert.deepEqual(execute(documentIn(files)).output, ["b", "a", "main"]);
  });

  it("are each checked once, in a chain of 3,000 and in 200 files that each import 20", () => {
    for (const [count, width] of [
      [3_000, 1],
      [200, 20],
    ]) {
      const files = { "f0.rt": "let c = ref 0\nexport def f() = c := 1" };
      for (let index = 1; index < count; index++) {
        const earlier = Array.from({ length: Math.min(width, index) }, (_, back) => `f${index - 1 - back}`);
        files[`f${index}.rt`] =
          `${earlier.map((name) => `import "./${name}"\n`).join("")}export def f() = { ${earlier.map((name) => `${name}.f()`).join("; ")} }`;
      }
      const main = documentIn(files, `f${count - 1}.rt`);
      assert.deepEqual(problemsOf(main), []);
      const program = programOf(main);
      assert.equal(program.length, count);
      assert.ok(program.every(({ work, items }) => work.checked === items.length));
    }
  });
});

describe("the API", () => {
  it("takes a path and other files, and names the file of what lies elsewhere", () => {
    const files = { "lib/a.rt": 'let c = ref 0\nexport def f() = c := 1\n1 + ""' };
    const result = check('import "../lib/a"\npar(a.f)(a.f)', { path: "app/main.rt", readFile: (path) => files[path] });
    assert.deepEqual(
      result.imports.map(({ path, diagnostics }) => [path, diagnostics[0].code]),
      [["lib/a.rt", "type-mismatch"]],
    );
    const through = check('import "./lib/a"\npar(a.f)(fun () => a.g())', {
      readFile: (path) => files[path]?.replace("def f() = c := 1", "def g() = c := 1\nexport def f() = g()"),
    });
    assert.deepEqual(new Set(through.diagnostics[0].related.map(({ path }) => path)), new Set([undefined, "lib/a.rt"]));
  });

  it("stays as it was without them", () => {
    assert.deepEqual(["1", "2"].map(check).map(Object.keys), [
      ["diagnostics", "types"],
      ["diagnostics", "types"],
    ]);
    assert.throws(() => check("1", { readFile: {} }), TypeError);
  });
});

describe("an edit in one file", () => {
  const MAIN = 'import "./stack"\nimport "./stack" { size }\nlet s = stack.push(stack.Empty, 1)\nsize := 1\nlet n = 1';
  for (const [name, from, to, checked] of [
    ["checks nothing elsewhere if the exports stay", "+ 1", "+ 2", 0],
    ["nor if a new name is exported", "export type", "export let more = 1\nexport type", 0],
    ["checks only what uses a name that has changed", "n: Int) = {", "n: Int) = { size := 0;", 1],
    ["and the import that has it in braces", "size = ref 0", 'size = ref ""', 2],
  ]) {
    it(name, () => {
      const files = { "main.rt": MAIN, "stack.rt": STACK };
      const project = projectOf(files);
      const main = openIn(project, files, "main.rt").finish();
      const before = main.work.checked;
      openIn(project, files, "stack.rt").update(STACK.replace(from, to));
      assert.equal(main.finish().work.checked - before, checked);
    });
  }

  it("gives, with files made and removed at random, what a fresh check gives", () => {
    const names = ["a", "b", "c", "d"];
    for (let seed = 0; seed < rounds(40); seed++) {
      const random = new Random(seed);
      const [file, value] = [() => random.pick(names), () => random.pick(["x", "y", "z"])];
      const use = () => (random.chance(0.5) ? `${file()}.${value()}` : value());
      const line = (own) => {
        const later = () =>
          random.chance(0.9) ? random.pick(names.slice(Math.min(names.indexOf(own) + 1, 3))) : file();
        return random.pick([
          () => `import "./${later()}"`,
          () => `import "./${later()}"`,
          () => `import "./${later()}" { ${value()}, T }`,
          () =>
            `${random.pick(["export ", "export ", ""])}let ${value()} = ${random.pick(["ref 0", "ref 0", "1", use(), "A"])}`,
          () => `export data T = A${random.pick(["", " | B"])}`,
          () => `export let Apart(${random.pick(["x, y", "y, z"])}) = Apart(ref 0, ${random.pick(["ref 0", use()])})`,
          () => `par(fun () => ${use()} := 1)(fun () => ${use()} := 1)`,
          () => `match ${use()} { A => 1 }`,
        ])();
      };
      const lines = Object.fromEntries(names.map((name) => [name, Array.from({ length: 7 }, () => line(name))]));
      const files = Object.fromEntries(names.map((name) => [`${name}.rt`, lines[name].join("\n")]));
      const project = projectOf(files);
      const open = { "a.rt": openIn(project, files, "a.rt"), "c.rt": openIn(project, files, "c.rt") };
      for (let step = 0; step < 30; step++) {
        const name = file();
        const path = `${name}.rt`;
        lines[name].splice(
          random.below(lines[name].length + 1),
          random.below(2),
          ...(random.chance(0.7) ? [line(name)] : []),
        );
        files[path] = open[path] || random.chance(0.85) ? lines[name].join("\n") : undefined;
        if (open[path]) open[path].update(files[path]);
        else project.refresh([path]);
        for (const asked of Object.keys(open).filter(() => random.chance(0.6))) {
          // Some edits come while a file is half checked.
          if (random.chance(0.3)) open[asked].itemBefore(random.below(100));
          else {
            const answers = (main) =>
              programOf(main).map((each) => [each.file.path, reportDiagnostics(each), reportTypes(each)]);
            assert.deepEqual(answers(open[asked]), answers(documentIn(files, asked)), `seed ${seed}, step ${step}`);
          }
        }
      }
    }
  });
});

import assert from "node:assert/strict";
import { itFails, itGives, Project } from "./harness";

const FILES = {
  "./counter": `print("counter")
let count = ref 0
export def tick() = { count := !count + 1; !count }
export def share(n: Int) = 10 / n
export data Light = Off | On(level: Int)
export type Count = Int
export let Pair(low, high) = Pair(1, 9)
export def ping(n: Int): Int = if n == 0 then 0 else pong(n - 1)
and def pong(n: Int): Int = 1 + ping(n)
let low = 100
export extern let length: String -> Int`,
  "./left": 'import "./counter" { tick }\nlet count = 7\nexport def work() = tick() + count',
  "./right": 'import "./counter"\nexport def work() = counter.tick()\nexport let light = counter.On(3)',
  "./nosy": "export def peek() = secret",
  "./broken": 'print("broken")\nexport let x = 1 / 0',
  "./hen": 'import "./egg"',
  "./egg": 'import "./hen"',
};

describe("modules", () => {
  itGives(
    [
      ['import "./left"\nimport "./right" as other\nPair(left.work(), other.work())', "Pair(8, 2)"],
      ['import "./counter" { low, high as top, pong, Count }\nlow + top + pong(2)', "13"],
      [
        'import "./right"\nimport "./counter" { Light }\nmatch right.light { Off => On(0), On(n) => On(n + 1) }',
        "On(4)",
      ],
      ['import "./counter"\nmatch counter.On(1) { counter.Off => 0, counter.On(n) => n }', "1"],
      ['import "./counter" { On as Lit }\nmatch Lit(1) { Lit(n) => n }', "1"],
      ['import "./counter"\ndef f() = counter.high\nlet counter = { high: 2 }\nf() + counter.high', "11"],
      ['let counter = { high: 2 }\nimport "./counter"\ncounter.high', "9"],
      ['import "./counter"\n(fun (counter: { high: Int }) => fun () => counter.high)({ high: 2 })()', "2"],
    ],
    "",
    FILES,
  );

  itFails(
    [
      ['import "./counter"\ncounter.count', "stuck", /`counter` does not export `count`/, "count"],
      ['import "./counter"\ncounter.print', "stuck", /does not export `print`/, "print"],
      ['import "./counter" { count }', "stuck", /does not export `count`/, "count"],
      ['import "./left" { tick }', "stuck", /does not export `tick`/, "tick"],
      ['import "./counter"\nlet c = counter', "stuck", /is a module/, "counter"],
      ['import "./counter" { tick }\nOff', "stuck", /no variable named `Off`/, "Off"],
      ['import "./nosy"\nlet secret = 1\nnosy.peek()', "stuck", /no variable named `secret`/, "secret"],
      ['import "./nowhere"', "stuck", /no module/, '"./nowhere"'],
      ['import "./hen"', "stuck", /has not run yet/, '"./egg"'],
      ['import "./counter"\ncounter.length("a")', "error", /declared `extern`/, "length"],
    ],
    "",
    FILES,
  );

  it("runs each once, however late and however often it is imported", () => {
    const project = new Project(FILES);
    const entries = ['print("first")', 'import "./left"\nleft.work()', 'import "./right"\nright.work()'];
    assert.deepEqual(
      entries.map((entry) => project.enter(entry)),
      ["()", "8", "2"],
    );
    assert.deepEqual(project.output, ["first", "counter"]);
  });

  it("places a failure in its own file", () => {
    const { file, at } = new Project(FILES).failureOf('import "./counter"\ncounter.share(0)');
    assert.deepEqual([file, at], ["./counter", "10 / n"]);
  });

  it("tries a module that failed again", () => {
    const project = new Project(FILES);
    const files = [1, 2].map(() => project.failureOf('import "./broken"').file);
    assert.deepEqual(
      [files, project.output],
      [
        ["./broken", "./broken"],
        ["broken", "broken"],
      ],
    );
  });
});

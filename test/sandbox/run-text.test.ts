import assert from "node:assert/strict";
import { MemoryHost } from "../../server/src/sandbox/memory-host";
import { runText } from "../../server/src/sandbox/run-text";

function run(text, files, unchecked = false) {
  const request = { uri: "memory:/app/main.rt", text, unchecked, colored: false, arguments: [], input: "" };
  const printed = [];
  const given = { ...request, files: Object.entries(files) };
  return { ...runText(given, new MemoryHost(given, (line) => printed.push(line))), printed };
}

describe("a run in the sandbox", () => {
  const COUNTER =
    'print("once")\nlet n = ref 0\nexport def next() = { n := !n + 1; !n }\nexport def by(d: Int) = 1 / d';

  it("follows imports, and runs a file once by whatever path", () => {
    const { status, printed } = run(
      'import "./counter"\nimport "../lib/user"\nimport "std/list"\ncounter.next()\nprint(show(list.length(user.go() :: nil) + counter.next()))',
      { "./counter.rt": COUNTER, "../lib/user.rt": 'import "../app/counter"\nexport def go() = counter.next()' },
    );
    assert.deepEqual([status, printed], ["finished", ["once", "4"]]);
  });

  it("reports an error or a failure in the file that has it", () => {
    const rejected = run('import "./bad" as _', { "bad.rt": '1 + ""' });
    assert.equal(rejected.status, "rejected");
    assert.match(rejected.report, /--> bad\.rt:1/);
    const failed = run('import "./counter"\ncounter.by(0)', { "counter.rt": COUNTER });
    assert.match(failed.report, /--> counter\.rt:4/);
    assert.deepEqual([failed.marks[0].uri, failed.marks[0].range.start.line], ["memory:/app/counter.rt", 3]);
  });

  it("does not start, even unchecked, if an import fails", () => {
    const { status, printed } = run('print(1)\nimport "./gone"', {}, true);
    assert.deepEqual([status, printed], ["unlinked", []]);
  });
});

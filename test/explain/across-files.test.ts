import assert from "node:assert/strict";
import { Renderer } from "../../server/src/cli/render";
import { errorsOf } from "../../server/src/explain/diagnostics";
import { reportDiagnostics } from "../../server/src/features/report";
import { quickFixes } from "../../server/src/features/rewriting/code-actions";
import { applyEdits } from "../../server/src/features/rewriting/edits";
import { documentIn } from "../support/files";

describe("a route across files", () => {
  for (const [title, counter, use, state] of [
    [
      "a function that both call",
      "let total = ref 0\nexport def add() = total := 1",
      ["add()", "add()"],
      /not exported/,
    ],
    [
      "a variable that is not exported",
      "let total = ref 0\nexport def add() = total := 1\nexport def reset() = total := 0",
      ["add()", "reset()"],
      /not exported/,
    ],
    ["a variable that is exported", "export let total = ref 0", ["total := 1", "total := 2"], /use `counter`$/],
  ]) {
    it(`runs through both modules into the third, to ${title}`, () => {
      const files = {
        "main.rt": 'import "./a"\nimport "./b" { tick }\npar(a.bump)(fun () => tick())',
        "a.rt": `import "./counter"\nexport def bump() = counter.${use[0]}`,
        "b.rt": `import "./counter"\nexport def tick() = counter.${use[1]}`,
        "counter.rt": counter,
      };
      const document = documentIn(files);
      const [error] = errorsOf(document);
      assert.equal(error.headline, "both sides of `par` reach `counter.total`");
      const drawn = new Renderer("main.rt", files["main.rt"], false).render(error);
      assert.deepEqual(drawn.match(/(?<=::: )\w+/g).toSorted(), ["a", "b", "counter"]);
      const { related } = reportDiagnostics(document)[0];
      assert.deepEqual(new Set(related.map(({ path }) => path)), new Set([undefined, "a.rt", "b.rt", "counter.rt"]));
      assert.equal(related.at(-1).path, "counter.rt");
      assert.match(related.at(-1).message, state);
    });
  }
});

const STACK = `let pushes = ref 0
export let count = ref 0
export let heap = arena()
export let slot: Ref[Ref[Int]^heap] = ref (ref 0)
export def counter() = pushes
export data Stack = Empty | Push(top: Int, rest: Stack)
export data Two = Two(one: Ref[Int], other: Ref[Int])
data Secret = Secret(code: Int)
export def secret() = Secret(1)
`;

function fixed(text) {
  const document = documentIn({ "main.rt": text, "stack.rt": STACK });
  return quickFixes(document, errorsOf(document)[0].span).map(({ edits }) => applyEdits(text, edits));
}

describe("a fix in a file that imports", () => {
  const head = 'import "./stack" as s\nextern let todo: Nothing\nlet a = ref 0\n';
  for (const [text, part] of [
    ["def get(): Ref[Int]^∅ = s.count", "Ref[Int]^s.count ="],
    ["def pick(c: Ref[Int]^s.count) = 1\npick(a)", "^{s.count, a}"],
    ["let slot = ref a\nslot := s.count", "slot: Ref[Ref[Int]^{a, s.count}]"],
    ["def run(f: (Unit -> Unit)^◆) = { s.count := 1; f() }\nrun(fun () => s.count := 2)", "^{◆, s.count}"],
    ["s.slot := a", "let a: Ref[Int]^s.heap"],
    ["match s.Empty { s.Empty => 0 }", ", s.Push(_, _) => todo }"],
    ['import "./stack" { Push }\nmatch s.Empty { Push(n, _) => n }', ", s.Empty => todo }"],
    ["match s.Empty { Empty => 0, _ => 1 }", "{ s.Empty => 0"],
    ["s.Psh(1, s.Empty)", "s.Push(1"],
    ["def top(stack) = match stack { s.Push(n, _) => n, _ => 0 }", "(stack: s.Stack)"],
    ["let best = ref None\nbest := Some(s.Empty)", "best: Ref[Option[s.Stack]]"],
    ["match s.secret() {}", "  _ => todo\n"],
  ]) {
    it(`writes ${JSON.stringify(part)}`, () => {
      const [result] = fixed(head + text);
      assert.ok(result.includes(part), result);
      assert.deepEqual(errorsOf(documentIn({ "main.rt": result, "stack.rt": STACK })), []);
    });
  }

  for (const text of [
    "let slot = ref a\nslot := s.counter()",
    "let best = ref None\nbest := Some(s.secret())",
    "def reset(two: s.Two) = match two { s.Two(x, y) => par(fun () => x := 0)(fun () => y := 0) }",
  ]) {
    it(`is not offered if it needs what the other file keeps: ${JSON.stringify(text)}`, () => {
      assert.deepEqual(fixed(head + text), []);
      const [{ notes }] = errorsOf(documentIn({ "main.rt": head + text, "stack.rt": STACK }));
      assert.doesNotMatch(notes.join("\n"), /write .*(Secret|pushes)/);
    });
  }
});

describe("two types of one name, from two files", () => {
  it("are told apart in a pattern that does not fit", () => {
    const type = "export data T = A";
    const files = { "main.rt": 'import "./a"\nimport "./b"\nmatch a.A { b.A => 1 }', "a.rt": type, "b.rt": type };
    assert.equal(errorsOf(documentIn(files))[0].headline, "this pattern takes `b.T`, but the value is `a.T`");
  });
});

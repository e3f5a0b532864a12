import assert from "node:assert/strict";
import { Document } from "../../server/src/analysis/document";
import { Interpreter } from "../../server/src/runtime/interpreter";
import { showValue } from "../../server/src/runtime/show";
import { execute } from "../support/programs";
import { runInNewContext } from "node:vm";

function outputOf(text, options?) {
  const { output, failure } = execute(text, options);
  assert.equal(failure, undefined);
  return output;
}

const DEEP = "def deep(n: Int): Int = if n == 0 then 0 else 1 + deep(n - 1)\n";
const repeated = (count, write, separator) => Array.from({ length: count }, (_, index) => write(index)).join(separator);

describe("the machine", () => {
  it("allows a million calls in progress, and no more", () => {
    const { output, failure } = execute(`${DEEP}print(show(deep(999999)))\ndeep(1000000)`);
    assert.deepEqual(output, ["999999"]);
    assert.match(failure.message, /more than 1,000,000 calls/);
  });

  // A deep recursion suspends, and so does a native that calls functions.
  for (const suspending of ["(deep(200) - 200 + $1)", "fst(both(fun () => $1)(fun () => ()))"]) {
    for (const [text, expected] of [
      ["!c + { c := «5»; «1» } + !c", "7"],
      ["{ c := «2» * «3»; !c }", "6"],
      ["if «1» > 2 then 1 else if «2» > 1 && «0» == 0 then «7» else 3", "7"],
      ["{ while !c < «4» do c := !c + «1»; !c }", "4"],
      ["{ while !c < «4» do c := !c + 1; !c }", "4"],
      ["(«1» :: 2 :: «3» :: nil).fold(«4») { n, all => all * «10» + n }", "4321"],
      ["{ let a = «1»; let f = fun (b: Int) => a + «b»; let a = «10»; f(«a») }", "11"],
      ["{ def f(a: Int, b: Int, d: Int) = a * 100 + b * 10 + d; f(!c, { c := «2»; !c }, «3») }", "123"],
      ["tryCatch(fun can => «1» + throw(can)(show(«2»)))(fun _ => «8»)", "8"],
    ]) {
      const program = text.replace(/«(\w+)»/g, suspending);
      it(`goes on where it left off: ${program}`, () =>
        assert.deepEqual(outputOf(`${DEEP}let c = ref 1\nprint(show(${program}))`), [expected]));
    }
  }

  for (const [title, text] of [
    ["operators", repeated(20_000, () => "1", " + ")],
    ["statements", `{ let n = 0\n${repeated(20_000, () => "let n = n + 1", "\n")}\nn }`],
    ["branches", `${repeated(5_000, () => "if false then 0", " else ")} else 20000`],
    ["elements", `(${repeated(20_000, () => "1", " :: ")} :: nil).fold(0) { n, sum => n + sum }`],
  ]) {
    it(`runs a long chain of ${title}`, () =>
      assert.deepEqual(outputOf(`let total = ${text}\nprint(show(total))`), ["20000"]));
  }

  it("recurses through an expression that is nested deeply", () => {
    const body = `${"1 + (".repeat(200)}f(n - 1)${")".repeat(200)}`;
    assert.deepEqual(outputOf(`def f(n: Int): Int = if n == 0 then 0 else ${body}\nprint(show(f(500)))`), ["100000"]);
  });

  it("takes a function's arguments in any grouping", () => {
    const calls = ["f(1, 2, 3)", "g(2)(3)", "g[Int](2, 3)", "h(3)", "(if true then f else f)(1, 2)(3)"];
    const definitions = "def f(a: Int)[A](b: Int, c: Int) = a * 100 + b * 10 + c\nlet g = f(1)\nlet h = g(2)\n";
    assert.deepEqual(
      outputOf(definitions + calls.map((call) => `print(show(${call}))`).join("\n")),
      calls.map(() => "123"),
    );
  });

  it("runs a type abstraction before the argument that leaves its type out", () =>
    assert.deepEqual(outputOf('let f = fun [A] => fun [B] => { print("f"); fun (x: A) => x }\nf(print("x"))'), [
      "f",
      "x",
    ]));

  it("stops a loop and a recursion when their steps are spent", () => {
    for (const text of ["while true do ()", "def f(n: Int): Int = f(n)\nf(0)"])
      assert.match(execute(text, { steps: 1_000 }).failure.message, /more steps/);
  });

  it("can be used again after a run was cut off from outside", () => {
    const interpreter = new Interpreter({ print() {} }, { monitor: true });
    const [cell, deep, endless, after] = new Document(
      `let c = ref 0\n${DEEP}par(fun () => c := 1)(fun () => while true do deep(500))\n!c + deep(500)`,
    ).parsedItems();
    interpreter.run(cell);
    interpreter.run(deep);
    assert.throws(
      () => runInNewContext("run()", { run: () => interpreter.run(endless) }, { timeout: 500 }),
      /timed out/,
    );
    assert.equal(showValue(interpreter.run(after)), "501");
  });
});

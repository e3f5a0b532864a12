import assert from "node:assert/strict";
import { expectedOutput, programsIn } from "../support/cases";
import { execute } from "../support/programs";
import { failureOf } from "./failures";

describe("running", () => {
  for (const { name, text } of programsIn("test/conformance/run")) {
    it(name, () => {
      const { output, failure } = execute(text);
      assert.deepEqual([output, failure], [expectedOutput(text), undefined]);
    });
  }

  for (const [title, text, output] of [
    [
      "goes left to right, one argument at a time",
      'def say(s: String) = { print(s); 1 }\ndef f(x: Int) = { print("f"); fun (y: Int) => y }\nf(say("a"), say("b"))',
      ["a", "f", "b"],
    ],
    ["closes over the value that a name had", "let x = 1\ndef f() = x\nlet x = 2\nprint(show(f() + x))", ["3"]],
    [
      "gives each round of a fold its own variables",
      "let fs = (1 :: 2 :: nil).fold((nil : List[Unit -> Int])) { n, rest => (fun () => n) :: rest }\nfs.fold(()) { f, _ => print(show(f())) }",
      ["2", "1"],
    ],
    [
      "delays a type abstraction until it is applied",
      'let f = fun [A] => { print("now"); fun (x: A) => x }\nprint("first")\nf[Int]; f(1)',
      ["first", "now", "now"],
    ],
    [
      "recurses 100,000 deep, through par too",
      "def sum(n: Int): Int = if n == 0 then 0 else n + sum(n - 1)\ndef fork(n: Int): Unit = if n > 0 then par(fun () => fork(n - 1))(fun () => ())\nfork(100000); print(show(sum(100000)))",
      ["5000050000"],
    ],
    ["makes an arena, which does nothing", 'let a = arena()\nprint("made")', ["made"]],
    [
      "gives the results of `both` as a pair, left first",
      'let p = both(fun () => { print("l"); 1 })(fun () => { print("r"); 2 })\nprint(show(fst(p) * 10 + snd(p)))',
      ["l", "r", "12"],
    ],
    ["reads escapes", 'print("a\\tb\\u00e9\\"")', ['a\tbé"']],
    [
      "goes on after a throw in the middle of an expression",
      'print(show(1 + tryCatch(fun can => 10 + throw(can)("x"))(fun _ => 2)))',
      ["3"],
    ],
  ]) {
    it(title, () => assert.deepEqual(execute(text).output, output));
  }

  it("closes a file on a throw and on a failure", () => {
    for (const text of [
      'tryCatch(fun can => withFile("f")(fun _ => throw(can)("x")))(fun _ => ())',
      'withFile("f")(fun _ => 1 / 0)',
    ])
      assert.equal(execute(text).openFiles, 0);
  });

  for (const [text, kind, message, at] of [
    ["1 + 7 % 0", "error", /division by zero/, "7 % 0"],
    ["extern let port: Int\nport + 1", "error", /extern/, "port"],
    ["def f(n: Int): Int = 1 + f(n)\nf(0)", "error", /recursion/, "f(n)"],
    ['let s = ref "x"\nwhile true do s := !s ++ !s', "error", /too large/, "!s ++ !s"],
    ['1 + "s"', "stuck", /expected an `Int`/, '1 + "s"'],
  ]) {
    it(`fails with a position: ${text}`, () => {
      const failure = failureOf(text);
      assert.deepEqual([failure.kind, failure.at], [kind, at]);
      assert.match(failure.message, message);
    });
  }
});

import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { quickFixes } from "../../../server/src/features/rewriting/code-actions";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { codesOf, diagnose } from "../../support/cases";
import { execute } from "../../support/programs";

const TODO = "extern let todo: Nothing\n";
const LIGHT = "data Light = Red | Amber | Green\n";

const findings = (text) => diagnose(text).filter(({ code }) => code !== "unused");

function fixed(text) {
  return quickFixes(new Document(text), findings(text)[0].span).map(({ edits }) => applyEdits(text, edits));
}

/** Each row is a program, and what the first fixes make of it. Each is also tried with Windows line endings. */
function mends(title, rows, before = "") {
  describe(title, () => {
    for (const [text, ...expected] of rows) {
      it(JSON.stringify(text), () => {
        for (const newline of (before + text).includes("\n") ? ["\n", "\r\n"] : ["\n"]) {
          const whole = (part) => (before + part).replaceAll("\n", newline);
          const results = fixed(whole(text));
          assert.deepEqual(results.slice(0, Math.max(1, expected.length)), expected.map(whole));
          for (const result of results) assert.deepEqual(findings(result), []);
        }
      });
    }
  });
}

describe("quick fixes for records and data", () => {
  mends(
    "add the missing arms in the layout of the others",
    [
      [
        "match Red { Red => 1 }",
        "match Red { Red => 1, Amber => todo, Green => todo }",
        "match Red { Red => 1, _ => todo }",
      ],
      ["match Red { Red => 1, Amber => 2, }", "match Red { Red => 1, Amber => 2, Green => todo, }"],
      ["match Red {\n\tRed => 1 // stop\n}", "match Red {\n\tRed => 1 // stop\n\tAmber => todo\n\tGreen => todo\n}"],
      ...[
        ["{\n  _ if true => 1 /* a\n  b */‸\n}", "\n  _ => todo"],
        ["{\n  _ if true => 1 /* a */‸ }", "\n  _ => todo"],
        ["{\n  _ if true => 1 /* a */ // b‸\n  // c\n}", "\n  _ => todo"],
        ["{\n  _ if true => 1 /* a */,‸\n}", "\n  _ => todo,"],
        ["{ _ if true => 1 /* a */‸ }", ", _ => todo"],
        ["{ _ if true => 1, /* a */‸ }", " _ => todo,"],
      ].map(([arms, added]) => ["", added].map((text) => `match 1 ${arms.replace("‸", text)}`)),
      ["match Red {\n  Red => 1,\n}", "match Red {\n  Red => 1,\n  Amber => todo,\n  Green => todo,\n}"],
      [
        "match Red {\n  Red => 1,\n  Amber => 2 // wait\n}",
        "match Red {\n  Red => 1,\n  Amber => 2, // wait\n  Green => todo\n}",
      ],
      ["match Red {\n  Red => 1\n  Amber => 2 }", "match Red {\n  Red => 1\n  Amber => 2\n  Green => todo }"],
      [
        "match Red {\n  Red =>\n    let n = 1\n    n\n}",
        "match Red {\n  Red =>\n    let n = 1\n    n\n  Amber => todo\n  Green => todo\n}",
      ],
      [
        "match Red { Red => 1, Amber =>\n  let n = 1\n  n\n}",
        "match Red { Red => 1, Amber =>\n  let n = 1\n  n, Green => todo\n}",
      ],
      ["match true {\n}", "match true {\n  true => todo\n  false => todo\n}"],
      ["match true { // next\n\n}", "match true { // next\n  true => todo\n  false => todo\n}"],
      ["def f() =\n  match true { }", "def f() =\n  match true {\n    true => todo\n    false => todo\n  }"],
      [
        "match Pair(true, 1 :: nil) { Pair(true, _) => 1, Pair(_, nil) => 2 }",
        "match Pair(true, 1 :: nil) { Pair(true, _) => 1, Pair(_, nil) => 2, Pair(false, _ :: _) => todo }",
      ],
      [
        "match { on: true, n: 1 } { { on: true } => 1 }",
        "match { on: true, n: 1 } { { on: true } => 1, { on: false } => todo }",
      ],
      [
        "let Amber = 1\nmatch Red { Red => 1, Green => 2 }",
        "let Amber = 1\nmatch Red { Red => 1, Green => 2, _ => todo }",
      ],
    ],
    TODO + LIGHT,
  );

  mends("declare the placeholder above the statement's comment, under a free name", [
    ["// Says.\nmatch true { true => 1 }", `${TODO}// Says.\nmatch true { true => 1, false => todo }`],
    [
      "let todo = 1\nmatch true { true => todo }",
      "let todo = 1\nextern let todo2: Nothing\nmatch true { true => todo, false => todo2 }",
    ],
  ]);

  it("add 499 arms", () => {
    const names = Array.from({ length: 500 }, (_, index) => `C${index}`);
    const [result] = fixed(`data Many = ${names.join(" | ")}\nmatch C0 {\n  C0 => 1\n}`);
    assert.equal(result.match(/=> todo/g).length, 499);
    assert.deepEqual(codesOf(result), []);
  });

  it("add an arm that stops a run only if it is taken", () => {
    const run = (light) => execute(fixed(`${LIGHT}print(match ${light} { Red => "stop" })`)[0]);
    assert.deepEqual(run("Red").output, ["stop"]);
    assert.deepEqual(run("Green").output, []);
    assert.match(run("Green").failure.message, /`todo` is declared `extern`/);
  });

  mends(
    "remove an arm that no value gets to",
    [
      ["match Red { _ => 1, Red => 2 }", "match Red { _ => 1 }"],
      ["match Red { Red => 1, Red => 2, _ => 3 }", "match Red { Red => 1, _ => 3 }"],
      ["match Red {\n  _ => 1 // any\n  Red => 2 // stop\n}", "match Red {\n  _ => 1 // any\n}"],
      ["match Red {\n  Red => 1,\n  Red =>\n    2,\n  _ => 3\n}", "match Red {\n  Red => 1,\n  _ => 3\n}"],
      [
        "match Red {\n  Red => 1\n  Red => 2 /* a */, Amber => 3 /* b */\n  _ => 4\n}",
        "match Red {\n  Red => 1\n  Amber => 3 /* b */\n  _ => 4\n}",
      ],
      ["match Red {\n  _ => 1,\n  Red => 2 }", "match Red {\n  _ => 1 }"],
      ["match Red {\n    _ => 1\n  , Red => 2\n}", "match Red {\n    _ => 1\n}"],
      ["match Red { red => 1, _ => 2 }", "match Red { Red => 1, _ => 2 }", "match Red { red => 1 }"],
    ],
    LIGHT,
  );

  mends("join or move what is declared below", [
    ["def f(): Int = g()\ndef g(): Int = f()", "def f(): Int = g()\nand def g(): Int = f()"],
    ["def f(): Int = g()\nexport def g(): Int = f()", "export def f(): Int = g()\nand def g(): Int = f()"],
    [
      "def f(n: Int) = g(n) + 1\n\nlet k = 1\n\n// Back.\ndef g(n: Int) = f(n)\nk",
      "def f(n: Int): Int = g(n) + 1\n// Back.\nand def g(n: Int): Int = f(n)\n\nlet k = 1\nk",
    ],
    ["data A = A(B)\ndata B = End | B(A)", "data A = A(B)\nand data B = End | B(A)"],
    [
      "// First.\ndef f(): Int = g()\n\n// Second.\ndef g(): Int =\n  1\nf()",
      "// Second.\ndef g(): Int =\n  1\n\n// First.\ndef f(): Int = g()\nf()",
      "// First.\ndef f(): Int = g()\n\n// Second.\nand def g(): Int =\n  1\nf()",
    ],
    ["def h() =\n  let n = g()\n  def g() = 1\n  n", "def h() =\n  def g() = 1\n  let n = g()\n  n"],
    ['def f() = n\nlet n = { print("now"); 1 }'],
    [
      "def a(): Int = b()\ndef b(): Int = c()\nlet k = 1\nexport def c(): Int = a()",
      "export def a(): Int = b()\nand def b(): Int = c()\nand def c(): Int = a()\nlet k = 1",
    ],
    [
      "{\n  def a(): Int = c()\n  def b(): Int = a()\n  def c(): Int = b()\n  c()\n}",
      "{\n  def a(): Int = c()\n  and def b(): Int = a()\n  and def c(): Int = b()\n  c()\n}",
    ],
  ]);

  mends("move nothing if a name would then mean something else", [
    ["let k = 1\ndef a(): Int = b() + k\nlet k = 2\ndef b(): Int = k"],
    ["{\n  let k = 1\n  def a(): Int = b() + k\n  let k = 2\n  def b(): Int = k + a()\n}"],
    ['def a(): String = b()\ndef show(n: Int) = "mine"\ndef b(): String = show(1)'],
    ["def a(): Int = b()\ndef b(): Int = 1\ndef b(): Int = 2\nb()"],
    ["def a(): Int = b()\nshow(1)\ndef b(): Int = 1\nand def show(n: Int): String = show(n)"],
    ["def a(s: Status): Int = 1\nOk(1)\ndata Status = Ok(Int) | Failed"],
  ]);

  mends("keep each comment, and keep it with its code", [
    [
      "/* A. */\ndef a() = b()\n/* B,\n   and more. */\ndef b() = 1",
      "/* B,\n   and more. */\ndef b() = 1\n/* A. */\ndef a() = b()",
    ],
    ["/* F. */\ndef f() = match 1 { 0 => 1 }", `${TODO}/* F. */\ndef f() = match 1 { 0 => 1, _ => todo }`],
    [
      "let p: { a: Int, b: Int } = {\n  a: 1 // one\n}",
      `${TODO}let p: { a: Int, b: Int } = {\n  a: 1 // one\n  b: todo\n}`,
    ],
    ["// P.\nlet p = ref (ref 1)", "let cell = ref 1\n// P.\nlet p = ref cell"],
    [
      "data B = B(Int, Int)\nlet B(\n  w // width\n) = B(1, 2)",
      "data B = B(Int, Int)\nlet B(\n  w, _ // width\n) = B(1, 2)",
    ],
    ["let p = ref (\n  // why\n  ref 1\n)"],
    ["match 1 { _ => 0, /* keep */ 1 => 1 }"],
  ]);

  mends("rebind no name in a pattern", [
    [
      "let sise = 9\nmatch { size: 1 } { { sise } => sise }",
      "let sise = 9\nmatch { size: 1 } { { size: sise } => sise }",
    ],
    ["let size = 9\nlet { sise } = { size: 1 }\nsize", "let size = 9\nlet { size: sise } = { size: 1 }\nsize"],
    [
      "let none = Some(2)\nmatch Some(1) { none => none, _ => None }",
      "let none = Some(2)\nmatch Some(1) { none => none }",
    ],
    [
      "data P = P(é: Ref[Int], b: Ref[Int]^◆)\ndef f(p: P) =\n  par(fun () => { let é = 5; p.é := é })(fun () => p.b := 2)",
      "data P = P(é: Ref[Int], b: Ref[Int]^◆)\ndef f(p: P) =\n  let P(é2, b) = p\n  par(fun () => { let é = 5; é2 := é })(fun () => b := 2)",
    ],
  ]);

  mends("mend a field", [
    ["let colour = 1\n({ color, } : { color: Int })", "let colour = 1\n({ color: colour, } : { color: Int })"],
    ["let { sise } = { size: 1 }\nsise", "let { size: sise } = { size: 1 }\nsise"],
    ["let sise = 1\n({ sise, } : { size: Int })", "let sise = 1\n({ size: sise, } : { size: Int })"],
    ["let p: { x: Int, y: Int } = {\n  x: 1,\n}", `${TODO}let p: { x: Int, y: Int } = {\n  x: 1,\n  y: todo,\n}`],
    ["let p = ref { x: 1, }\n!p.x", "let p = ref { x: 1, }\n(!p).x"],
  ]);

  const tasks = "match two { Two(a, b) => par(fun () => a := 0)(fun () => b := 0) }";
  mends("mark a field as apart, if every call of its constructor allows that", [
    [
      `data Two[A] = Two(a: A, b: A)\nlet two = Two(ref 0, ref 1)\n${tasks}`,
      `data Two[A] = Two(a: A, b: A^◆)\nlet two = Two(ref 0, ref 1)\n${tasks}`,
    ],
    ["", "^◆"].map(
      (mark) =>
        `data T = T(a: Ref[Int], b: Ref[Int]${mark}, c: Ref[Int]${mark})\ndef f(t: T) = match t { T(a, b, c) => par(fun () => a := 0)(fun () => b := !c) }`,
    ),
    [`data Two = Two(a: Ref[Int], b: Ref[Int])\nlet c = ref 0\nlet two = Two(c, c)\n${tasks}`],
    [
      "data Two = Two(a: Ref[Int], b: Ref[Int])\ndef f(two: Two) =\n  par(fun () => two.a := 0)(fun () => two.b := 0)",
      "data Two = Two(a: Ref[Int], b: Ref[Int]^◆)\ndef f(two: Two) =\n  let Two(a, b) = two\n  par(fun () => a := 0)(fun () => b := 0)",
    ],
  ]);

  mends("annotate from fields and patterns", [
    ["def f(p) = p.at.x + 1", "def f(p: { at: { x: Int } }) = p.at.x + 1"],
    ["def f(c) = c.up(1) && true", "def f(c: { up: Int -> Bool }) = c.up(1) && true"],
    [
      "def f(p) = { let { a, b } = p; a ++ show(b) }",
      "def f(p: { a: String, b: Int }) = { let { a, b } = p; a ++ show(b) }",
    ],
    ["data P = P(x: Int)\ndef f(p) = p.x\nf(P(1))", "data P = P(x: Int)\ndef f(p: P) = p.x\nf(P(1))"],
    [
      "def f(r) = match r { Ok(n :: _) => n + 1, Err(true) => 0, _ => 1 }",
      "def f(r: Result[List[Int], Bool]) = match r { Ok(n :: _) => n + 1, Err(true) => 0, _ => 1 }",
    ],
    [
      "def f(o) = match o { Some(c) => c := 1, None => () }",
      "def f(o: Option[Ref[Int]]) = match o { Some(c) => c := 1, None => () }",
    ],
    [
      "let xs = ref nil\nxs := Some(1) :: None :: !xs",
      "let xs = ref (nil : List[Option[Int]])\nxs := Some(1) :: None :: !xs",
    ],
  ]);
});

import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { quickFixes } from "../../../server/src/features/rewriting/code-actions";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { codesOf, errorsOf, programsIn } from "../../support/cases";
import { execute } from "../../support/programs";

const CELLS = "let a = ref 1\nlet b = ref 2\n";

/** The text after each fix for the first error. */
function fixed(text) {
  const document = new Document(text);
  const results = quickFixes(document, errorsOf(text)[0].span).map(({ edits }) => applyEdits(text, edits));
  assert.equal(document.text, text);
  return results;
}

/** Each row is a program, and what the fixes on offer make of it, in order. Only the first ones need be listed. */
function mends(title, rows, before = "") {
  describe(title, () => {
    for (const [text, ...expected] of rows) {
      it(text, () => {
        const results = fixed(before + text);
        assert.deepEqual(
          results.slice(0, Math.max(1, expected.length)),
          expected.map((each) => before + each),
        );
        for (const result of results) assert.deepEqual(codesOf(result), []);
      });
    }
  });
}

describe("quick fixes", () => {
  it("mend every error where inference gives up", () => {
    const { text } = programsIn("test/conformance/check").find(({ name }) => name === "gives-up.rt");
    const errors = errorsOf(text);
    assert.equal(errors.length, 7);
    for (const { span } of errors) {
      const [fix] = quickFixes(new Document(text), span);
      assert.equal(errorsOf(applyEdits(text, fix.edits)).length, errors.length - 1);
    }
  });

  mends(
    "a parameter's type",
    [
      ["fun n => n + 1", "fun (n: Int) => n + 1"],
      ['fun (s, flag) => if flag then s ++ "!" else s', 'fun (s: String, flag: Bool) => if flag then s ++ "!" else s'],
      ["fun r => r := !r + 1", "fun (r: Ref[Int]) => r := !r + 1"],
      ['fun file => write(file)("x")', 'fun (file: File) => write(file)("x")'],
      ["fun f => f(1) + 1", "fun (f: Int -> Int) => f(1) + 1"],
      ["fun l => l.fold(0) { r, sum => !r + sum }", "fun (l: List[Ref[Int]]) => l.fold(0) { r, sum => !r + sum }"],
      ["fun p => fst(p) + !snd(p)", "fun (p: Pair[Int, Ref[Int]]) => fst(p) + !snd(p)"],
      ["fun x => fun y => x * y", "fun (x: Int) => fun (y: Int) => x * y"],
      ["def half(x: Int, y) = x / y", "def half(x: Int, y: Int) = x / y"],
      ["def same(x) = x\nsame(a)", "def same(x: Ref[Int]) = x\nsame(a)"],
      ["def eq(x, y) = x == y", "def eq(x: Int, y: Int) = x == y"],
      ["def same(x) = x", "def same[A](x: A) = x"],
      [
        'let same = fun x => x\nsame(1) + 1; same("s") ++ ""',
        'let same = fun [A](x: A) => x\nsame(1) + 1; same("s") ++ ""',
      ],
      [
        "def append(a, b) = a.fold(b) { x, r => x :: r }",
        "def append[A](a: List[A], b: List[A]) = a.fold(b) { x, r => x :: r }",
      ],
      ["def apply(f, x) = f(x)", "def apply[A, B](f: A -> B, x: A) = f(x)"],
      ["def store(r, v) = r := v", "def store[A](r: Ref[A], v: A) = r := v"],
      ["def point(r) = r := a", "def point(r: Ref[Ref[Int]^a]) = r := a"],
      ["def run(f, g) = par(f)(g)", "def run(f: (Unit -> Unit)^◆, g: (Unit -> Unit)^◆) = par(f)(g)"],
      [
        "def two(x, n) = par(fun () => x := n + 1)(fun () => a := 0)",
        "def two(x: Ref[Int]^◆, n: Int) = par(fun () => x := n + 1)(fun () => a := 0)",
      ],
      ["def down(n) = if n == 0 then 0 else down(n - 1)", "def down(n: Int): Int = if n == 0 then 0 else down(n - 1)"],
      ["{ let get = fun r => !r; get(a) }", "{ let get = fun (r: Ref[Int]) => !r; get(a) }"],
    ],
    CELLS,
  );

  mends(
    "`nil`, and the result of a recursive def",
    [
      ['{ let none = nil; "a" :: none }', '{ let none: List[String] = nil; "a" :: none }'],
      ["let none = nil\nlet some = a :: none", "let none: List[Ref[Int]] = nil\nlet some = a :: none"],
      ["let stack = ref nil\nstack := 1 :: !stack", "let stack = ref (nil : List[Int])\nstack := 1 :: !stack"],
      ["let stack = ref nil\nstack := a :: !stack", "let stack = ref (nil : List[Ref[Int]]^a)\nstack := a :: !stack"],
      [
        "def upTo(n: Int) = if n == 0 then nil else n :: upTo(n - 1)",
        "def upTo(n: Int): List[Int] = if n == 0 then nil else n :: upTo(n - 1)",
      ],
      ["def loop(n: Int) = if n > 0 then loop(n - 1)", "def loop(n: Int): Unit = if n > 0 then loop(n - 1)"],
      [
        "def make(n: Int) = if n == 0 then ref 0 else make(n - 1)",
        "def make(n: Int): Ref[Int] = if n == 0 then ref 0 else make(n - 1)",
      ],
    ],
    CELLS,
  );

  mends("type arguments that a call leaves open", [
    [
      "def first[A, B](a: A, b: List[B]) = ref b\nfirst(1, nil)",
      "def first[A, B](a: A, b: List[B]) = ref b\nfirst[Int, Unit](1, nil)",
    ],
  ]);

  const LEND = "def lend(n: Int) = { let c = ref n; fun (use: Ref[Int]^c -> Int) => use(c) }\n";
  mends(
    "a fresh value that needs a name",
    [
      ["ref (ref 0)", "let cell = ref 0\nref cell"],
      ["ref (ref (ref 0))", "let cell = ref 0\nlet cell2 = ref cell\nref cell2"],
      ["let box = ref (ref 0)", "let cell = ref 0\nlet box = ref cell"],
      ["{ 1; !!ref (ref 0) }", "{ 1; let cell = ref 0; !!ref cell }"],
      ["def f() =\n  let box = ref (ref 0)\n  !!box", "def f() =\n  let cell = ref 0\n  let box = ref cell\n  !!box"],
      ['ref { print("a"); ref 0 }', 'let cell = { print("a"); ref 0 }\nref cell'],
      ["fun () => ref (ref 0)", "fun () => { let cell = ref 0; ref cell }"],
      ["def f(): Top = ref (ref 0)", "def f(): Top = { let cell = ref 0; ref cell }"],
      [
        "def two[A](x: A, y: A) = y\ntwo(lend, lend); two(1, !!ref (ref 0))",
        "def two[A](x: A, y: A) = y\ntwo(lend, lend); let cell = ref 0; two(1, !!ref cell)",
      ],
      ["lend(1)(fun r => !r)", "let action = lend(1)\naction(fun r => !r)"],
      ["lend(1, fun r => !r)", "let action = lend(1)\naction(fun r => !r)"],
      [
        "let cell = 1\nif cell > 0 then !!ref (ref 2) else 0",
        "let cell = 1\nif cell > 0 then { let cell2 = ref 2; !!ref cell2 } else 0",
      ],
    ],
    LEND,
  );

  it("keep the order of evaluation when they bind a value", () => {
    const noisy =
      'def noisy(text: String) = { print(text); ref 0 }\ndef sum(x: Int) = { print("sum"); fun (y: Int) => x + y }\n';
    for (const body of [
      '!noisy("1") + !!ref noisy("2")',
      'sum(!noisy("1"))(!!ref noisy("2"))',
      'false && !!ref noisy("1") == 0',
      'Pair(noisy("1"), !ref noisy("2"))',
      'def take[A] = { print("take"); fun (x: A) => 1 }\ntake(!ref noisy("1"))',
      'Pair({ a: noisy("1") }, !ref noisy("2"))',
      'Pair({ a: noisy("1") }.a, !ref noisy("2"))',
      'Pair(match 1 { _ => noisy("1") }, !ref noisy("2"))',
      'match 0 { 0 => 1, _ => !!ref noisy("1") }',
      'match 0 { 0 => 1, _ if !!ref noisy("1") == 0 => 2, _ => 3 }',
      '!noisy("1") + !!!ref (ref noisy("2"))',
      'def take(n: Int) = { print("take"); fun (r: Top) => 1 }\ntake(1, ref noisy("1"))',
    ]) {
      const [result] = fixed(noisy + body);
      assert.deepEqual(execute(result).output, execute(noisy + body).output);
    }
  });

  mends(
    "a qualifier that is too narrow",
    [
      [
        "def get(r: Ref[Int]^a) = !r\nget(b)",
        "def get(r: Ref[Int]^{a, b}) = !r\nget(b)",
        "def get(r: Ref[Int]^*) = !r\nget(b)",
      ],
      ["def get(r: Ref[Int]^a) = !r\nlet c = b\nget(c)", "def get(r: Ref[Int]^{a, b}) = !r\nlet c = b\nget(c)"],
      ["let x: Ref[Int]^a = if true then a else b", "let x: Ref[Int]^{a, b} = if true then a else b"],
      ["let x: Ref[Int]^a = ref 0", "let x: Ref[Int]^{◆, a} = ref 0"],
      ["let f: Ref[Int] -> Ref[Int]^∅ = fun r => r", "let f: (r: Ref[Int]) -> Ref[Int]^r = fun r => r"],
      [
        "let f: (Int, Ref[Int]) -> Ref[Int]^a = fun (n, r) => if n > 0 then a else r",
        "let f: (Int, r: Ref[Int]) -> Ref[Int]^{a, r} = fun (n, r) => if n > 0 then a else r",
      ],
      ["let f: (Int -> Int) -> (Int -> Int)^∅ = fun g => g", "let f: (g: Int -> Int) -> (Int -> Int)^g = fun g => g"],
      [
        "def mk(n: Ref[Int]): Pair[Ref[Int], Int]^∅ = if !n == 0 then Pair(ref 0, 1) else mk(n)",
        "def mk(n: Ref[Int]): Pair[Ref[Int], Int]^◆ = if !n == 0 then Pair(ref 0, 1) else mk(n)",
      ],
      ["def get(): Ref[Int]^∅ = a", "def get(): Ref[Int]^a = a"],
      ["let get: Unit -> Ref[Int]^a = fun () => b", "let get: Unit -> Ref[Int]^{a, b} = fun () => b"],
      ["let task: (Unit -> Unit)^∅ = fun () => a := !b", "let task: (Unit -> Unit)^{a, b} = fun () => a := !b"],
      ["def id[A](x: A) = x\nid[Ref[Int]](a)", "def id[A](x: A) = x\nid[Ref[Int]^a](a)"],
      ['withFile[Unit -> Int]("f")(fun _ => fun () => !a)', 'withFile[(Unit -> Int)^a]("f")(fun _ => fun () => !a)'],
      ["def at[q](r: Ref[Int]^q) = r\nat[a](b)", "def at[q](r: Ref[Int]^q) = r\nat[{a, b}](b)"],
      ["let slot = ref a\nslot := b", "let slot: Ref[Ref[Int]^{a, b}] = ref a\nslot := b"],
      [
        "let slot = ref a\nlet alias = slot\nalias := b",
        "let slot: Ref[Ref[Int]^{a, b}] = ref a\nlet alias = slot\nalias := b",
      ],
      [
        "let slot: Ref[Ref[Int]^a] = ref a\nlet s = slot\ns := b",
        "let slot: Ref[Ref[Int]^{a, b}] = ref a\nlet s = slot\ns := b",
      ],
      ["let slot: Ref[Ref[Int]^a] = ref a\nslot := b", "let slot: Ref[Ref[Int]^{a, b}] = ref a\nslot := b"],
      [
        "let later = ref (fun () => ())\nlater := fun () => a := 1",
        "let later: Ref[(Unit -> Unit)^a] = ref (fun () => ())\nlater := fun () => a := 1",
      ],
    ],
    CELLS,
  );

  mends(
    "a reference that is to take values made later",
    [
      [
        "let slot = ref a\nslot := ref 3",
        "let heap = arena()\nlet slot: Ref[Ref[Int]^{a, heap}] = ref a\nslot := ref 3",
      ],
      [
        "{ let heap = 1; let slot = ref a; let c: Ref[Int] = ref heap; slot := c }",
        "{ let heap = 1; let heap2 = arena(); let slot: Ref[Ref[Int]^{a, heap2}] = ref a; let c: Ref[Int]^heap2 = ref heap; slot := c }",
      ],
    ],
    CELLS,
  );

  it("mend a call of a generic function at the call, and never inside the function", () => {
    const map = "def map[A, B](f: A -> B, xs: List[A]) = xs.fold(nil : List[B]) { x, r => f(x) :: r }\n";
    const call = "(fun n => ref n, 1 :: nil)";
    assert.deepEqual(fixed(`${map}map[Int, Ref[Int]]${call}`), [`${map}map${call}`]);
    assert.deepEqual(fixed("def id[A](x: A) = x\nid[Ref[Int]^◆](ref 0)"), ["def id[A](x: A) = x\nid(ref 0)"]);
  });

  it("do not change another statement whose own error could hide the harm", () => {
    const text = `${CELLS}def get(r: Ref[Int]^a): Int = { gone; !r }\nget(b)`;
    assert.deepEqual(quickFixes(new Document(text), errorsOf(text)[1].span), []);
  });

  const PAR = "par(fun () => x := 1)(fun () => y := 2)";
  mends(
    "sharing",
    [
      [`def f(x: Ref[Int], y: Ref[Int]) = ${PAR}`, `def f(x: Ref[Int]^◆, y: Ref[Int]^◆) = ${PAR}`],
      [`def f(x: Ref[Int]) = { let y = a; ${PAR} }`, `def f(x: Ref[Int]^◆) = { let y = a; ${PAR} }`],
      [
        "def f(t: Unit -> Unit, u: Unit -> Unit) = par(t)(u)",
        "def f(t: (Unit -> Unit)^◆, u: (Unit -> Unit)^◆) = par(t)(u)",
      ],
      [
        "def f(p: Pair[Ref[Int]^a, Ref[Int]^b]) = par(fun () => fst(p) := !fst(p))(fun () => snd(p) := 2)",
        "def f(p: Pair[Ref[Int]^a, Ref[Int]^b]) = { let first = fst(p); let second = snd(p); par(fun () => first := !first)(fun () => second := 2) }",
      ],
      ["def add(r: Ref[Int]^◆) = a := !r\nadd(a)", "def add(r: Ref[Int]^{◆, a}) = a := !r\nadd(a)"],
      [
        "def add(r: Ref[Int]^◆) = a := !r\nlet c = a\nadd(c)",
        "def add(r: Ref[Int]^{◆, a}) = a := !r\nlet c = a\nadd(c)",
      ],
      [
        "def add(x: Ref[Int], y: Ref[Int]^◆) = x := !y\nlet c = ref 3\nadd(c, c)",
        "def add(x: Ref[Int], y: Ref[Int]^{◆, x}) = x := !y\nlet c = ref 3\nadd(c, c)",
      ],
    ],
    CELLS,
  );

  mends(
    "slips",
    [
      ["let total = 1\ntotl + 1", "let total = 1\ntotal + 1"],
      ["pirnt(show(1))", "print(show(1))"],
      ["(a : Reference[Int])", "(a : Ref[Int])"],
      ["let cell = a\n(cell : Ref[Int]^cel)", "let cell = a\n(cell : Ref[Int]^cell)"],
      ["a + 1", "!a + 1"],
      ["print(show(a))", "print(show(!a))"],
      ["a := b", "a := !b"],
      ["let f = ref show\nf(1)", "let f = ref show\n(!f)(1)"],
      ["let l = ref (1 :: nil)\nl.fold(0) { x, _ => x }", "let l = ref (1 :: nil)\n(!l).fold(0) { x, _ => x }"],
      ["a == b", "!a == !b"],
      ["let r = ref 1 + 2", "let r = ref (1 + 2)"],
      ["a == 1", "!a == 1"],
    ],
    CELLS,
  );

  it("look into a function that has no annotations yet either", () => {
    const text = "def add(x, y) = x + y\ndef double(n) = add(n, n)";
    const [{ edits }] = quickFixes(new Document(text), errorsOf(text)[1].span);
    assert.match(applyEdits(text, edits), /double\(n: Int\)/);
  });

  it("are not offered where none works", () => {
    assert.deepEqual(fixed(`${CELLS}par(fun () => a := 1)(fun () => a := 2)`), []);
    assert.deepEqual(fixed('withFile("f")(fun file => file)'), []);
    assert.deepEqual(fixed(`${CELLS}print(a)`), []);
    // Marking the parameters would only move the error to the call.
    assert.deepEqual(fixed(`${CELLS}def f(x: Ref[Int], y: Ref[Int]): Unit = ${PAR}\nf(a, a)`), []);
  });

  it("leave other errors as they are, and keep the file's line ends", () => {
    assert.deepEqual(fixed("ref (ref 0)\r\nmissing\r\n"), ["let cell = ref 0\r\nref cell\r\nmissing\r\n"]);
  });
});

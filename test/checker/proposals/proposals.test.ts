import assert from "node:assert/strict";
import { nestOf, NESTINGS } from "../../support/nestings";
import { CELLS, cases } from "../../support/rule-cases";
import { checkStatements } from "../../support/plain-check";
import { countSteps } from "../../support/steps";
import { Document } from "../../../server/src/analysis/document";

const MAP = "def map[A, B](items: List[A], change: A -> B) = items.fold(nil) { x, r => change(x) :: r }\n";

cases("joins", {
  "a third branch widens too":
    "let c = ref 0\n(if true then fun () => a else if false then fun () => b else fun () => c)() //: Ref[Int]^{a, b, c}",
  "the head may be narrower than the tail":
    "def add[A](x: A, rest: List[Pair[A, Int]]) = Pair(x, 1) :: rest\nadd(a, nil) //: List[Pair[Ref[Int]^a, Int]]^a",
  "each branch may leave another part open":
    'if true then Pair(nil, "s" :: nil) else Pair(1 :: nil, nil) //: Pair[List[Int], List[String]]',
  "a later element gives an earlier one its type": "nil :: (1 :: nil) :: nil //: List[List[Int]]",
  "a later function gives an earlier one its parameter":
    "(fun n => n) :: (fun (n: Int) => n + 1) :: nil //: List[Int -> Int]",
  "new references take the joined contents": "let r = if true then ref a else ref b\nr := a; r := b",
  "old references can only be read":
    "let p = ref a; let q = ref b\nlet r = if true then p else q\nr := b // error: qualifier-mismatch",
  "shapes do not meet at Top inside a pair": 'if true then Pair(1, a) else Pair("s", b) // error: type-mismatch',
  "the branch of another shape is at fault":
    "if true then fun () => a\nelse if true then fun () => b\nelse 1 // error: type-mismatch",
  "nothing joins two nils": "if true then nil else nil // error: needs-annotation",
  "a written element type is used inside a block": '({ let n = 1; n :: "s" :: nil } : List[Top])',
});

cases("folds", {
  "the start takes the expected type": "def copy(xs: List[Int]): List[Top] = xs.fold(nil) { x, r => x :: r }",
  "one inside another":
    "let xs = a :: nil\nxs.fold(nil) { x, r => (b :: nil).fold(r) { y, s => Pair(x, y) :: s } } //: List[Pair[Ref[Int]^xs, Ref[Int]^b]]^{xs, b}",
  "one inside another, with a start of its own":
    "(1 :: nil).fold(nil) { x, r => (2 :: nil).fold(Pair(nil, nil)) { y, p => Pair(y :: snd(p), fst(p)) } :: r } //: List[Pair[List[Int], List[Int]]]",
  "a function grows by what each step captures":
    "let xs = a :: nil\nxs.fold(fun (n: Int) => n) { x, f => fun (n: Int) => f(n) + !x } //: (Int -> Int)^xs",
  "fresh values inside a pair":
    "(1 :: nil).fold(Pair(nil, 0)) { x, p => Pair(ref x :: fst(p), snd(p) + 1) } //: Pair[List[Ref[Int]], Int]^◆",
  "an element of a fresh list is fresh": "(ref 1 :: nil).fold(a) { x, _ => x } //: Ref[Int]^{◆, a}",
  "two accumulators of one fold may be one cell":
    "(1 :: nil).fold(ref 0) { _, r => { let s = r; par(fun () => r := 1)(fun () => s := 2); r } } // error: separation",
  "a step whose element mentions a local":
    "(1 :: nil).fold(nil) { n, r => let cell = ref n; ref cell :: r } //: (mu h.List[Ref[Ref[Int]^∅ .. Ref[Int]^h]])^◆",
  "a step of another shape is at fault": '(1 :: nil).fold(nil) { x, r =>\n  "s" // error: type-mismatch\n}',
  "a wrong step is one mistake":
    "let ys = (1 :: nil).fold(nil) { x, r => gone :: r } // error: unbound-name\nref ys := 1 :: nil",
});

cases("type arguments", {
  "what nothing bounds is Nothing": "def id[A](x: A) = x\nid(nil) //: List[Nothing]",
  "not if the result takes it in": "def box[A](x: A) = ref x\nbox(\n  nil, // error: needs-annotation\n)",
  "a parameter is never Nothing": "def id[A](x: A) = x\nid(id(\n  fun u => u, // error: needs-annotation\n))",
  "a mistake elsewhere explains a parameter":
    "def either[A](x: A, y: A): A = x\neither(fun u => u, gone) // error: unbound-name",
  "a failed binding causes no further error":
    "def id[A](x: A) = x\nlet x = gone // error: unbound-name\nref id(x) := 1",
  "a polymorphic value takes the expected type": "def id[A](x: A) = x\n(id : Int -> Int)",
  "a polymorphic argument takes the type of its parameter": `${MAP}def id[A](x: A) = x\nmap(a :: nil, id) //: List[Ref[Int]]^a`,
  "and may come first": "def id[A](x: A) = x\ndef on[A, B](f: A -> B, x: A) = f(x)\non(id, 1) //: Int",
  "each fresh one has an arena of its own":
    "def two[A, B](x: A, y: B, use: A -> B -> Unit) = use(x, y)\ntwo(ref 0, ref 1, fun x => fun y => par(fun () => x := 1)(fun () => y := 2))",
  "two values of one parameter share theirs":
    "def two[A](x: A, y: A, use: A -> A -> Unit) = use(x, y)\ntwo(ref 0, ref 1, fun x => fun y => par(fun () => x := 1)(fun () => y := 2)) // error: separation",
  "an arena that is written is used":
    "def put[A](x: A, r: Ref[A]) = r := x\nlet heap = arena()\nlet r: Ref[Ref[Int]^heap] = ref (ref 0)\nput(ref 1, r)",
  "a part of a fresh pair":
    "def swap[A, B](p: Pair[A, B]) = Pair(snd(p), fst(p))\nswap(Pair(ref 0, a)) //: Pair[Ref[Int]^a, Ref[Int]]^{◆, a}",
  "whose parts are still one value":
    "def use[A, B](p: Pair[A, B], f: A -> B -> Unit) = f(fst(p), snd(p))\nuse(Pair(ref 0, ref 1), fun x => fun y => par(fun () => x := 1)(fun () => y := 1)) // error: separation",
  "the result of a fresh function":
    "def force[A](f: Unit -> A) = f()\nforce({ let c = ref 0; fun () => c }) //: Ref[Int]^◆",
  "a part of an element of a list":
    "def last[V](l: List[Pair[Int, V]], v: V) = l.fold(v) { p, _ => snd(p) }\nlet l = Pair(1, ref 0) :: nil\nlast(l, a) //: Ref[Int]^{l, a}\nlast(Pair(1, ref 0) :: nil, a) //: Ref[Int]^{◆, a}",
  "but not with less than the list reaches":
    "let l = Pair(1, ref 0) :: nil\n(l : List[Pair[Int, Ref[Int]^l]])\n(l : List[Pair[Int, Ref[Int]^a]]) // error: qualifier-mismatch",
  "a closure over a fresh argument":
    "def on[A, B](x: A, f: A -> B) = f(x)\non(ref 0, fun r => fun () => r) //: (f(Unit) -> Ref[Int]^f)^◆",
});

const ID = "def id[A](x: A) = x\ndef inc(n: Int) = n + 1\n";
const PICK = `${ID}def pick[A](x: A, y: A): A = y\n`;

cases("a polymorphic value inside another", {
  "takes the type that is expected of its field": `${ID}({ f: id } : { f: Int -> Int })`,
  "of its component": `${ID}(Pair(id, 1) : Pair[Int -> Int, Int])`,
  "of its list": `${ID}({ all: id :: id :: nil } : { all: List[Int -> Int] })`,
  "of its constructor's argument": `${ID}(Some(Some({ f: id })) : Option[Option[{ f: Int -> Int }]])`,
  "of its function's result": `${ID}(fun () => id : Unit -> Int -> Int)`,
  "tells a type argument of the call around it": `${ID}def use[B](r: { f: Int -> B }) = r.f(1)\nuse({ f: id }) //: Int`,
  "still has to fit": `${ID}({ f: id } : { f: Int -> String }) // error: type-mismatch`,
  "takes the type of another branch": `${ID}if true then id else inc //: Int -> Int`,
  "or of another element": `${ID}Some(id) :: Some(inc) :: nil //: List[Option[Int -> Int]]`,
  "or of the steps of a fold": `${ID}def after[A, B, C](f: B -> C, g: A -> B) = fun (x: A) => f(g(x))
def chain[A](steps: List[A -> A]) = steps.fold(id) { step, rest => after(rest, step) }
chain(inc :: nil)(1) //: Int`,
  "stays polymorphic if nothing asks for less": `${ID}let r = { f: id }\nPair(r.f(1), r.f("s")) //: Pair[Int, String]`,
  "or if another argument meets it at Top": `${PICK}pick(inc, id) //: Top\npick(Some(inc), Some(id)) //: Option[Top]`,
});

cases("a type argument that a variable's type fixes", {
  "is blamed on the other argument alone":
    "def copy[A](from: Ref[A], to: Ref[A]) = to := !from\nlet p = ref a; let q = ref b\ncopy(p,\n  q, // error: qualifier-mismatch\n)",
  "is not fixed by a reference that is made on the spot": "def put[A](r: Ref[A], x: A) = r := x\nput(ref a, b)",
});

cases("the result of a recursive def", {
  "keeps its default where that does":
    "def same(n: Int, r: Ref[Int]): Ref[Int] = if n == 0 then r else same(n - 1, r)\nref same(1, a)",
  "may be fresh as well":
    "def pick(n: Int, r: Ref[Int]): Ref[Int] = if n == 0 then r else ref !pick(n - 1, r)\npick(1, a) //: Ref[Int]^{◆, a}",
  "is as it is written":
    "def make(n: Int): Ref[Int]^a = if n == 0 then ref 0 else make(n - 1) // error: qualifier-mismatch",
});

describe("with proposals off", () => {
  for (const [text, code] of [
    ['withFile("f")(fun f => 1)', "needs-annotation"],
    ["if true then fun () => a else fun () => b", "qualifier-mismatch"],
    ["(1 :: nil).fold(nil) { x, r => x :: r }", "needs-annotation"],
    ["(b :: nil).fold(a) { x, _ => x }", "qualifier-mismatch"],
    ["(ref 1 :: nil).fold(0) { _, n => n }", "needs-name"],
    ["def make(n: Int): Ref[Int] = if n == 0 then ref 0 else make(n - 1)", "qualifier-mismatch"],
  ]) {
    it(`${text} is rejected`, () => {
      const statements = new Document(CELLS + text).parsedItems().map(({ statement }) => statement);
      const codes = (proposals) =>
        checkStatements(statements, undefined, proposals)
          .at(-1)
          .problems.map((each) => each.code);
      assert.deepEqual([codes(true), codes(false)], [[], [code]]);
    });
  }
});

describe("proposals inside one another take polynomial time", () => {
  const names = Object.keys(NESTINGS);
  const mixes = [
    ...names.flatMap((outer, index) => names.slice(index).map((inner) => [...new Set([outer, inner])])),
    names,
  ];
  for (const mix of mixes) {
    it(`40 levels of ${mix.join(" and ")}`, () => {
      const [half, whole] = [20, 40].map((depth) => countSteps(nestOf(mix, depth)));
      assert.deepEqual(whole.codes, []);
      assert.ok(whole.steps < 9 * half.steps && whole.steps < 150_000, `${half.steps}, then ${whole.steps}`);
    });
  }

  it("40 levels of constructors and records around a polymorphic value", () => {
    const [half, whole] = [10, 20].map((depth) => {
      const type = `${"Option[{ f: ".repeat(depth)}Int -> Int${" }]".repeat(depth)}`;
      return countSteps(`${ID}let nest: ${type} = ${"Some({ f: ".repeat(depth)}id${" })".repeat(depth)}`);
    });
    assert.deepEqual(whole.codes, []);
    assert.ok(whole.steps < 9 * half.steps, `${half.steps}, then ${whole.steps}`);
  });

  it("and so does a mistake at the bottom", () => {
    const { codes, steps } = countSteps(nestOf(names, 40, "gone"));
    assert.deepEqual(codes, ["unbound-name"]);
    assert.ok(steps < 300_000, `${steps}`);
  });
});

import assert from "node:assert/strict";
import { diagnose } from "../support/cases";
import { cases } from "../support/rule-cases";

cases("one mistake gives one error", {
  "a failed binding causes no further error":
    "let x = missing // error: unbound-name\nx + 1; x(a); !x; (x : Ref[Int]^∅); ref x := a",
  "a failed binding keeps its annotation": 'let x: Int = "s" // error: type-mismatch\nx ++ "" // error: type-mismatch',
  "a failed def keeps its signature":
    'def f(n: Int): Int = gone // error: unbound-name\nf("s") // error: type-mismatch',
  "independent mistakes give one each":
    'def f(x: Int, y: Int) = x\nf(\n  "s", // error: type-mismatch\n  true, // error: type-mismatch\n)',
  "a function without annotations is one mistake": "fun (x, y) => fun z => x + y + z // error: needs-annotation",
  "the arguments of an unknown function need no annotation": "gone(fun x => x, nil) // error: unbound-name",
  "a missing else is one mistake": "def f(n: Int): Int = if n > 0 then 1 // error: type-mismatch",
  "only the last if of a chain lacks its else":
    "if true then 1\nelse if false then // error: type-mismatch\n  ()\nif true then (1 : Top) else if true then ()",
  "a wrong result that is also captured is one mistake":
    "let g: (Int -> Ref[Int]^a)^a = fun n => b // error: qualifier-mismatch",
  "a wrong type argument is one mistake": "def f[q <: a](x: Ref[Int]^q) = !x\nf[b](a) // error: qualifier-mismatch",
  "a wrong operator is one mistake": 'print("x" + "y") // error: type-mismatch',
  "a parameter too many is one mistake":
    "def twice(f: Int -> Int) = 1\ntwice(fun (x, y) => x) // error: needs-annotation",
  "an argument too many is at fault": 'print(\n  "a",\n  "b", // error: type-mismatch\n)',
  "a wrong element is one mistake": '1 :: "s" :: 2 :: 3 :: nil // error: type-mismatch',
  "a failed alias causes no further error":
    "type T = Gone // error: unbound-name\n(a : T); (1 : List[T] -> T) // error: type-mismatch",
  "an error about a block sits on its last expression":
    "let x: Ref[Int]^a =\n  let c = b\n  c // error: qualifier-mismatch",
  "an error about a branch's type sits on the branch":
    'let x: Int =\n  if true then 1\n  else "s" // error: type-mismatch',
});

cases("rules", {
  "a failed try at conformance leaves the hole empty":
    "def keep(r: Ref[Int]^{◆, a}) = ()\nfun f() => { let g = fun (r: Ref[Int]^{◆, f}) => (); g({ let c = ref 0; c }) } //: Unit -> Unit",
  "a self-reference is taken out of a result's parameter":
    "fun f() => fun (r: Ref[Int]^f) => 1 //: f(Unit) -> (Ref[Int]^∅ -> Int)^f",
  "a function reaches what its parameter may": "fun (r: Ref[Int]^a) => 1 //: (Ref[Int]^a -> Int)^a",
  "a type argument may not grow to meet its bound":
    "def f[A <: g(Unit) -> Ref[Int]^g](x: A) = x\nf[Unit -> Ref[Int]^a] // error: type-mismatch",
  "plain data loses its qualifier after substitution":
    "def pair[A](x: A) = Pair(x, x)\npair[Int^a](1) //: Pair[Int, Int]",
  "assigning to a fresh reference whose contents mention it needs a name":
    "def make() = { let c = ref 0; ref (fun (r: Ref[Int]^c) => ()) }\nmake() := fun _ => () // error: needs-name",
  "Pair, fst and snd can be shadowed": "def fst(n: Int) = n\nfst(1) //: Int",
  "an expected type does not reject a local alias in a reference": "({ let c = a; ref c } : Ref[Ref[Int]^a .. Top^a])",
  "an expected type does not reject a wider parameter":
    "(fun (r: Ref[Int]) => if true then r else r : Ref[Int]^a -> Ref[Int]^a)",
  "any branch can give an if its type": "if true then nil else if false then 1 :: nil else nil //: List[Int]",
  "a local def may call itself":
    "fun () => { def go(n: Int): Unit = if n > 0 then { a := n; go(n - 1) }; go } //: (Unit -> (Int -> Unit)^a)^a",
  "an alias has no qualifier or bound of its own":
    "type C = Ref[Int]^a // error: ill-formed-type\ntype D[A <: Int] = A // error: ill-formed-type",
  "an alias cannot smuggle ◆ into a reference":
    "type Box[A] = Ref[A]\nfun (x: Box[Ref[Int]^◆]) => 1 // error: ill-formed-type",
});

cases("inferred type arguments", {
  "after some are given": "def two[A, B](x: A, y: B) = y\ntwo[Int](1, a) //: Ref[Int]^a",
  "between curried arguments": "def f(n: Int)[A](x: A) = x\nf(1, b) //: Ref[Int]^b",
  "from the expected type": "def cell[A](x: A): Ref[A] = ref x\nlet r: Ref[Top^a] = cell(1)",
  "from the other branch": 'tryCatch(fun can => if true then throw(can)("no") else a)(fun _ => b) //: Ref[Int]^{a, b}',
  "a parameter is replaced by what it reaches":
    "def apply[A, B](x: A, f: A -> B) = f(x)\napply(a, fun r => fun () => r) //: (Unit -> Ref[Int]^a)^a",
  "a function's result widens its own parameter":
    "def twice[A](f: A -> A, x: A) = f(f(x))\ntwice(fun r => if !r > 0 then r else b, a) //: Ref[Int]^{a, b}",
  "two function types are joined":
    "def either[A](x: A, y: A): A = x\neither(fun () => a, fun () => b)() //: Ref[Int]^{a, b}",
  "two shapes meet at Top": 'def either[A](x: A, y: A): A = x\neither(1, "s") //: Top',
  "beside ◆, only what is shared":
    "def f[q](x: Top^{◆, q}, y: Top^{◆, q}) = { x; (1 : Top^q) }\nlet c = ref 0\nf(Pair(a, b), Pair(b, c)) //: Top^b",
  "the bound, where the argument must grow to meet it":
    "def run[A <: Unit -> Ref[Int]](f: A) = f()\nrun(fun () => a) //: Ref[Int]^a",
  "the bound, as a function's parameter": "def run[A <: Int -> Int](f: A) = f(1)\nrun(fun n => n) //: Int",
  "from both branches of an if":
    "def id[A](x: A) = x\nid(if true then fun () => a else fun () => b)() //: Ref[Int]^{a, b}",
  "from the branch that has a type":
    "def fold[A, B](l: List[A], z: B, f: A -> B -> B): B = z\nfold(1 :: nil, nil, fun x => fun s => if x > 0 then s else x :: s) //: List[Int]",
  "from the expected type, for a reference that can take it": "def pass[A](x: A^*) = x\n(pass(ref 1) : Ref[Top])",
  "the parameters of two functions meet":
    "def either[A](x: A, y: A): A = x\neither(fun (r: Ref[Int]) => b, fun (r: Ref[Int]^a) => r)(a) //: Ref[Int]^{a, b}",
  "each variable goes to a parameter whose bound admits it":
    "def f[p <: a, q <: b](x: Ref[Int]^{p, q}) = 1\nf(a); f(b)",
  "through a bound": "def get[A, R <: Ref[A]](r: R): A = !r\nget(a) //: Int",
  "where nothing bounds one": "def length[A](l: List[A]) = 0\nlength(nil) //: Int",
  "a wrong shape is the real error": "def length[A](l: List[A]) = 0\nlength(1) // error: type-mismatch",
  "an unmet bound is the real error": "def near[q <: a](r: Ref[Int]^q) = r\nnear(b) // error: qualifier-mismatch",
  "an earlier error is not repeated": "def id[A](x: A) = x\nid(gone) // error: unbound-name",
});

describe("warnings", () => {
  const warnings = (text) => diagnose(text).map(({ code, span }) => `${code}: ${text.slice(span.start, span.end)}`);

  it("mark a local that is never used", () => {
    assert.deepEqual(
      warnings(
        "let top = 1\ndef f(parameter: Int) = { let idle = 1; let _quiet = 2; def loop(): Int = loop(); let c = ref 0; (1 : Top^c) }",
      ),
      ["unused: idle", "unused: loop"],
    );
  });

  it("mark what avoidance makes impossible to call or to assign", () => {
    assert.deepEqual(warnings("{ let c = ref 0; fun (r: Ref[Int]^c) => 1 }"), ["uncallable: fun (r: Ref[Int]^c) => 1"]);
    assert.deepEqual(warnings("{ let c = ref 0; ref c }"), ["uncallable: ref c"]);
    assert.deepEqual(warnings("{ let c = ref 0; fun (r: Ref[Int]^{c, ◆}) => c }"), []);
  });
});

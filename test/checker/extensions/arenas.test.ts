import { cases } from "../../support/rule-cases";

cases(
  "a fresh value may go into an arena",
  {
    "as an argument, and the result then reaches the arena":
      "def keep(r: Ref[Int]^heap) = r\nkeep(ref 0) //: Ref[Int]^heap",
    "as a function's result, which the function then reaches":
      "let make: Unit -> Ref[Int]^heap = fun () => ref 0\n(make : (Unit -> Ref[Int]^heap)^∅) // error: qualifier-mismatch",
    "in an assignment": "let r: Ref[Ref[Int]^heap] = ref (ref 0)\nr := ref 1",
    "by an arena that is a parameter": "def make(home: Arena): Ref[Int]^home = ref 0\nmake(heap) //: Ref[Int]^heap",
    "by an arena that is itself fresh": "def make(home: Arena): Ref[Int]^home = ref 0\nmake(arena()) //: Ref[Int]^◆",
    "by an alias of an arena": "let same = heap\nlet c: Ref[Int]^same = ref 0\n(c : Ref[Int]^heap)",
    "with what else it reaches still held": "(if true then ref 0 else a : Ref[Int]^heap) // error: qualifier-mismatch",
    "not where ◆ is allowed": "def keep(r: Ref[Int]^{◆, heap}) = r\nkeep(ref 0) //: Ref[Int]^◆",
    "not as a component": "(Pair(ref 0, 1) : Pair[Ref[Int]^heap, Int]) // error: qualifier-mismatch",
    "not as a parameter in subtyping": "(fun (r: Ref[Int]^heap) => 1 : Ref[Int]^◆ -> Int) // error: qualifier-mismatch",
    "not by a type variable, whose qualifier may be empty":
      "fun [H <: Arena]() => (ref 0 : Ref[Int]^H) // error: qualifier-mismatch",
    "not by a value that only holds an arena":
      "let p = Pair(heap, 1)\n(ref 0 : Ref[Int]^p) // error: qualifier-mismatch",
  },
  "let heap = arena()\n",
);

const JOB = "Pair[Ref[Int], Ref[Int]^heap -> Unit]";
const job = (run) => `{ let y = ref 0; Pair(y, fun (z: Ref[Int]^heap) => ${run}) }`;
const RACING = job("par(fun () => y := 1)(fun () => z := 2)");
const REFUSED = "// error: qualifier-mismatch";

cases(
  "an arena refuses a value that may rely on being separate from it",
  {
    "in a function": `(${RACING} : ${JOB}^heap) ${REFUSED}`,
    "from a call": `def make() = ${RACING}\n(make() : ${JOB}^heap) ${REFUSED}`,
    "in subtyping": `def make() = ${RACING}\n(make : Unit -> ${JOB}^heap) ${REFUSED}`,
    "in fields that are apart": `(Apart(fun () => !box := 1, ref 0) : Apart[Unit -> Unit, Ref[Int]]^heap) ${REFUSED}`,
    "beside a field with a qualifier of its own": `data W = W(go: (Unit -> Unit)^heap, cell: Ref[Int]^◆)
      let w: W^heap = W(fun () => !box := 1, ref 0) ${REFUSED}`,
    "by way of a parameter that may be that arena": `def make(z: Unit -> Unit, g: Arena) = Apart(z, ref 0)
      let placing: (z: (Unit -> Unit)^◆) -> (g: Arena^heap) -> Apart[Unit -> Unit, Ref[Int]]^{g, z} = make
      placing(fun () => !box := 2) // error: separation`,
    "by way of a write side": `data K[A] = K(run: (A^heap -> Unit)^heap)
      data W = W(k: mu r.K[(Ref[Int]^r -> Unit) .. Top], cell: Ref[Int]^◆)
      let w: W^heap = W(K[Ref[Int]^heap -> Unit](fun f => f(!box)), ref 0) ${REFUSED}`,
    "behind a type variable": `def put[A](make: Unit -> A^◆): A^heap = make() ${REFUSED}`,
    "even if the arena is proposed": `def run[A](seed: A, make: Unit -> Pair[Ref[Int], Ref[Int]^A -> Unit]^A) = ()
      run(ref 0, fun () => { let y = ref 0; Pair(y, fun z => par(fun () => y := 1)(fun () => z := 2)) }) ${REFUSED}`,
    "but not one whose making proves nothing": `(${job("y := !z")} : ${JOB}^heap)`,
    "nor one from a function that proves nothing": `def make() = ${job("y := !z")}\n(make() : ${JOB}^heap)`,
    "nor the results of such a function that is passed by name": `def make() = ${job("y := !z")}\n(make : Unit -> ${JOB}^heap)`,
    "nor one from a function that only tells its own cells apart": `def make() = ${job("{ let w = ref 0; par(fun () => y := 1)(fun () => w := 2) }")}\n(make() : ${JOB}^heap)`,
    "nor one from a recursive one": `def wrap(n: Int, f: Unit -> Int): Unit -> Int =
        if n == 0 then f else { let c = ref n; wrap(n - 1, fun () => !c + f()) }
      let f = (1 :: nil).fold(fun () => 0) { n, f => wrap(n, f) }`,
    "nor one that cannot come by the arena":
      "def make() = { let y = ref 0; fun () => par(fun () => y := 1)(fun () => a := 2) }\n(make() : (Unit -> Unit)^{heap, a})",
    "nor cells that are apart": "(Apart(!box, ref 0) : Apart[Ref[Int], Ref[Int]]^heap)",
    "nor a cell for the arena's functions": "(ref nil : Ref[List[Unit -> Unit]^heap]^heap)",
    "and ends on a type that grows": `data Deep[A] = End | Deep(cell: Ref[Int], rest: Deep[Pair[A, A]])
      let deep: Deep[Int]^heap = Deep(ref 0, End)`,
  },
  "let heap = arena()\nlet box: Ref[Ref[Int]^heap]^heap = ref (ref 0)\n",
);

cases("Nothing", {
  "is plain": "fun (x: Nothing^a) => x //: Nothing -> Nothing",
  "fits every type": "fun (x: Nothing) => { (x : Int); (x : Ref[Int]^∅); (x : List[File] -> Unit) }",
  "is fitted by no other": "(1 : Nothing) // error: type-mismatch",
  "can be used as anything": "fun (x: Nothing) => { !x; x(a)(1); fst(x); x + 1; x == 1; x.fold(0) { y, n => y } }",
  "does not make a function comparable": "fun (x: Nothing) => x == print // error: type-mismatch",
  "makes a reference read-only": "let view: Ref[Nothing .. Int] = a\n!view + 1\nview := 1 // error: type-mismatch",
  "gives way to a variable of its name":
    "let Arena = ref 0\ndef f[q](r: Ref[Int]^q) = r\nf[Arena](Arena) //: Ref[Int]^Arena",
});

cases("both", {
  "gives the two results": 'both(fun () => a)(fun () => "s") //: Pair[Ref[Int]^a, String]^a',
  "keeps fresh results apart from all else":
    "let p = both(fun () => ref 1)(fun () => ref 2)\npar(fun () => fst(p) := 1)(fun () => a := 1)",
  "refuses sharing": "both(fun () => !a)(fun () => a := 1) // error: separation",
});

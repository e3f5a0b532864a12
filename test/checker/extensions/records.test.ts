import { cases } from "../../support/rule-cases";

cases("records", {
  "a field that reaches the record uses the record":
    "let r = { cell: ref 0, other: ref 0 }\npar(fun () => r.cell := 1)(fun () => r.other := 2) // error: separation",
  "a path through a data value uses that value":
    "data Box = Box(it: { x: Ref[Int]^a }, own: Ref[Int])\nlet box = Box({ x: a }, b)\npar(fun () => box.it.x := 1)(fun () => b := 1) // error: separation",
  "a field of a call's result uses what the call does":
    "def make() = { b := 1; { x: a } }\npar(fun () => make().x := 1)(fun () => b := 2) // error: separation",
  "a field of a fresh record is fresh": "{ cell: ref 0, n: 1 }.cell //: Ref[Int]^◆",
  "a local is avoided inside a field":
    "{ let c = ref 0; { get: fun () => c } } //: (mu s.{ get: Unit -> Ref[Int]^s })^◆",
  "two records join in their common fields":
    "if true then { x: a, y: 1 } else { x: b, z: 1 } //: { x: Ref[Int]^{a, b} }^{a, b}",
  "and not if they have none": "if true then { y: 1 } else { z: 1 } // error: type-mismatch",
  "a field is covariant": "({ x: a } : { x: Ref[Int]^b }) // error: qualifier-mismatch",
  "a reference to a record is not": "let r = ref { x: 1, y: 2 }\n(r : Ref[{ x: Int }]) // error: type-mismatch",
  "a bound gives a type variable its fields":
    "def size[R <: { size: Int }](r: R) = r.size\nsize({ size: 1, cell: a }) //: Int",
  "a type argument is found in a field": "def get[A](r: { it: A }) = r.it\nget({ n: 1, it: a }) //: Ref[Int]^a",
  "◆ cannot stand on a field": "type T = { x: Ref[Int]^◆ } // error: ill-formed-type",
  "the self-reference cannot be taken in": "type T = mu s.{ f: Ref[Int]^s -> Unit } // error: ill-formed-type",
  "a pattern observes only what it binds":
    "def f(r: { x: Ref[Int]^a, y: Ref[Int]^b }^∅) = { let { x, y: _ } = r; x := 1 }\n(f : ({ x: Ref[Int]^a, y: Ref[Int]^b }^∅ -> Unit)^a)",
  "a broken record is one mistake": "let r = { x: 1, y: } // error: syntax\nr.y; r.z",
});

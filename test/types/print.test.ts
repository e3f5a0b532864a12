import assert from "node:assert/strict";
import { lastType } from "../support/cases";
import { CELLS } from "../support/rule-cases";

describe("printing", () => {
  for (const [text, type] of [
    ["fun (r: Ref[Int]) => !r", "Ref[Int] -> Int"],
    ["fun (r: Ref[Int]^◆) => r", "(r: Ref[Int]^◆) -> Ref[Int]^r"],
    ["{ let c = ref 0; Pair(c, a) }", "Pair[Ref[Int], Ref[Int]^a]^{◆, a}"],
    ["{ let c = ref 0; ref c }", "mu h.Ref[Ref[Int]^∅ .. Ref[Int]^h]^◆"],
    ["let f = ref 0\n{ let c = ref 0; fun () => if true then c else f }", "(g(Unit) -> Ref[Int]^{f, g})^{◆, f}"],
    ["let get = fun () => a\nlet a = 1\nget", "(Unit -> Ref[Int]^a†)^get"],
    ["type Getter[A] = Unit -> A\n(fun () => a : Getter[Ref[Int]^a])", "Getter[Ref[Int]^a]^a"],
    ["type Int = String\n1", "Int†"],
    ["fun [q <: a] => 1", "(forall [q <: a]. Int)^a"],
  ]) {
    it(type, () => assert.equal(lastType(CELLS + text), type));
  }
});

describe("printing data", () => {
  for (const [text, type] of [
    ["Some", "forall [A]. ((value: A^*) -> Option[A]^value)^∅"],
    ["{ x: a, n: 1, own: ref 0 }", "{ x: Ref[Int]^a, n: Int, own: Ref[Int] }^{◆, a}"],
    ["data S[A] = S(Ref[A])\n{ let c = ref 0; S(ref c) }", "mu s.S[Ref[Int]^∅ .. Ref[Int]^s]^◆"],
    ["data L[q] = L(Ref[Top^q])\n{ let c = ref 0; L[c](ref c) }", "mu s.L[∅ .. s]^◆"],
    ["let Apart(l, _) = Apart(ref 0, ref 0)\nfun () => { l := 1; 1 }", "(Unit -> Int)^l"],
  ]) {
    it(type, () => assert.equal(lastType(CELLS + text), type));
  }
});

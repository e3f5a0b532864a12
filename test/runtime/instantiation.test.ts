import assert from "node:assert/strict";
import { codesOf } from "../support/cases";
import { execute } from "../support/programs";

describe("a polymorphic value that is not called runs as if its type arguments were written", () => {
  for (const [name, text, output] of [
    ["a list", "def empty[A] = (nil : List[A])\nprint(show((empty : List[Int]).fold(1) { _, _ => 2 }))", ["1"]],
    [
      "a field, and a constructor's argument",
      "def id[A](x: A) = x\nlet r: { id: Int -> Int, o: Option[Int -> Int] } = { id, o: Some(id) }\nmatch r.o { Some(f) => print(show(f(r.id(3)))), None => () }",
      ["3"],
    ],
    [
      "a reference, which is made once",
      "def make[A] = (ref nil : Ref[List[A]])\nlet r: Ref[List[Int]] = make\nr := 5 :: nil\nprint(show((!r).fold(0) { x, _ => x }))",
      ["5"],
    ],
    [
      "a function, whose effects come first and so cannot race",
      'let a = ref 0\ndef f[A]: (Int -> Unit)^∅ = { a := 1; print("made"); fun (_: Int) => () }\nlet g: Int -> Unit = f\npar(fun () => g(1))(fun () => a := 2)',
      ["made"],
    ],
  ]) {
    it(name, () => {
      const run = execute(text);
      assert.deepEqual([codesOf(text), run.failure, run.output], [[], undefined, output]);
    });
  }
});

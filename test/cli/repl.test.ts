import assert from "node:assert/strict";
import { rt } from "../support/command";

describe("rt repl", () => {
  it("has a REPL that keeps bindings, takes several lines, and survives errors", () => {
    const input =
      'let c = ref 1\ndef add(n: Int) =\n  c := !c + n\n  !c\nadd(2)\ngone\nlet c = 1 / 0\n(1 +\n2)\n-1\nPair(c, "s" :: nil)\n';
    const { status, stdout } = rt(["repl"], { input });
    assert.equal(status, 0);
    assert.deepEqual(
      stdout.split("\n").filter((line) => !/^[ \d]+(\||-->)|^$/.test(line)),
      [
        "c = ref 1 : Ref[Int]^◆",
        "add = <function> : (Int -> Int)^c",
        "3 : Int",
        "error[unbound-name]: there is no variable named `gone` here",
        "error[run-time]: division by zero",
        "3 : Int",
        "-1 : Int",
        'Pair(ref 3, "s" :: nil) : Pair[Ref[Int]^c, List[String]]^c',
      ],
    );
  });
});

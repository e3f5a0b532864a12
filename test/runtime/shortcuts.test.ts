import assert from "node:assert/strict";
import { execute } from "../support/programs";

const outcome = (text, monitor = false) => {
  const { output, failure } = execute(text, { monitor });
  return failure ? `${failure.kind}: ${failure.message}` : output.join();
};

describe("shortcuts", () => {
  it("compute what the general operators do", () => {
    const values = ["0", "2", "3", "(0 - 9007199254740990)", "9007199254740990", "9007199254740993", '"two"'];
    for (const operator of ["+", "-", "<", "<=", ">", ">=", "=="]) {
      const shown = (value) =>
        operator === "+" || operator === "-" ? `show(${value})` : `if ${value} then "y" else "n"`;
      for (const value of values) {
        const short = `def f(n: Int) = n ${operator} 2\nprint(${shown(`f(${value})`)})`;
        const general = `def f(n: Int, m: Int) = n ${operator} m\nprint(${shown(`f(${value}, 2)`)})`;
        assert.equal(outcome(short), outcome(general), short);
      }
    }
  });

  it("read and write as the monitored steps do", () => {
    const rows = [
      ["let a = ref 1\na := !a + 1\nprint(show(!a))", "2"],
      ["def bump(r: Ref[Int]) = { r := !r + 1; !r }\nprint(show(bump(ref 4)))", "5"],
      ["def f(r: Ref[Int]) = r := { r := 7; !r + 1 }\nlet a = ref 0\nf(a)\nprint(show(!a))", "8"],
      ['import "std/cell"\ndef get(r: Ref[Nothing .. Int]) = !r\nprint(show(get(cell.share(ref 3).left)))', "3"],
      ["def f(r: Int) = !r\nf(1)", "stuck: expected a reference, found `1`"],
      ["def f(r: Int) = r := 2\nf(1)", "stuck: expected a reference, found `1`"],
    ];
    for (const [text, expected] of rows) assert.deepEqual([outcome(text), outcome(text, true)], [expected, expected]);
  });
});

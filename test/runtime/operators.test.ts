import assert from "node:assert/strict";
import { execute } from "../support/programs";

const EDGES = [0n, 1n, 3n, 2n ** 31n, 94906267n, 2n ** 53n - 1n, 2n ** 53n, 2n ** 53n + 1n, 10n ** 30n];
const INTEGERS = EDGES.flatMap((edge) => [edge, -edge]);
const PAIRS = INTEGERS.flatMap((left) => INTEGERS.map((right) => [left, right]));

describe("integers on both sides of 2^53", () => {
  for (const [operator, compute] of Object.entries({
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => a / b,
    "%": (a, b) => a % b,
  })) {
    it(`${operator} is exact, and its result equals the literal`, () => {
      const pairs = PAIRS.filter(([, right]) => right !== 0n || !"/%".includes(operator));
      const lines = pairs.map(([a, b]) => `test((${a}) ${operator} (${b}), ${compute(a, b)})`);
      const test = 'def test(n: Int, wanted: Int) = print(if n == wanted then show(n) else "differs")';
      assert.deepEqual(
        execute([test, ...lines].join("\n")).output,
        pairs.map(([a, b]) => String(compute(a, b))),
      );
    });
  }

  it("compare by size", () => {
    const truths = ["<", "<=", ">", ">=", "==", "!="].map((operator) => `(if a ${operator} b then "1" else "0")`);
    const test = `def test(a: Int, b: Int) = print(${truths.join(" ++ ")})`;
    assert.deepEqual(
      execute([test, ...PAIRS.map(([a, b]) => `test(${a}, ${b})`)].join("\n")).output,
      PAIRS.map(([a, b]) => [a < b, a <= b, a > b, a >= b, a === b, a !== b].map(Number).join("")),
    );
  });
});

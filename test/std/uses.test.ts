import assert from "node:assert/strict";
import { STANDARD_TEXTS } from "../../server/src/std/texts";
import { evaluate } from "./evaluate";
import { USES } from "./uses";

interface Kind {
  readonly before: string;
  readonly item: (digit: string) => string;
  /** The function that makes an item from any number. */
  readonly make: string;
  readonly read: string;
  readonly shown: string;
}

const DIGITS = [0, 1, 2, 3, 4, 5, 6];
const NAMED_CELLS = `${DIGITS.map((n) => `let c${n} = ref ${n}\n`).join("")}
def cellOf(n: Int) = ${DIGITS.map((n) => `if n == ${n} then c${n} else `).join("")}c0\n`;

const KINDS: Record<string, Kind> = {
  "plain values": { before: "", item: (digit) => digit, make: "", read: "", shown: "" },
  cells: { before: NAMED_CELLS, item: (digit) => `c${digit}`, make: "cellOf", read: "!", shown: "ref " },
  "fresh values": { before: "", item: (digit) => `ref ${digit}`, make: "ref ", read: "!", shown: "ref " },
};

const hasHoles = (expression: string): boolean => expression.includes("#");

const filled = (expression: string, { item, make, read }: Kind): string =>
  expression
    .replace(/#(\d)/g, (_, digit) => item(digit))
    .replaceAll("#", make)
    .replace(/\$(?=[a-z])/g, read);

describe("the standard modules", () => {
  for (const [name, kind] of Object.entries(KINDS)) {
    describe(`on ${name}`, () => {
      for (const [expression, value] of USES.filter(([each]) => kind.read === "" || hasHoles(each))) {
        const text = filled(expression, kind);
        it(text.replaceAll("\n", "; "), () =>
          assert.equal(evaluate(kind.before + text), value.replaceAll("#", kind.shown)),
        );
      }
    });
  }

  it("have a use of each function, and of a polymorphic one on each kind of item", () => {
    const functions = [...STANDARD_TEXTS].flatMap(([path, text]) =>
      [...text.matchAll(/^export (?:def|(?:extern )?let) (\w+)(\[|: forall)?/gm)].map(([, name, polymorphic]) => ({
        name: `${path.slice("std/".length)}.${name}`,
        polymorphic,
      })),
    );
    const untried = functions.filter(
      ({ name, polymorphic }) =>
        !USES.some(([text]) => new RegExp(`\\b${name}\\b`).test(text) && (!polymorphic || hasHoles(text))),
    );
    assert.ok(functions.length > 90);
    assert.deepEqual(untried, []);
  });
});

import assert from "node:assert/strict";
import { lastType } from "../../support/cases";
import { countSteps } from "../../support/steps";

const ALIASES = "let a = ref 0\nlet b = a\nlet c = b\n";
const SECOND_ROUND = (name, alias = "c") =>
  `def ${name}(x: Ref[Int]^{◆, a}): Unit = { let d: Ref[Int]^{◆, ${alias}} = ${alias}; ${name}(d)`;

const NESTS = {
  "only the innermost needs a second round": (level, inner) =>
    inner ? `def f${level}(n: Int): Unit = { ${inner}; f${level}(n) }` : `${SECOND_ROUND("g")} }`,
  "each needs a second round": (level, inner) => `${SECOND_ROUND(`g${level}`)}; ${inner || "()"} }`,
  "each needs it for aliases of its own": (level, inner) =>
    `let p${level} = c; let q${level} = p${level}; ${SECOND_ROUND(`g${level}`, `q${level}`)}; ${inner || "()"} }`,
  "each calls the one around it": (level, inner) =>
    `${SECOND_ROUND(`g${level}`)}; ${inner ? `{ let up = g${level}; ${inner}; up }` : "()"}; () }`,
  "each is inside a generic call": (level, inner) =>
    `withFile("f")(fun f => { ${SECOND_ROUND(`g${level}`)}; ${inner || "()"} } })`,
};

describe("recursive definitions inside one another take polynomial time", () => {
  for (const [name, wrap] of Object.entries(NESTS)) {
    it(name, () => {
      const [half, whole] = [12, 24].map((depth) => {
        let text = "";
        for (let level = depth; level > 0; level--) text = wrap(level, text);
        return countSteps(ALIASES + text);
      });
      assert.deepEqual(whole.codes, []);
      assert.ok(whole.steps < 12 * half.steps, `${half.steps}, then ${whole.steps}`);
    });
  }

  it("and the second round still counts", () =>
    assert.match(
      lastType(`${ALIASES}def f(n: Int): Unit = { ${SECOND_ROUND("g")} }; f(n) }`),
      /\^\{(?=.*a)(?=.*b)(?=.*c)/,
    ));
});

import assert from "node:assert/strict";
import { Layout } from "../../server/src/syntax/layout";
import { matchPhrase, matchWhole } from "../../server/src/syntax/matcher";
import { formOf } from "../../server/src/syntax/spelling";
import { mutate, rounds, SAMPLES } from "../support/mutations";
import { Random } from "../support/random";
import { parse } from "./trees";

describe("long forms cost no stack", () => {
  const many = (part, separator) => Array.from({ length: 5_000 }, (_, index) => part(index)).join(separator);
  const rows = [
    ["constructors", `data T = ${many((n) => `C${n}(Int)`, "\n| ")}`, (tree) => tree.constructors],
    ["arms", `match x { ${many((n) => `${n} => ${n}`, ", ")} }`, (tree) => tree.arms],
    ["fields", `{ ${many((n) => `f${n}: ${n}`, "\n")} }`, (tree) => tree.fields],
    ["fields of a type", `type R = { ${many((n) => `f${n}: Int`, ", ")} }`, (tree) => tree.type.fields],
    ["heads", `match x { ${many((n) => `h${n} ::`, " ")} _ => 1 }`, (tree) => tree.arms[0].pattern.heads],
    ["members", many((n) => `def f${n}() = 1`, "\nand "), (tree) => tree.members],
  ];
  for (const [name, text, partsOf] of rows) {
    it(`5,000 ${name}`, () => {
      const [{ statement, errors }] = parse(text);
      assert.deepEqual([errors, partsOf(statement).length], [[], 5_000]);
    });
  }

  it("100 levels of patterns, records and matches", () => {
    const nest = (open, middle, close) => open.repeat(100) + middle + close.repeat(100);
    const texts = [
      `match x { ${nest("Some(", "_", ")")} => 1 }`,
      nest("{ a: ", "1", " }"),
      nest("match (x) { _ => ", "1", " }"),
      `xs.fold(${nest("(", "0", ")")}) { a, b => a }`,
    ];
    for (const text of texts) assert.deepEqual(parse(text)[0].errors, []);
  });

  it("a chain of fields past the limit is reported", () =>
    assert.equal(parse(`r${".a".repeat(5_000)}`)[0].errors[0].code, "limit"));
});

describe("matching brackets on their own", () => {
  it("gives what matching the whole phrase gives", () => {
    const random = new Random(16);
    const seen = new Set();
    const counts = { matched: 0, refused: 0 };
    const compare = ({ tokens }) => {
      for (const token of tokens) token.phrases?.forEach(compare);
      const form = formOf(tokens);
      if (tokens.length >= 100 || !form.includes("(") || seen.has(form)) return;
      seen.add(form);
      for (const rule of form.includes("⇒") ? ["statement", "arm"] : ["statement"]) {
        const whole = matchWhole(tokens, rule);
        assert.deepEqual(matchPhrase(tokens, rule), whole, form);
        counts["rule" in whole ? "matched" : "refused"]++;
      }
    };
    for (let round = 0; round < rounds(400); round++) {
      const layout = new Layout(mutate(random, random.pick(SAMPLES)));
      for (let next = layout.firstStatement(), phrase; next;) {
        ({ phrase, next } = layout.statementAt(next));
        compare(phrase);
      }
    }
    assert.ok(counts.matched > 300 && counts.refused > 50, JSON.stringify(counts));
  });
});

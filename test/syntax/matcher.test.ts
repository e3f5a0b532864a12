import assert from "node:assert/strict";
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

import assert from "node:assert/strict";
import { declarationsOf } from "../../server/src/syntax/declarations";
import { parse } from "./trees";

const statementOf = (text) => parse(text)[0].statement;

describe("declarations", () => {
  it("lists what a statement declares", () => {
    const rows = [
      ["data T = A | B\nand def f() = 1", "type T, value A, value B, value f"],
      ["let P(a, _, { b, c: d :: e }) = x", "value a, value b, value d, value e"],
      ['import "./stack"', "value stack"],
      ['import "./stack" { a as b }', "value b, type b"],
      ["let _ = 1", ""],
    ];
    for (const [text, expected] of rows) {
      assert.equal(
        declarationsOf(statementOf(text))
          .map(({ name, namespace }) => `${namespace} ${name.text}`)
          .join(", "),
        expected,
      );
    }
  });

  it("knows where a pattern or a group hides a def's own name", () => {
    const recursive = (body) => statementOf(`def f(x: Int) = ${body}`).recursive;
    const calling = [
      "match f { f => 1 }",
      "match x { g if f => 1 }",
      "{ f, }",
      "f.a",
      "{ let { f } = f; 1 }",
      "{ let { f: g } = x; f }",
    ];
    const hiding = [
      "match x { Some(f) if f => f }",
      "x.f",
      "{ f: 1 }",
      "{ let { f } = x; f }",
      "{ def g() = f; and def f() = 1; f }",
    ];
    assert.deepEqual([...calling, ...hiding].filter(recursive), calling);
  });
});

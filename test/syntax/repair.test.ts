import { itParses } from "./trees";

describe("the guess at a text with one error", () => {
  itParses(
    [
      ["let y = r.", "broken(definition(y field(r ?)))"],
      ["f(r., 1)", "broken(call(f [field(r ?) 1]))"],
      ["let y: m. = 1", "broken(definition(y ascription(let 1 m.?)))"],
      ["let y: Int^m. = 1", "broken(definition(y ascription(let 1 qualifiedType(Int qualifier([m.?])))))"],
      ["{ a: r.\n  b: 2 }", "record([(a block([broken(field(r ?))])) (b 2)] broken)"],
      ["{ a: 1, b: }", "record([(a 1) (b block([broken(missing)]))] broken)"],
      ["type R = { a, b: Int }", "typeAlias(R recordType([(a missing) (b Int)] broken))"],
      ["match x", "broken(match(x broken))"],
      [
        "match x {\n  So\n  B => 2\n}",
        "match(x [(constructorPattern(So) block([broken(missing)])) (constructorPattern(B) 2)] broken)",
      ],
      [
        "match x {\n  m.\n  B => 2\n}",
        "match(x [(constructorPattern(m.?) block([broken(missing)])) (constructorPattern(B) 2)] broken)",
      ],
      [
        "match x {\n  Some(y\n  B => 2\n}",
        "match(x [(constructorPattern(Some [y]) block([broken(missing)])) (constructorPattern(B) 2)] broken)",
      ],
      [
        "match x {\n  A =>\n  B => 2\n}",
        "match(x [(constructorPattern(A) block([broken(missing)])) (constructorPattern(B) 2)] broken)",
      ],
      [
        "match x {\n  A(y) => y.\n  B => 2\n}",
        "match(x [(constructorPattern(A [y]) block([broken(field(y ?))])) (constructorPattern(B) 2)] broken)",
      ],
      ["match x { A | B => 1 }", "match(x [(constructorPattern(A) block([broken(1)]))] broken)"],
      [
        "match x {\n  case A -> 1\n  case B -> 2\n}",
        "match(x [(constructorPattern(A) block([broken(1)])) (constructorPattern(B) block([broken(2)]))] broken)",
      ],
      ["match x {\n  A => 1\nlet y = 2", "broken(match(x [(constructorPattern(A) 1)])); definition(y 2)"],
      ["let Some(x) =", "broken(destructuring(constructorPattern(Some [x]) missing))"],
      ["let s = xs.fold(0) { a }", "broken(definition(s call(field(xs fold) [0])))"],
      ["data T = A(x: ) | B", "broken(data(T [(A [(x missing)]) (B)]))"],
      ["data T = A | | B", "broken(data(T [(A) (B)]))"],
      ["type T = A | B", "broken(data(T [(A) (B)]))"],
      [
        "export def f() = (1\nand def g() = 1",
        "broken(mutual([definition(f lambda(f () group(1)) exported) definition(g lambda(g () 1) exported)] exported))",
      ],
      ['import "a" { b, c as }', "import(a [(b) (c)] broken)"],
      ['import "a" as', "broken(import(a a))"],
    ],
    1,
  );
});

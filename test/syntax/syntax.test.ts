import assert from "node:assert/strict";
import { Document } from "../../server/src/analysis/document";
import { hover } from "../../server/src/features/reading/hover";
import { assertCase, codesOf, errorsOf, lastType } from "../support/cases";
import { execute } from "../support/programs";

describe("syntax errors", () => {
  // The text, the part that is marked, and the message.
  const rows = [
    ["let x =", "=", "expected an expression after `=`"],
    ["let = 1", "=", "expected a name, found `=`"],
    ["let if = 1", "if", "expected a name, but `if` is a keyword"],
    ["let x 1", "1", "expected `=`, found a number"],
    ["let x: = 1", "=", "expected a type, found `=`"],
    ["let x: int = 1", "int", /capital, as in `Int`/],
    ["def f(x: Int) -> Int = x", "->", /follows a colon/],
    ["let f(x: Int) = x", "let", /with `def`/],
    ["let f = x => x", "=>", /starts with `fun`/],
    ["(1, 2)", ",", /Pair\(a, b\)/],
    ["let l = [1, 2]", "[", /1 :: 2 :: nil/],
    ["let x: Ref[Int]^ = 1", "=", /^expected a qualifier/],
    ["type cell = Int", "cell", /starts with a capital/],
    ["def f = 1", "=", /parameters in brackets/],
    ["fun => 1", "=>", "expected the function's parameters, found `=>`"],
    ["fun (x: Int) -> x", "->", "expected `=>`, found `->`"],
    ["if true 1 else 2", "1", "expected `then`, found a number"],
    ["show(1 2)", "2", "expected `,` or `)`, found a number"],
    ['print "a"', '"a"', /arguments go in brackets/],
    ["show(1", "(", "this `(` is never closed: expected a `)`"],
    ["show(1]", "]", "expected `)`, found `]`"],
    ["1)", ")", "this `)` closes nothing"],
    ['print("a)', '"a)', /string is never closed/],
    ['"\\q"', '"\\q"', /unknown escape/],
    ["1 /* a", "/* a", /comment is never closed/],
    ["nil.map(1)", "map", /expected `fold`/],
    ["(1 : Pair[Int .. Int])", "..", /only `Ref` has two sides/],
    ["1 \u200b+ 2", "\u200b", /invisible character U\+200B/],
    ["val x = 1", "val", /write `let`/],
    ["var x = 1", "var", /let x = ref 0/],
    ["let r = new Ref(1)", "new", /`ref value`/],
    ["let x = ref 1; x = 2", "=", /write `:=`/],
    ["let x = ref 1; x += 2", "=", /x := !x \+ 1/],
    ["# a comment", "# a comment", /write `\/\/`/],
    ["if (true) { 1 } else { 2 }", "{", /if condition then/],
    ["while (true) { () }", "{", /while condition do/],
    ["print(“hello there”)", "“hello there”", /straight quotes/],
    ["print('a')", "'a'", /double quotes/],
    ["def f() = return 1", "return", /last expression/],
    ["let x: List<Int> = nil", "<", /square brackets/],
    ["1.5", "5", /integers/],
  ];
  for (const [text, marked, message] of rows) {
    it(text, () => {
      const errors = errorsOf(text);
      assert.deepEqual(
        errors.map(({ code, span }) => [code, text.slice(span.start, span.end)]),
        [["syntax", marked]],
      );
      (typeof message === "string" ? assert.equal : assert.match)(errors[0].headline, message);
    });
  }

  for (const broken of [
    "let b = (1 +",
    "let b = { let c = 1",
    'let b = "text',
    "let b: Ref[Int = a",
    "let b =",
    "val b = 1",
    "def b(x: Int) =\n  show((x)\n  x",
    "let b = 1 /* note",
    'let b = not(fun () => { print("x) })',
  ]) {
    it(`cost only their own statement: ${JSON.stringify(broken)}`, () => {
      const text = `let a = ref 0\n${broken}\nlet later = a\nb\nlater + 1\n`;
      assert.deepEqual(codesOf(text), ["syntax", "type-mismatch"]);
      assert.equal(hover(new Document(text), text.indexOf("later")).signature, "later: Ref[Int]^a");
    });
  }

  it("cost only their own statement inside a block", () =>
    assertCase(
      'def f() =\n  let a = show(1 // error: syntax\n  let b = 1 1 // error: syntax\n  1 + "s" // error: type-mismatch\n',
    ));

  it("leave a binding its annotation", () =>
    assert.deepEqual(codesOf('let n: Int = 1 +\nlet s = n ++ ""'), ["syntax", "type-mismatch"]));
});

describe("words and layout", () => {
  const value = (expression) => execute(`print(show(${expression}))`).output[0];

  it("operators group as the reference says", () => {
    assert.deepEqual(
      ["1 + 2 * 3", "10 - 2 - 3", "-2 * -3", "7 - 4 % 3", "!ref 2 + 1", "1 + if true then 2 else 3 + 4"].map(value),
      ["7", "5", "6", "6", "3", "3"],
    );
    assert.equal(lastType("1 + 2 :: 3 :: nil"), "List[Int]");
    assert.equal(lastType("true || 1 < 2 && 1 == 1 == true"), "Bool");
  });

  it("an else belongs to the nearest if, unless that is in a block that has ended", () => {
    assert.deepEqual(execute('if true then if false then print("a") else print("b")').output, ["b"]);
    assert.deepEqual(execute('if true then\n  if false then print("a")\nelse print("b")').output, []);
  });

  it("a block ends at a comma or a bracket that is not its own", () =>
    assert.equal(
      lastType("Pair(fun () =>\n    let a = 1\n    a, fun () =>\n    true)"),
      "Pair[(Unit -> Int)^∅, (Unit -> Bool)^∅]",
    ));

  it("a whole file may be indented, and a tab goes to the next multiple of four", () => {
    assert.equal(lastType("    let a =\n\t  let b = 1\n      b\n\ta"), "Int");
  });

  it("a block may end in a semicolon", () => assert.equal(lastType("def f() =\n  1;\nf()"), "Int"));
  it("a type alias may go on over several lines", () =>
    assert.equal(lastType("type F =\n  Int\n  -> String\n(show : F)"), "F"));
  it("names compare in NFC", () => assert.equal(lastType("let caf\u00e9 = 1\ncafe\u0301"), "Int"));
  it("mu and forall have symbols", () =>
    assertCase("extern let p: μp.Pair[Ref[Int]^p, Int]\nextern let f: ∀[A]. A → A\nfst(p) //: Ref[Int]^p"));
  it("a name may be that of a JavaScript property", () =>
    assertCase(
      "let constructor = 1; type Object = Int\n(constructor : Object) //: Int\ntoString // error: unbound-name",
    ));
});

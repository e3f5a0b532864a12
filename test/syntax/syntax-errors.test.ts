import { itGivesOneError } from "./one-error";

describe("syntax errors", () => {
  itGivesOneError([
    ["let x =", "=", "expected an expression after `=`"],
    ["let = 1", "=", "expected a name, found `=`"],
    ["let if = 1", "if", "expected a name, but `if` is a keyword"],
    ["let x 1", "1", "expected `=`, found a number"],
    ["let x: = 1", "=", "expected a type, found `=`"],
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
  ]);
});

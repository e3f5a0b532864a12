import { itGivesOneError } from "../one-error";

describe("habits from other languages", () => {
  itGivesOneError([
    ["let x: int = 1", "int", /capital, as in `Int`/],
    ["def f(x: Int) -> Int = x", "->", /follows a colon/],
    ["let f(x: Int) = x", "let", /with `def`/],
    ["let f = x => x", "=>", /starts with `fun`/],
    ["(1, 2)", ",", /Pair\(a, b\)/],
    ["let l = [1, 2]", "[", /1 :: 2 :: nil/],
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
    ["a | b", "|", /"or" is `\|\|`/],
    ["xs.fold { a, b => a }", "{", /a fold is written/],
    ["xs.fold(0, f) { a, b => a }", "(", /a fold is written/],
  ]);
});

import assert from "node:assert/strict";
import { itFails, itGives, Project } from "./harness";

describe("patterns", () => {
  itGives([
    ['match -1 { 1 => "a", -1 => "b", _ => "c" }', '"b"'],
    ["match 9007199254740993 - 1 { 9007199254740993 => 1, 9007199254740992 => 2, _ => 3 }", "2"],
    ['match Pair("\\u00e9", false) { Pair("é", true) => 1, Pair("é", false) => 2, _ => 3 }', "2"],
    ["match () { () => 1 }", "1"],
    ["match 1 :: 2 :: nil { nil => 0, a :: nil => a, a :: b :: c :: _ => c, a :: b :: nil => a * 10 + b }", "12"],
    ["match Some({ a: Ok(1), b: 2 }) { Some({ a: Err(_) }) => 0, Some({ a: Ok(n), b }) => n + b, None => 0 }", "3"],
    ["let x = 5\nmatch Pair(1, 2) { Pair(x, 3) => x, Pair(_, y) => x + y }", "7"],
    ["def big(n: Int) = n > 5\nmatch Some(3) { Some(n) if big(n) => 0, Some(m) if big(m + 3) => m, _ => 1 }", "3"],
    ["let n = ref 0\nmatch { n := !n + 1; !n } { 0 => 0, 2 => 0, _ => !n }", "1"],
    ["let n = ref 0\nmatch None { Some(_) if { n := 1; true } => 5, _ => !n }", "0"],
    ["(1 :: 2 :: nil).fold(fun () => 0) { n, rest => match Some(n) { Some(m) => fun () => m + 10 * rest() } }()", "21"],
    ["let Apart(a, { b, c: d }) = Apart(1, { b: 2, c: 3 })", "{ a: 1, b: 2, d: 3 }"],
    ["let a = 1\nlet { a, b } = { a: a + 1, b: a }\na * 10 + b", "21"],
    ["let a = 1\n{ let Pair(a, b) = Pair(a + 1, a); a * 10 + b } + a", "22"],
    ["data Pair = Pair(Int)\nmatch Pair(1) { Pair(n) => n }", "1"],
  ]);
  itFails([
    ["match Some(2) { None => 0, Some(1) => 1 }", "stuck", /no arm of this `match` takes `Some\(2\)`/, "Some(2)"],
    ["let Some(x) = None", "stuck", /does not match `None`/, "Some(x)"],
    ["match 1 { Some(x) => x, _ => 0 }", "stuck", /type `Option`, found `1`/, "Some(x)"],
    ['match 1 { "1" => 1, _ => 0 }', "stuck", /expected a `String`/, '"1"'],
    ["match 1 { nil => 1, _ => 0 }", "stuck", /expected a list/, "nil"],
    ["match 1 { Nope => 1 }", "stuck", /no constructor named `Nope`/, "Nope"],
    ["match None { Some(a, b) => 1 }", "stuck", /has 1 field, but this pattern has 2/, "Some(a, b)"],
    ["let { b } = { a: 1 }", "stuck", /field `b`/, "b"],
    ["match 1 { n if n + 1 => 1 }", "stuck", /expected a `Bool`/, "n + 1"],
  ]);

  it("finds the last of 500 constructors", () => {
    const indexes = Array.from({ length: 500 }, (_, index) => index);
    const data = `data Many = ${indexes.map((index) => `C${index}(Int)`).join(" | ")}`;
    const arms = indexes.map((index) => `C${index}(n) => n + ${index}`).join("\n  ");
    assert.equal(new Project().enter(`${data}\nmatch C499(1) {\n  ${arms}\n}`), "500");
  });
});

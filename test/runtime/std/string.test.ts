import assert from "node:assert/strict";
import { itFails, itGives, Project } from "../harness";

const BEFORE = 'import "std/string" as s';

describe("std/string", () => {
  itGives(
    [
      ['s.length("a😀é") :: s.length("") :: nil', "3 :: 0 :: nil"],
      ['s.slice("😀a😀b😀", 1, 4)', '"a😀b"'],
      [
        's.slice("abc", -5, 2) :: s.slice("abc", 1, 99999999999999999999) :: s.slice("abc", 2, 1) :: nil',
        '"ab" :: "bc" :: "" :: nil',
      ],
      ['s.split("a.b..", ".")', '"a" :: "b" :: "" :: "" :: nil'],
      ['s.split("a😀", "")', '"a" :: "😀" :: nil'],
      ['Pair(s.join("a" :: "b" :: nil, ", "), s.join(nil, ","))', 'Pair("a, b", "")'],
      ['s.toInt("-012") :: s.toInt("+99999999999999999999") :: nil', "Some(-12) :: Some(99999999999999999999) :: nil"],
      [
        's.toInt("") :: s.toInt(" 1") :: s.toInt("0x1") :: s.toInt("1\\n") :: nil',
        "None :: None :: None :: None :: nil",
      ],
      ['s.compare("a", "ab") :: s.compare("😀", "😀") :: s.compare("😀", "\\uffff") :: nil', "-1 :: 0 :: 1 :: nil"],
      ['s.toUpper(s.trim(" \\tß ")) ++ s.toLower("É")', '"SSé"'],
      [
        's.indexFrom("😀a😀a", "a", 2) :: s.indexFrom("a", "b", 0) :: s.indexFrom("a", "", 2) :: nil',
        "Some(3) :: None :: None :: nil",
      ],
      ['Pair(s.codeAt("😀😁", 1), s.fromCode(128513))', 'Pair(128513, "😁")'],
    ],
    BEFORE,
  );
  itFails(
    [
      ['s.codeAt("😀", 1)', "error", /index 1 is out of range for a text of length 1/, 's.codeAt("😀", 1)'],
      ["s.fromCode(55296)", "error", /no character/, "s.fromCode(55296)"],
      ["s.fromCode(1114112)", "error", /no character/, "s.fromCode(1114112)"],
      ['s.join(1 :: nil, "")', "stuck", /expected a `String`/, 's.join(1 :: nil, "")'],
    ],
    BEFORE,
  );

  it("walks two long texts by index, side by side", () => {
    const walk = `${BEFORE}
def doubled(text: String, times: Int): String = if times == 0 then text else doubled(text ++ text, times - 1)
let a = doubled("a😀é", 15) ++ "x"
let b = doubled("a😀é", 15) ++ "y"
def same(i: Int): Int = if i < s.length(a) && s.slice(a, i, i + 1) == s.fromCode(s.codeAt(b, i)) then same(i + 1) else i
same(0)`;
    assert.equal(new Project().enter(walk), String(3 * 2 ** 15));
  });
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import { ROOT } from "../support/cases";

describe("the TextMate grammar", () => {
  let grammar;
  before(async () => {
    await loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
    const onigLib = Promise.resolve({
      createOnigScanner: (patterns) => new OnigScanner(patterns),
      createOnigString: (text) => new OnigString(text),
    });
    const loadGrammar = async () =>
      parseRawGrammar(readFileSync(join(ROOT, "syntaxes", "rt.tmLanguage.json"), "utf8"), "rt.json");
    grammar = await new Registry({ onigLib, loadGrammar }).loadGrammar("source.rt");
  });

  const scoped = (line, scope) =>
    grammar
      .tokenizeLine(line, INITIAL)
      .tokens.filter(({ scopes }) => scopes.some((each) => each.startsWith(scope)))
      .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex));

  it("sets qualifiers apart", () => {
    const line = "def f(a: Ref[Int]^{◆, größe}, b: Top^*, c: A^fresh): B^b = a * b";
    assert.equal(scoped(line, "meta.qualifier").join(""), "^{◆, größe}^*^fresh^b");
    assert.deepEqual(scoped(line, "constant.language.qualifier"), ["◆", "*", "fresh"]);
  });

  it("finds the words that are also names only where they are keywords", () => {
    const keywords = (line) => [...scoped(line, "storage"), ...scoped(line, "keyword.control")].join(" ");
    const rows = [
      ["export data T = A | B", "export data"],
      ["and def f() = match !r { _ => 1 }", "and def match"],
      ["match (x) { _ => match -1 { _ => 1 } }", "match match"],
      ['import "a" as b { as, c as d }', "import as as"],
      ["match(data) + match - and + r.match(export, import, as)", ""],
      ["if match(x) then { match } else match != 1", "if then else"],
      ["match(x).fold(0) { a, b => a }", ""],
    ];
    for (const [line, expected] of rows) assert.equal(keywords(line), expected, line);
    assert.equal(scoped("x: T^stack.count", "meta.qualifier").join(""), "^stack.count");
  });

  it("finds keywords only as whole words, and none in text", () => {
    assert.deepEqual(scoped(`if iffy then if' else "if \\" // then" // else`, "keyword.control"), [
      "if",
      "then",
      "else",
    ]);
  });
});

describe("the indentation rules", () => {
  const { indentationRules } = JSON.parse(readFileSync(join(ROOT, "client", "language-configuration.json"), "utf8"));

  it("indent after what opens a block, and after nothing else", () => {
    const indents = (line) => new RegExp(indentationRules.increaseIndentPattern).test(line);
    assert.deepEqual(
      ["def f() =", "fun x => // note", "if a then", "f(", "x :=", "a ==", "// a =", "let undo = redo"].map(indents),
      [true, true, true, true, false, false, false, false],
    );
  });
});

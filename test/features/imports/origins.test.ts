import assert from "node:assert/strict";
import { errorsOf } from "../../../server/src/explain/diagnostics";
import { documentsUsing, referencesTo, siteAt } from "../../../server/src/features/reading/references";
import { semanticTokens } from "../../../server/src/features/reading/semantic-tokens";
import { spotAt } from "../../../server/src/features/cursor";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { renameAcross } from "../../../server/src/features/rewriting/rename";
import { scanAll } from "../../../server/src/syntax/scanner";
import { isName } from "../../../server/src/syntax/tokens";
import { program, STACK, USER } from "./fixtures";

/** The texts that change. The program that they make must check. */
function renamed(main, name, others) {
  const { document, documents, offset, files } = program(main, others);
  const outcome = renameAcross(document, offset, name, documents);
  assert.deepEqual(
    documents.map(({ text }) => text),
    Object.values(files),
  );
  if (outcome.reason) return outcome.reason;
  const texts = Object.fromEntries([...outcome].map(([each, edits]) => [each.file.path, applyEdits(each.text, edits)]));
  assert.deepEqual(program("", { ...files, ...texts }).documents.flatMap(errorsOf), []);
  return texts;
}

describe("rename across files", () => {
  for (const [what, main, name, result, inStack] of [
    [
      "a value, in braces, under a prefix and in a qualifier",
      'import "./stack" as s { size, size as n }\ndef f(r: Ref[Int]^{s.size, si‸ze, n}) = s.size',
      "depth",
      'import "./stack" as s { depth, depth as n }\ndef f(r: Ref[Int]^{s.depth, depth, n}) = s.depth',
      [/size/g],
    ],
    [
      "the name before `as`",
      'import "./stack" { si‸ze as n }\nn',
      "depth",
      'import "./stack" { depth as n }\nn',
      [/size/g],
    ],
    ["the name after `as`", 'import "./stack" { size as n }\n‸n', "m", 'import "./stack" { size as m }\nm'],
    ["another name for a standard one", 'import "std/list" { map as ‸n }\nn', "m", 'import "std/list" { map as m }\nm'],
    ["a module", 'import "./stack"\n(st‸ack.Empty : stack.Stack)', "s", 'import "./stack" as s\n(s.Empty : s.Stack)'],
    ["a module's other name", 'import "./stack" as ‸s\ns.Empty', "t", 'import "./stack" as t\nt.Empty'],
    [
      "a type",
      'import "./stack" { St‸ack }\n(Empty : Stack)',
      "Pile",
      'import "./stack" { Pile }\n(Empty : Pile)',
      [/Stack/g],
    ],
    [
      "a constructor that came with its type",
      'import "./stack" as s { Stack }\nmatch Em‸pty { s.Empty => 1, _ => 2 }',
      "Bare",
      'import "./stack" as s { Stack }\nmatch Bare { s.Bare => 1, _ => 2 }',
      [/Empty/g],
    ],
    [
      "a type whose constructor has its name",
      'import "./stack" { Point }\n(Point(1) : Po‸int)',
      "Spot",
      'import "./stack" { Spot }\n(Point(1) : Spot)',
      [/Point(?= =)/],
    ],
    [
      "that constructor",
      'import "./stack" { Point }\n(Po‸int(1) : Point)',
      "At",
      'import "./stack" { Point }\n(At(1) : Point)',
      [/Point(?=\()/],
    ],
    [
      "one of two things that one import brings",
      'import "./stack" as s { Point as P }\n(P(1) : P)\ns.Po‸int(1)',
      "At",
      'import "./stack" as s { At as P, Point as P }\n(P(1) : P)\ns.At(1)',
      [/Point(?=\()/],
    ],
    ["a field", 'import "./stack"\nstack.Point(1).‸x', "y", 'import "./stack"\nstack.Point(1).y', [/x(?=:)/]],
    [
      "a name that is also a label",
      'import "./stack" { size }\n{ si‸ze, }.size',
      "depth",
      'import "./stack" { depth }\n{ size: depth, }.size',
      [/size/g],
    ],
  ]) {
    it(`takes ${what}`, () =>
      assert.deepEqual(renamed(main, name), {
        "main.rt": result,
        ...(inStack ? { "stack.rt": STACK.replace(inStack[0], name) } : {}),
      }));
  }

  it("takes every name of a program that uses all forms, from each of its places, and keeps the verdict", () => {
    const verdict = (documents) => documents.flatMap(errorsOf).map(({ code }) => code);
    const { documents, files } = program(USER);
    const refused = new Set();
    for (const document of documents)
      for (const { start, text } of scanAll(document.text).tokens.filter(isName)) {
        const outcome = renameAcross(document, start, `${text}Renamed`, documents);
        if (outcome.reason) refused.add(text);
        else {
          const texts = [...outcome].map(([each, edits]) => [each.file.path, applyEdits(each.text, edits)]);
          const after = program("", { ...files, ...Object.fromEntries(texts) }).documents;
          assert.deepEqual(verdict(after), ["separation"], `${text} at ${start}`);
          assert.ok(after[documents.indexOf(document)].text.includes(`${text}Renamed`));
        }
      }
    assert.deepEqual([...refused].toSorted().join(" "), "Int Ref _ as data export import map match n other par");
  });

  const MAIN = 'import "./stack"\nstack.si‸ze';
  for (const [what, main, name, others, reason] of [
    ["a standard name", 'import "std/list" { map }\nm‸ap', "m", {}, /belongs to `std\/list`/],
    ["the name of another export", MAIN, "counter", {}, /stack.rt already exports `counter`/],
    ["it too if nothing uses the two", "export let ‸one = 1\nexport let two = 2", "two", {}, /already exports `two`/],
    ["a capture in an importer", MAIN, "print", { "b.rt": 'import "./stack" { size }\nprint(1)' }, /line 2 of b\.rt/],
    ["a use that a syntax error may hide", MAIN, "n", { "b.rt": 'import "./stack"\n) ] size size' }, /line 2 of b\.rt/],
    [
      "a use that a cycle hides",
      'import "./b"\nexport let ‸x = 1',
      "y",
      { "b.rt": 'import "./main"\nmain.x' },
      /cycle/,
    ],
    ["a module's name that a parameter has", 'import "./stack"\nfun (s: Int) => st‸ack.size', "s", {}, /capture/],
  ]) {
    it(`refuses ${what}`, () => assert.match(renamed(main, name, others), reason));
  }
});

describe("an imported name", () => {
  it("has references under every spelling", () => {
    const { document, documents, offset } = program('import "./stack" { size as n }\nn', {
      "stack.rt": "export let si‸ze = 1",
    });
    const site = siteAt(spotAt(document, offset));
    const found = documentsUsing(document, site, documents).map((each) =>
      referencesTo(each, site).map(({ span }) => each.text.slice(span.start, span.end)),
    );
    assert.deepEqual(found, [["size"], ["size", "n", "n"]]);
  });

  it("is one token, although it brings constructors", () => {
    const { document } = program('import "./stack" { Stack }');
    assert.deepEqual(
      semanticTokens(document, document.items[0]).map(({ type }) => type),
      ["type"],
    );
  });
});

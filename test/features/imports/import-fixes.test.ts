import assert from "node:assert/strict";
import { importFixes, unusedImportFixes } from "../../../server/src/features/imports/import-fixes";
import { quickFixes } from "../../../server/src/features/rewriting/code-actions";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { program } from "./fixtures";

function fixed(find, main) {
  const { document, offset, offers } = program(main);
  return find(document, { start: offset, end: offset }, offers).map(({ edits }) => applyEdits(document.text, edits));
}

describe("the fix for an unbound name that a module exports", () => {
  for (const [main, ...heads] of [
    ["‸size := 1", 'import "./stack" { size }'],
    ["def f(s: ‸Stack) = 1", 'import "./stack" { Stack }'],
    ["def f(s: stack.‸Stack) = 1", 'import "./stack"'],
    ["def f(r: Ref[Int]^‸size) = 1", 'import "./stack" { size }'],
    ["‸list.reverse(1 :: nil)", 'import "std/list"'],
    ['‸length("only one fits")', 'import "std/string" { length }'],
    ['‸counter() := "wrong anyway"', 'import "./stack" { counter }'],
    ["‸pushes := 1"],
    ["def f() = ‸counter()\ndef counter() = 1"],
    ["print(‸list)"],
  ]) {
    const text = main.replace("‸", "");
    it(text, () =>
      assert.deepEqual(
        fixed(importFixes, main),
        heads.map((head) => `${head}\n\n${text}`),
      ),
    );
  }

  it("imports the module, if a name that comes along would hide another", () => {
    const others = { "t.rt": "export data Status = Ok | Failed" };
    const { document, offset, offers } = program("def f(s: ‸Status) = Ok(1)", others);
    assert.deepEqual(
      importFixes(document, { start: offset, end: offset }, offers).map(({ edits }) =>
        applyEdits(document.text, edits),
      ),
      ['import "./t"\n\ndef f(s: t.Status) = Ok(1)'],
    );
  });

  it("uses a module that is already imported", () => {
    assert.deepEqual(fixed(importFixes, 'import "./stack"\n{ ‸counter, z: 1 }'), [
      'import "./stack"\n{ counter: stack.counter, z: 1 }',
    ]);
    assert.deepEqual(fixed(importFixes, 'import "./stack" as s\n‸size := 1'), ['import "./stack" as s\ns.size := 1']);
  });
});

describe("the fix for a module that is imported below", () => {
  it("does not swap what two files do", () => {
    const count = (first) => {
      const others = { "first.rt": first, "second.rt": 'print("2")\nexport let b = 1' };
      const { document, offset } = program('‸second.b\nimport "./first"\nimport "./second"', others);
      return quickFixes(document, { start: offset, end: offset }).length;
    };
    assert.deepEqual(['print("1")', "let a = Some(1)"].map(count), [0, 1]);
  });
});

describe("the fix for an unused import", () => {
  it("does not drop what a file does in silence", () => {
    const others = {
      "setup.rt": 'def Setup() = print("ready")\nSetup()',
      "plugin.rt": 'import "./setup"\nexport let version = 1',
    };
    const imports = ["./setup", "./plugin", "./stack", "std/io"].map((path) => `import "${path}"\n`);
    const { document } = program(imports.join(""), others);
    const fixes = unusedImportFixes(document, { start: 0, end: document.text.length });
    assert.deepEqual(
      fixes.map(({ title }) => title),
      [
        "Remove the import of `plugin`, which also runs that file's statements",
        "Remove the import of `stack`",
        "Remove the import of `io`",
        "Remove all unused imports",
      ],
    );
    assert.equal(applyEdits(document.text, fixes.at(-1).edits), imports[0] + imports[1]);
  });

  for (const [main, ...results] of [
    ['import "./st‸ack"\r\n1', "1"],
    ['import "./st‸ack"; 1', "1"],
    ['import "./st‸ack" // why\n1', "// why\n1"],
    ['import "./stack" { ‸push, size }\nsize', 'import "./stack" { size }\nsize'],
    ['import "./stack" { size, push as ‸p }\nsize', 'import "./stack" { size }\nsize'],
    ['import "./stack" as ‸s { size }\nsize', 'import "./stack" { size }\nsize'],
    ['import "./stack" as s { ‸size }\ns.size', 'import "./stack" as s\ns.size'],
    ['import "./stack" {\n  size, // kept\n  ‸push\n}\nsize', 'import "./stack" {\n  size, // kept\n  \n}\nsize'],
    [
      'import "std/io"\nimport "./stack" { ‸push, size, Point, counter }\nsize',
      'import "std/io"\nimport "./stack" { size, Point, counter }\nsize',
      'import "./stack" { size }\nsize',
    ],
    ['import "./stack" { ‸Stack }\nEmpty'],
  ]) {
    it(JSON.stringify(main), () => assert.deepEqual(fixed(unusedImportFixes, main), results));
  }
});

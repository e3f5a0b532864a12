import assert from "node:assert/strict";
import { Offers } from "../../../server/src/features/imports/catalog";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { complete } from "../../../server/src/features/typing/completion";
import { program } from "./fixtures";

function suggestions(main, others) {
  const { document, offset, offers } = program(main, others);
  const { span, suggestions: all } = complete(document, offset, offers);
  return all.map((each) => ({
    ...each,
    result: applyEdits(document.text, [
      ...(each.importing ? [each.importing.edit] : []),
      { ...span, text: each.label },
    ]),
  }));
}
const labels = (main) => suggestions(main).map(({ label }) => label);

describe("completion of a module's names", () => {
  const VALUES = ["size", "Empty", "Push", "Point", "push", "counter", "secret"];
  for (const [main, expected] of [
    ["stack.‸", VALUES],
    ["print(stack.pu‸(1))", VALUES],
    ["def f() =\n  let n = stack.‸\n  n", VALUES],
    ["def f(s: stack.‸) = 1", ["Stack", "Point"]],
    ["def f(r: Ref[Int]^stack.‸) = 1", ["size", "push", "counter"]],
    ["match stack.Empty { stack.‸ => 1 }", ["Empty", "Push", "Point"]],
    ['import "./stack" { size, ‸ }', ["Stack", ...VALUES.slice(1)]],
    ['import "./stack" { size, p‸', ["Stack", ...VALUES.slice(1)]],
    ['import "./stack" { size as ‸ }', []],
    ["let stack.‸", ["Empty", "Push", "Point"]],
    ["let stack.‸(x) = stack.Point(1)", ["Empty", "Push", "Point"]],
    ["let stack = { own: 1, }\nstack.‸", ["own"]],
  ]) {
    it(main.replaceAll("\n", "; "), () =>
      assert.deepEqual(labels(`import "./stack"\n${main}`).toSorted(), expected.toSorted()),
    );
  }

  it("imports the module, if a name that comes along would hide another", () => {
    const offered = suggestions("def f(s: Stat‸) = Ok(1)", { "t.rt": "export data Status = Ok | Failed" });
    assert.equal(
      offered.find(({ filter }) => filter === "Status").result,
      'import "./t"\n\ndef f(s: t.Status) = Ok(1)',
    );
  });

  it("keeps the label of a field that stands alone", () => {
    const offered = suggestions('import "./stack"\n{ coun‸, z: 1 }');
    assert.equal(offered.find(({ filter }) => filter === "counter").insert, "counter: stack.counter");
  });

  it("has the module among values and types, and the comment of what is imported", () => {
    for (const main of ["‸", "let s: ‸ = 1"]) assert.ok(labels(`import "./stack"\n${main}`).includes("stack"));
    const add = suggestions('import "./stack" { push as add }\n‸').find(({ label }) => label === "add");
    assert.equal(add.comment, "Adds one.");
  });
});

describe("completion of a name that is not imported", () => {
  for (const [main, label, result] of [
    ["let n = 1\npu‸", "push", 'import "./stack" { push }\n\nlet n = 1\npush'],
    ["// Head.\n\n// Of n.\nlet n = pu‸", "push", '// Head.\n\nimport "./stack" { push }\n\n// Of n.\nlet n = push'],
    ["// Of n.\r\nlet n = pu‸", "push", 'import "./stack" { push }\r\n\r\n// Of n.\r\nlet n = push'],
    ['import "./stack" { size as n, }\npu‸', "push", 'import "./stack" { size as n, push, }\npush'],
    ['import "./stack" as s\npu‸', "s.push", 'import "./stack" as s\ns.push'],
    [
      'import "std/io" // why\nlet s: St‸ = 1',
      "Stack",
      'import "std/io" // why\nimport "./stack" { Stack }\nlet s: Stack = 1',
    ],
    ['import "std/io"; sta‸', "stack", 'import "std/io"; import "./stack"; stack'],
    ["1\nlist.‸", "reverse", 'import "std/list"\n\n1\nlist.reverse'],
  ]) {
    it(JSON.stringify(main), () =>
      assert.equal(suggestions(main).find((each) => each.label === label)?.result, result),
    );
  }

  it("leaves out what is private, what has a meaning here, and a file that imports this one", () => {
    const others = { "user.rt": 'import "./middle" as _\nexport let pump = 1', "middle.rt": 'import "./main" as _' };
    const offered = suggestions("let push = 1\npu‸", others).filter(({ label }) => /^pu(sh|mp)/.test(label));
    assert.deepEqual(
      offered.map(({ label, importing }) => [label, importing]),
      [["push", undefined]],
    );
  });

  it("checks no other file, and reads one again only if it has changed", () => {
    const others = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`f${n}.rt`, `export let name${n} = 1`]));
    const { document, documents, offset, catalog } = program("name1‸", others);
    const ask = () => complete(document, offset, new Offers(document, catalog, ({ path }) => path));
    assert.ok(ask().truncated);
    let read = 0;
    for (const each of documents.slice(1))
      for (const method of ["parsedItems", "step"]) {
        const original = each[method];
        each[method] = () => (read++, original.call(each));
      }
    catalog.noteChanged(documents.at(-1));
    ask();
    assert.equal(read, 1);
  });
});

import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { applied, serveFiles, stopServers } from "../fixtures";

describe("completion across files", () => {
  afterEach(stopServers);
  const OTHERS = { "lib/stack.rt": "export def pushAll() = 1", "top.rt": "", "notes.txt": "", ".git/x": "" };
  const labels = (list) => list.items.map(({ label }) => label);

  it("offers the folders, the sources and the standard modules in a path, even if it is not closed", async () => {
    const { ask, client, uriOf } = await serveFiles({
      ...OTHERS,
      "main.rt": 'import "‸\nimport "./lib/st"\nimport "std/\n4 /',
    });
    const first = labels(await ask("completion"));
    assert.deepEqual(
      first.filter((label) => !label.startsWith("std/")),
      ["./lib/", "./top", "../"],
    );
    assert.ok(first.includes("std/list"));
    const at = (line, character) =>
      client.at("completion", uriOf("main.rt"), line, character, { context: { triggerCharacter: "/" } });
    const [{ textEdit }] = (await at(1, 14)).items;
    assert.deepEqual([textEdit.newText, textEdit.range.end.character], ["stack", 16]);
    assert.ok(labels(await at(2, 12)).includes("list"));
    assert.equal(await at(3, 3), null);
  });

  it("offers a name of an unopened file with its import, and follows that file", async () => {
    const { ask, client, uriOf, write, at } = await serveFiles({ ...OTHERS, "app/main.rt": "pushA‸" });
    const offered = async () => {
      client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uriOf("lib/stack.rt"), type: 2 }] });
      await client.request("workspace/symbol", { query: "" });
      return (await ask("completion")).items
        .filter(({ label }) => label.startsWith("pushA"))
        .map(({ textEdit, additionalTextEdits = [] }) => applied("pushA", [textEdit, ...additionalTextEdits]));
    };
    assert.deepEqual(await offered(), ['import "../lib/stack" { pushAll }\n\npushAll']);
    write("lib/stack.rt", "export def pushAny() = 1");
    assert.deepEqual(await offered(), ['import "../lib/stack" { pushAny }\n\npushAny']);
    rmSync(at("lib/stack.rt"));
    assert.deepEqual(await offered(), []);
  });

  it("goes with a fix that imports an unbound name, and one that removes a faded import", async () => {
    const { ask, edited } = await serveFiles({ ...OTHERS, "main.rt": 'import "std/io"\n‸pushAll()' });
    const fixAt = async (line) => {
      const range = { start: { line, character: 1 }, end: { line, character: 1 } };
      const [fix] = await ask("codeAction", { range, context: { only: ["quickfix"] } });
      return [fix.isPreferred, fix.diagnostics[0].tags, edited(fix.edit)["main.rt"]];
    };
    assert.deepEqual(await fixAt(1), [true, undefined, 'import "std/io"\nimport "./lib/stack" { pushAll }\npushAll()']);
    assert.deepEqual(await fixAt(0), [true, [1], "pushAll()"]);
  });
});

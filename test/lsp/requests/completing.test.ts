import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { Client } from "../../support/client";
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

describe("a long list of completions", () => {
  const text = `${Array.from({ length: 150 }, (_, n) => `// Number ${n}.\nlet cell${n} = ref ${n}\n`).join("")}ce`;
  const range = { start: { line: 300, character: 0 }, end: { line: 300, character: 2 } };
  const description = { detail: "Ref[Int]^◆", documentation: "Number 7." };

  async function listFor(completion, examine) {
    const client = new Client();
    try {
      await client.initialize({ capabilities: { textDocument: { completion } } });
      await client.open("untitled:long", text);
      const ask = () => client.at("completion", "untitled:long", 300, 2);
      const list = await ask();
      await examine(
        list,
        list.items.find(({ label }) => label === "cell7"),
        client,
        ask,
      );
    } finally {
      await client.stop();
    }
  }

  it("is whole for a client that declares nothing", () =>
    listFor({}, ({ itemDefaults }, { detail, documentation, textEdit }) => {
      assert.deepEqual(
        [itemDefaults, { detail, documentation }, textEdit],
        [undefined, description, { range, newText: "cell7" }],
      );
    }));

  it("leaves out what the client can fill in or ask for, and describes no entry of an older list", () => {
    const completionItem = { resolveSupport: { properties: ["detail", "documentation"] } };
    return listFor(
      { completionItem, completionList: { itemDefaults: ["editRange"] } },
      async ({ itemDefaults }, item, client, ask) => {
        assert.deepEqual([itemDefaults, item.detail, item.textEdit], [{ editRange: range }, undefined, undefined]);
        assert.deepEqual(await client.request("completionItem/resolve", item), { ...item, ...description });
        await ask();
        assert.deepEqual(await client.request("completionItem/resolve", item), item);
      },
    );
  });
});

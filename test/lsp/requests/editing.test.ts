import assert from "node:assert/strict";
import { ALL_OF_SAMPLE, applied, ofDocument, range, SAMPLE, serveFiles, start, stopServers, URI } from "../fixtures";

describe("the requests that edit", () => {
  afterEach(stopServers);

  it("renames, or says why not", async () => {
    const client = await start();
    await client.open(URI, SAMPLE);
    assert.deepEqual(await client.at("prepareRename", URI, 2, 9), range(2, 8, 12));
    assert.match(
      applied(SAMPLE, (await client.at("rename", URI, 0, 5, { newName: "box" })).changes[URI]),
      /box=.*!box/s,
    );
    await assert.rejects(client.at("rename", URI, 0, 5, { newName: "r" }), /capture/);
  });

  it("completes, and helps with a signature", async () => {
    const client = await start();
    await client.open(URI, SAMPLE);
    assert.ok(
      (await client.at("completion", URI, 2, 9)).items.some(
        ({ label, detail }) => label === "cell" && detail === "Ref[Int]^◆",
      ),
    );
    assert.deepEqual((await client.at("signatureHelp", URI, 3, 5)).signatures[0].parameters, [{ label: [5, 8] }]);
  });

  it("formats", async () => {
    const client = await start();
    await client.open(URI, SAMPLE);
    assert.match(
      applied(
        SAMPLE,
        await client.request("textDocument/formatting", {
          ...ofDocument(),
          options: { tabSize: 2, insertSpaces: true },
        }),
      ),
      /^let cell = ref/,
    );
  });

  it("offers a quick fix", async () => {
    const client = await start();
    await client.open(URI, SAMPLE);
    const [fix] = await client.request("textDocument/codeAction", {
      ...ALL_OF_SAMPLE,
      context: { diagnostics: [], only: ["quickfix"] },
    });
    assert.deepEqual([fix.kind, fix.isPreferred, fix.diagnostics[0].code], ["quickfix", true, "needs-annotation"]);
    assert.match(applied(SAMPLE, fix.edit.changes[URI]), /get\(r: Ref\[Int\]\)/);
  });

  for (const [second, offered] of [
    ["ref 1", ["Mark the field `b` as apart (◆)"]],
    ["cell", []],
  ]) {
    it(`tries a fix to an exported type on a file that builds Two(cell, ${second})`, async () => {
      const { ask } = await serveFiles({
        "user.rt": `import "./main" { Two }\nlet cell = ref 0\nlet two = Two(cell, ${second})`,
        "main.rt": `export data Two = Two(a: Ref[Int], b: Ref[Int])
export def clear(two: Two): Unit = match two { Two(a, b) => par(fun () => a := 0)(fun () => ‸b := 0) }`,
      });
      const fixes = await ask("codeAction", {
        range: range(1, 0, 100),
        context: { diagnostics: [], only: ["quickfix"] },
      });
      assert.deepEqual(
        fixes.map(({ title }) => title),
        offered,
      );
    });
  }

  it("gives a fix as a command to a client that takes no code action literals", async () => {
    const client = await start(
      { capabilities: { workspace: { applyEdit: true } } },
      { "workspace/applyEdit": () => ({ applied: true }) },
    );
    await client.open(URI, "fun n => n + 1");
    const [command] = await client.request("textDocument/codeAction", {
      ...ofDocument(),
      range: range(0, 4, 5),
      context: { diagnostics: [] },
    });
    await client.request("workspace/executeCommand", command);
    assert.equal((await client.next("workspace/applyEdit", undefined, 0)).edit.changes[URI][0].newText, "(n: Int)");
  });
});

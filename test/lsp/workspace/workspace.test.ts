import assert from "node:assert/strict";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { scratchFolder } from "../../support/command";
import { ofDocument, RACE, range, start, stopServers } from "../fixtures";

describe("the workspace", () => {
  afterEach(stopServers);

  it("checks the workspace's unopened files, follows renames and deletions, and shows nothing twice", async () => {
    const folder = scratchFolder();
    const uriOf = (name) => pathToFileURL(join(folder, name)).href;
    const changed = (...names) =>
      client.notify("workspace/didChangeWatchedFiles", {
        changes: names.map((name) => ({ uri: uriOf(name), type: 2 })),
      });
    for (const name of ["sub", "node_modules"]) mkdirSync(join(folder, name));
    writeFileSync(join(folder, "node_modules", "skipped.rt"), "let skipped = gone");
    writeFileSync(join(folder, "sub", "race.RT"), Buffer.from(`\ufeff${RACE}`, "utf16le"));
    writeFileSync(join(folder, "legacy.rt"), Buffer.from('1\n"caf\xe9"', "latin1"));
    const client = await start({ workspaceFolders: [{ uri: `${uriOf("")}/`, name: "w" }] });
    assert.equal((await client.diagnostics(uriOf("sub/race.RT"), undefined, 0))[0].code, "separation");
    assert.deepEqual((await client.diagnostics(uriOf("legacy.rt"), undefined, 0))[0].range, range(1, 4, 4));
    assert.deepEqual(
      (await client.request("workspace/symbol", { query: "" })).map(({ name }) => name),
      ["cell", "alias"],
    );

    renameSync(join(folder, "sub"), join(folder, "moved"));
    const afterRename = Promise.all([
      client.diagnostics(uriOf("sub/race.RT")),
      client.diagnostics(uriOf("moved/race.RT")),
    ]);
    client.notify("workspace/didRenameFiles", { files: [{ oldUri: uriOf("sub"), newUri: uriOf("moved") }] });
    assert.deepEqual(
      (await afterRename).map((each) => each.length),
      [0, 1],
    );

    // The client spells the URI in its own way, so the diagnostics under ours must go.
    const ownSpelling = uriOf("moved/race.RT").replace("race", "r%61ce");
    const cleared = client.diagnostics(uriOf("moved/race.RT"));
    assert.equal((await client.open(ownSpelling, RACE)).length, 1);
    assert.deepEqual(await cleared, []);
    assert.equal((await client.request("workspace/symbol", { query: "als" })).length, 1);
    client.notify("textDocument/didClose", ofDocument(ownSpelling));
    assert.equal((await client.diagnostics(uriOf("moved/race.RT"))).length, 1);

    rmSync(join(folder, "moved"), { recursive: true });
    changed("moved");
    assert.deepEqual(await client.diagnostics(uriOf("moved/race.RT")), []);
  });

  it("keeps two texts of one file apart, and clears each when it is closed", async () => {
    const client = await start();
    const [first, second] = ["file:///c%3A/a.rt", "file:///C:/a.rt"];
    await client.open(first, RACE);
    await client.open(second, "let other = 1");
    assert.match((await client.at("hover", first, 0, 5)).contents.value, /cell/);
    client.notify("textDocument/didClose", ofDocument(first));
    assert.deepEqual(await client.diagnostics(first), []);
    assert.match((await client.at("hover", second, 0, 5)).contents.value, /other/);
  });
});

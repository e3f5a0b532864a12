import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { linkSync, mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { folderWith, ofDocument, range, start, stopServers } from "../fixtures";

const STATE = "let count = ref 0\nexport def bump() = count := 1\n";
const RESET = "export def reset() = count := 0";

describe("imports on the disk", () => {
  afterEach(stopServers);
  const codes = (diagnostics) => diagnostics.map(({ code }) => code);

  it("give a route through other files, which follows their unsaved texts", async () => {
    const { uriOf } = folderWith({
      "state.rt": `${STATE}${RESET}`,
      "left.rt": 'import "./state"\nexport def go() = state.bump()',
    });
    const client = await start();
    const [{ relatedInformation }] = await client.open(
      uriOf("main.rt"),
      'import "./left"\nimport "./state"\npar(left.go)(state.reset)',
    );
    const inState = (related) => related.find(({ location }) => location.uri === uriOf("state.rt")).location.range;
    assert.deepEqual(inState(relatedInformation), range(1, 20, 25));
    assert.ok(relatedInformation.some(({ location }) => location.uri === uriOf("left.rt")));

    const moved = client.diagnostics(uriOf("main.rt"), 1);
    await client.open(uriOf("state.rt"), `\n${STATE}${RESET}`);
    assert.deepEqual(inState((await moved)[0].relatedInformation), range(2, 20, 25));
  });

  for (const [kind, link] of Object.entries({ symbolic: symlinkSync, hard: linkSync })) {
    it(`take a file with a ${kind} link as one module, whose open text wins`, async () => {
      const { at, uriOf } = folderWith({ "state.rt": STATE });
      link(at("state.rt"), at("twin.rt"));
      const client = await start();
      const main = 'import "./state"\nimport "./twin"\npar(state.bump)(twin.bump)';
      assert.deepEqual(codes(await client.open(uriOf("main.rt"), main)), ["separation"]);
      void client.open(uriOf("twin.rt"), "export def bump() = ()");
      assert.deepEqual(await client.diagnostics(uriOf("main.rt"), 1), []);
      client.notify("textDocument/didClose", ofDocument(uriOf("twin.rt")));
      assert.deepEqual(codes(await client.diagnostics(uriOf("main.rt"), 1)), ["separation"]);
    });
  }

  it("start from where a linked file really is", async () => {
    const { at, uriOf } = folderWith({ "far/state.rt": STATE, "far/user.rt": 'import "./state"\nstate.bump()' });
    symlinkSync(at("far/user.rt"), at("user.rt"));
    const client = await start();
    assert.deepEqual(await client.open(uriOf("user.rt"), 'import "./state"\nstate.bump()'), []);
  });

  it("read only regular files, and none for a text that is in no folder", async () => {
    const { at, uriOf } = folderWith({ "notes.txt": "1" });
    mkdirSync(at("folder.rt"));
    if (process.platform !== "win32") execFileSync("mkfifo", [at("pipe.rt")]);
    const client = await start();
    const main = ["folder", "pipe", "notes.txt", "a\\u{0}b"].map((path) => `import "./${path}" as _\n`).join("");
    assert.equal((await client.open(uriOf("main.rt"), main)).length, 4);
    assert.match((await client.open("untitled:1", 'import "./a"'))[0].message, /not in a file/);
  });

  it("follow a file that is made, renamed and deleted", async () => {
    const { at, uriOf, write } = folderWith({ "main.rt": 'import "./state"\nstate.bump()' });
    const client = await start({ rootUri: uriOf("") });
    assert.deepEqual(codes(await client.diagnostics(uriOf("main.rt"), undefined, 0)), ["import"]);
    const after = async (method, file) => {
      client.notify(`workspace/${method}`, { files: [file] });
      return codes(await client.diagnostics(uriOf("main.rt")));
    };
    write("state.rt", STATE);
    assert.deepEqual(await after("didCreateFiles", { uri: uriOf("state.rt") }), []);
    for (const [from, to, expected] of [
      ["state.rt", "other.rt", ["import"]],
      ["other.rt", "state.rt", []],
    ]) {
      renameSync(at(from), at(to));
      assert.deepEqual(await after("didRenameFiles", { oldUri: uriOf(from), newUri: uriOf(to) }), expected);
    }
    rmSync(at("state.rt"));
    assert.deepEqual(await after("didDeleteFiles", { uri: uriOf("state.rt") }), ["import"]);
  });
});

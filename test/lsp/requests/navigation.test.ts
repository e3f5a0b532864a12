import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { STANDARD_TEXTS } from "../../../server/src/std/texts";
import { ofDocument, serveFiles, stopServers } from "../fixtures";

describe("following a name across files", () => {
  afterEach(stopServers);
  const STACK = "// Stacks.\n\n// Adds one.\nexport def push(n: Int) = n\nexport data Box = Box(item: Int)\n";

  it("leads to the declaration, and shows its comment, after the other file has been edited", async () => {
    const main = 'import "./stack" { push as add }\nimport "./stack"\nad‸d(stack.push(1))';
    const { ask, describe, client, uriOf } = await serveFiles({ "stack.rt": STACK, "main.rt": main });
    await client.open(uriOf("stack.rt"), STACK);
    client.change(uriOf("stack.rt"), 3, 10, 0, "  ");
    for (const [line, character, target, comment] of [
      [2, 1, "stack.rt:4:14", /Adds one/],
      [2, 11, "stack.rt:4:14", /Adds one/],
      [0, 20, "stack.rt:4:14", /Adds one/],
      [2, 5, "stack.rt:1:1", /exports `push`, `Box`.*Stacks/s],
      [0, 9, "stack.rt:1:1", /module "stack.rt"/],
    ]) {
      const position = { line, character };
      assert.equal(describe(await ask("definition", { position })), target);
      assert.match((await ask("hover", { position })).contents.value, comment);
    }
  });

  it("finds references in files that are not open, also to a field that no import names", async () => {
    const { ask, describe } = await serveFiles({
      "stack.rt": STACK.replace("item", "it‸em"),
      "maker.rt": 'import "./stack" { Box }\nexport def make() = Box(1)',
      "sub/user.rt": 'import "../maker"\nmaker.make().item',
      "other.rt": "export data Box = Box(item: Int)\nBox(1).item",
    });
    const context = { includeDeclaration: true };
    assert.deepEqual((await ask("references", { context })).map(describe), ["stack.rt:5:23", "sub/user.rt:2:14"]);
  });

  it("renames in files that are not open, and in an unsaved text", async () => {
    const { ask, edited, client, uriOf } = await serveFiles({
      "stack.rt": STACK,
      "main.rt": 'import "./stack"\nstack.pu‸sh(1)',
      "other.rt": 'import "./stack" { push }\npush(2)',
    });
    assert.deepEqual(edited(await ask("rename", { newName: "put" })), {
      "stack.rt": STACK.replace("push", "put"),
      "main.rt": 'import "./stack"\nstack.put(1)',
      "other.rt": 'import "./stack" { put }\nput(2)',
    });
    void client.open(uriOf("other.rt"), 'import "./stack" { push }\nlet put = 1\npush(put)');
    await assert.rejects(ask("rename", { newName: "put" }), /line 3 of other\.rt/);
  });

  it("opens a standard module, in which hover, definition and references work and nothing can be changed", async () => {
    const { ask, client, describe } = await serveFiles({
      "main.rt": 'import "std/list"\nlist.len‸gth(1 :: nil)',
      "other.rt": 'import "std/list" { length }\nlength(2 :: nil)',
    });
    assert.match((await ask("hover")).contents.value, /How many items/);
    await assert.rejects(ask("prepareRename"), /belongs to `std\/list`/);
    const { uri, range } = await ask("definition");
    const text = readFileSync(fileURLToPath(uri), "utf8");
    assert.equal(text, STANDARD_TEXTS.get("std/list"));
    assert.deepEqual(await client.open(uri, text), []);
    const inside = { ...ofDocument(uri), position: range.start };
    assert.match((await ask("hover", inside)).contents.value, /length: forall/);
    assert.deepEqual(await ask("definition", inside), { uri, range });
    const uses = (await ask("references", { ...inside, context: {} })).filter((each) => each.uri !== uri);
    assert.deepEqual(uses.map(describe), ["main.rt:2:6", "other.rt:1:21", "other.rt:2:1"]);
    await assert.rejects(ask("rename", { ...inside, newName: "size" }), /read-only/);

    // An editor may let its user type there all the same.
    assert.equal((await client.diagnostics(uri, client.change(uri, 0, 0, 0, "gone\n"))).length, 1);
    assert.deepEqual(await ask("definition"), { uri, range });
  });

  it("points into the folder that the client names for the standard modules", async () => {
    const initializationOptions = { standardUri: "rt-std:/std" };
    const { ask } = await serveFiles({ "main.rt": 'import "std/li‸st"' }, { initializationOptions });
    assert.equal((await ask("definition")).uri, "rt-std:/std/list.rt");
  });

  it("gives a node of the graph the file that it is in", async () => {
    const { ask, uriOf, position } = await serveFiles({
      "state.rt": "\nlet hidden = ref 0\nexport def bump() = hidden := 1",
      "main.rt": 'import "./state"\nlet o‸wn = state.bump',
    });
    const { nodes } = await ask("rt/reachability");
    assert.deepEqual(
      nodes.map(({ label, place }) => [label, place.uri, place.start.line]),
      [
        ["own", undefined, 1],
        ["state.bump", uriOf("state.rt"), 2],
        ["state.hidden", uriOf("state.rt"), 1],
      ],
    );
    const derivation = await ask("rt/derivation", { range: { start: position, end: position } });
    assert.match(JSON.stringify(derivation), /\^state\.bump/);
  });
});

import assert from "node:assert/strict";
import { Client } from "../../support/client";
import { RACE } from "../fixtures";

const ROOT = "virtual:/my%20project";

describe("files that the client provides", () => {
  let client;
  afterEach(() => client.stop());

  async function start(files, initializationOptions = { providesFiles: true }) {
    const under = (uri) => Object.keys(files).filter((each) => each.startsWith(`${uri}/`));
    const kindOf = (uri) => (uri in files ? "file" : under(uri).length > 0 ? "folder" : undefined);
    client = new Client(undefined, {
      "rt/stat": async ({ uri }) => (kindOf(uri) ? { kind: kindOf(uri), version: "1" } : null),
      "rt/readFile": async ({ uri }) => files[uri] ?? Promise.reject(new Error("it is locked")),
      "rt/readFolder": async ({ uri }) =>
        [...new Set(under(uri).map((each) => each.slice(uri.length).split("/")[1]))].map((name) => ({
          name,
          kind: kindOf(`${uri}/${name}`),
        })),
    });
    await client.initialize({ initializationOptions, workspaceFolders: [{ uri: ROOT, name: "w" }] });
  }
  const symbols = async () => (await client.request("workspace/symbol", { query: "" })).map(({ name }) => name);
  const changed = (uri) => client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri, type: 2 }] });

  it("are checked unopened, by the rules for the disk, and followed as they change", async () => {
    const files = {
      [`${ROOT}/locked.rt`]: null,
      [`${ROOT}/notes.txt`]: "let text = 1",
      [`${ROOT}/node_modules/skipped.rt`]: "let skipped = 1",
      [`${ROOT}/sub/race.rt`]: RACE,
    };
    await start(files);
    assert.equal((await client.diagnostics(`${ROOT}/sub/race.rt`, undefined, 0))[0].code, "separation");
    assert.match((await client.next("window/logMessage", undefined, 0)).message, /locked\.rt: .*it is locked/);
    assert.deepEqual(await symbols(), ["cell", "alias"]);

    files[`${ROOT}/new/one.rt`] = "let one = 1";
    delete files[`${ROOT}/sub/race.rt`];
    for (const name of ["new", "sub", "node_modules/skipped.rt"]) changed(`${ROOT}/${name}`);
    assert.deepEqual(await client.diagnostics(`${ROOT}/sub/race.rt`), []);
    assert.deepEqual(await symbols(), ["one"]);
  });

  it("give way to an open text", async () => {
    await start({ [`${ROOT}/a.rt`]: "let stored = 1" });
    assert.deepEqual(await symbols(), ["stored"]);
    await client.open(`${ROOT}/a.rt`, "let typed = 1");
    changed(`${ROOT}/a.rt`);
    assert.deepEqual(await symbols(), ["typed"]);
  });

  it("are never asked of a client that has not offered them", async () => {
    await start({ [`${ROOT}/a.rt`]: "let stored = 1" }, {});
    assert.deepEqual(await symbols(), []);
    assert.ok(!client.received.some(({ method }) => method.startsWith("rt/")));
  });
});

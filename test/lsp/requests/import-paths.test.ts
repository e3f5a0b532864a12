import assert from "node:assert/strict";
import { FULL_CAPABILITIES } from "../../support/client";
import { folderWith, range, serveFiles, start, stopServers } from "../fixtures";

describe("the paths in imports", () => {
  afterEach(stopServers);

  it("are links, also in a cycle", async () => {
    const { ask, uriOf } = await serveFiles({
      "main.rt": '‸import "./a"\nimport "./gone"\nimport "std/io"',
      "a.rt": 'import "./main"',
    });
    const [own, standard, ...others] = await ask("documentLink");
    assert.deepEqual([own, others], [{ range: range(0, 8, 11), target: uriOf("a.rt") }, []]);
    assert.match(standard.target, /std\/io\.rt$/);
  });

  const FILES = {
    "main.rt": 'import "./lib/stack"\nimport "lib/util.rt" { one }\nimport "./top" as t\nimport "./gone"',
    "top.rt": "export let zero = 0",
    "lib/stack.rt": 'import "./util"\nimport "../top"\nimport "std/list"',
    "lib/util.rt": "export let one = 1",
  };
  for (const [name, renames, expected] of [
    [
      "follow a file, whose module keeps its name",
      { "lib/stack.rt": "lib/my pile.rt" },
      { "main.rt": ['"./lib/stack"', '"./lib/my pile" as stack'] },
    ],
    [
      "follow a move, both to the file and from it",
      { "lib/stack.rt": "new/deep/stack.rt" },
      {
        "main.rt": ["./lib/stack", "./new/deep/stack"],
        "lib/stack.rt": ['./util"\nimport "../top', '../../lib/util"\nimport "../../top'],
      },
    ],
    [
      "follow a folder, in their own style, and stay within it",
      { lib: "std" },
      { "main.rt": ['./lib/stack"\nimport "lib/', './std/stack"\nimport "./std/'] },
    ],
    [
      "follow several files at once",
      { "top.rt": "lib/top.rt", "main.rt": "lib/main.rt" },
      { "main.rt": ['./lib/stack"\nimport "lib/', './stack"\nimport "'], "lib/stack.rt": ["../top", "./top"] },
    ],
    ["stay if the file stops being a source", { "top.rt": "top.txt" }, {}],
  ]) {
    it(name, async () => {
      const { client, uriOf, edited } = await serveFiles(FILES);
      const files = Object.entries(renames).map(([from, to]) => ({ oldUri: uriOf(from), newUri: uriOf(to) }));
      assert.deepEqual(
        edited((await client.request("workspace/willRenameFiles", { files })) ?? { changes: {} }),
        Object.fromEntries(Object.entries(expected).map(([path, [from, to]]) => [path, FILES[path].replace(from, to)])),
      );
    });
  }

  it("tell a run which files to take along", async () => {
    const { ask } = await serveFiles({ ...FILES, "lib/stack.rt": `‸${FILES["lib/stack.rt"]}` });
    assert.deepEqual(await ask("rt/importedFiles"), [
      ["./util.rt", FILES["lib/util.rt"]],
      ["../top.rt", FILES["top.rt"]],
    ]);
  });

  it("are watched where they leave the workspace, for as long as they do", async () => {
    const { uriOf } = folderWith({ "root/main.rt": "", "far/a.rt": "" });
    const workspace = { didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: true } };
    const client = await start({ rootUri: uriOf("root"), capabilities: { ...FULL_CAPABILITIES, workspace } });
    const watcherIn = ({ registrations }) => registrations[0].registerOptions.watchers[0].globPattern;
    const registered = client.next("client/registerCapability", (params) => watcherIn(params).baseUri);
    await client.open(uriOf("root/main.rt"), 'import "./near"\nimport "../far/b"\n');
    assert.equal(watcherIn(await registered).baseUri, uriOf("far"));
    client.removeLine(uriOf("root/main.rt"), 1);
    const { unregisterations } = await client.next("client/unregisterCapability");
    assert.equal(unregisterations[0].id, (await registered).registrations[0].id);
  });
});

import assert from "node:assert/strict";
import { linkSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import fc from "fast-check";
import { nextTurn, Session } from "../../../server/src/lsp/session";
import { Workspace } from "../../../server/src/lsp/workspace/workspace";
import { scratchFolder } from "../../support/command";
import { ofDocument, start, stopServers } from "../fixtures";

const [BAD, GOOD] = ["gone", "1234"];

describe("the problems of unopened files", () => {
  let folder;
  let client;
  beforeEach(() => (folder = scratchFolder()));
  afterEach(stopServers);

  const at = (name) => join(folder, name);
  const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(at(name)).href);
  const asRoots = (names) => names.map((name) => ({ uri: uriOf(name), name }));
  const serve = async (...roots) => (client = await start({ workspaceFolders: asRoots(roots) }));
  const changed = (...names) =>
    client.notify("workspace/didChangeWatchedFiles", { changes: names.map((name) => ({ uri: uriOf(name), type: 2 })) });
  const changeRoots = (added, removed) =>
    client.notify("workspace/didChangeWorkspaceFolders", {
      event: { added: asRoots(added), removed: asRoots(removed) },
    });

  function write(name, text) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
  }

  /** The files that an editor would now list. The request is answered once the background work is done. */
  async function listed(from = client) {
    await from.request("workspace/symbol", { query: "" });
    const published = from.received.filter(({ method }) => method === "textDocument/publishDiagnostics");
    const latest = new Map(published.map(({ params }) => [params.uri, params.diagnostics]));
    return [...latest]
      .flatMap(([uri, all]) => (all.length > 0 ? [relative(folder, fileURLToPath(uri))] : []))
      .toSorted();
  }

  it("come from every root, whatever the first one holds", async () => {
    for (const name of ["empty/notes.txt", "one/a.rt", "two/b.rt", "three/c.rt"]) write(name, BAD);
    await serve("empty", "missing", "memory:/virtual", "file:////", "one", "two");
    assert.deepEqual(await listed(), ["one/a.rt", "two/b.rt"]);
    changeRoots(["missing", "three"], ["empty", "one"]);
    assert.deepEqual(await listed(), ["three/c.rt", "two/b.rt"]);
  });

  it("come from rootUri if the list of roots is empty", async () => {
    write("a.rt", BAD);
    client = await start({ rootUri: uriOf(""), workspaceFolders: [] });
    assert.deepEqual(await listed(), ["a.rt"]);
  });

  it("follow each event of a batch, whatever the first concerns", async () => {
    await serve("");
    for (const first of ["notes.txt", ".git/index", "untitled:a", "file:////", "no such:uri", "../outside"]) {
      write("a.rt", BAD);
      changed(first, "a.rt");
      assert.deepEqual(await listed(), ["a.rt"]);
      renameSync(at("a.rt"), at("a.txt"));
      client.notify("workspace/didDeleteFiles", { files: [{ uri: uriOf(first) }, { uri: uriOf("a.rt") }] });
      assert.deepEqual(await listed(), []);
    }
  });

  it("are not hidden by a looping link, and none come from what is no source", async () => {
    await serve("");
    const names = ["sub/a.rt", "sub/._a.rt", "sub/.#a.rt", ".hidden/a.rt", "node_modules/a.rt"];
    for (const name of names) write(name, BAD);
    symlinkSync("loop.rt", at("sub/loop.rt"));
    for (const event of [["sub/loop.rt", ...names], [""]]) {
      changed(...event);
      assert.deepEqual(await listed(), ["sub/a.rt"]);
    }
  });

  for (const [kind, link] of Object.entries({ symbolic: symlinkSync, hard: linkSync })) {
    for (const name of ["a.rt", "b.rt"]) {
      it(`show once for a file with a ${kind} link, and go when it is mended as ${name}`, async () => {
        write("a.rt", BAD);
        link(at("a.rt"), at("b.rt"));
        await serve("");
        assert.deepEqual(await listed(), ["a.rt"]);

        await client.open(uriOf(name), BAD);
        assert.deepEqual(await listed(), [name]);
        await client.diagnostics(uriOf(name), client.change(uriOf(name), 0, 0, 4, GOOD));
        changed("");
        assert.deepEqual(await listed(), []);
        client.notify("textDocument/didClose", ofDocument(uriOf(name)));
        assert.deepEqual(await listed(), ["a.rt"]);

        write(name, GOOD);
        changed(name);
        assert.deepEqual(await listed(), []);
      });
    }
  }

  it("follow a root that is a link, when the client speaks of the real paths", async () => {
    write("real/a.rt", BAD);
    symlinkSync("real", at("link"));
    await serve("link");
    assert.deepEqual(await listed(), ["link/a.rt"]);
    await client.open(uriOf("real/a.rt"), GOOD);
    write("real/b.rt", BAD);
    changed("real/b.rt");
    assert.deepEqual(await listed(), ["link/b.rt"]);
  });

  it("show once under roots that overlap, and stay when one is removed", async () => {
    write("real/sub/a.rt", BAD);
    symlinkSync("real", at("link"));
    await serve("real", "real/sub", "link");
    assert.deepEqual(await listed(), ["real/sub/a.rt"]);
    changeRoots([], ["real", "real/sub"]);
    assert.deepEqual(await listed(), ["link/sub/a.rt"]);
  });

  it("follow a link whose target, outside the roots, comes and is saved", async () => {
    mkdirSync(at("root"));
    symlinkSync("../far.rt", at("root/a.rt"));
    await serve("root");
    assert.deepEqual(await listed(), []);
    for (const [text, expected] of [
      [BAD, ["root/a.rt"]],
      [GOOD, []],
    ]) {
      write("far.rt", text);
      client.notify("textDocument/didSave", ofDocument(uriOf("far.rt")));
      assert.deepEqual(await listed(), expected);
    }
  });

  it("are, after any changes, those that a new server finds", async () => {
    const anyName = fc.constantFrom("a.rt", "b.rt", "c.txt", "d", "d/a.rt", "e", "e/a.rt", "._a.rt");
    const actions = {
      spoil: (name) => write(name, BAD),
      mend: (name) => write(name, GOOD),
      remove: (name) => rmSync(at(name), { recursive: true }),
      rename: (name, other) => renameSync(at(name), at(other)),
      link: (name, other) => symlinkSync(at(other), at(name)),
    };
    const anyStep = fc.tuple(fc.constantFrom("spoil", ...Object.keys(actions)), anyName, anyName);
    await serve("");
    for (const steps of fc.sample(fc.array(anyStep, { minLength: 12 }), { seed: 11, numRuns: 6 })) {
      for (const [action, name, other] of steps) {
        try {
          actions[action](name, other);
        } catch (error) {
          // The disk refuses some steps, such as a link where a file already is.
          assert.ok(error.code);
        }
        changed(...(action === "rename" ? [name, other] : [name]));
        await listed();
      }
      const fresh = await start({ workspaceFolders: asRoots([""]) });
      assert.deepEqual(await listed(), await listed(fresh), JSON.stringify(steps));
    }
  });

  it("are searched for in slices, between which other work runs", async () => {
    let turns = 0;
    const files = {
      realUri: (uri) => uri,
      fileAt: () => undefined,
      // This search ends only if the loop below gets its turns meanwhile.
      *sources() {
        const enough = turns + 10;
        for (let step = 0; ; step++) {
          if (turns >= enough) return;
          assert.ok(step < 50_000_000, "the search never paused");
          yield undefined;
        }
      },
    };
    const failures = [];
    const session = new Session({ console: { error: (message) => failures.push(message) } }, files);
    session.state = "running";
    const { unopened } = new Workspace(session);
    unopened.addRoot("memory:/root");
    const finished = unopened.symbols().then(() => true);
    while (!(await Promise.race([finished, nextTurn()]))) turns++;
    assert.deepEqual(failures, []);
    assert.ok(turns >= 10);
  });
});

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { nextTurn, Progress } from "../../server/src/lsp/session";
import { Client, FULL_CAPABILITIES } from "../support/client";
import { scratchFolder } from "../support/command";

const URI = "file:///project/a.rt";
const RACE = "let cell = ref 0\nlet alias = cell\npar(fun () => cell := 1)(fun () => alias := 2)\n";
const LARGE = "let cell = ref 0\npar(fun () => cell := 1)(fun () => ())\n".repeat(40_000);
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);
const ofDocument = (uri = URI) => ({ textDocument: { uri } });

describe("the language server", () => {
  let client;
  const start = async (params, answers) => {
    client = new Client(undefined, answers);
    return client.initialize(params);
  };
  afterEach(async () => {
    await client.stop();
    assert.deepEqual(
      client.received.filter(({ method, params }) => method === "window/logMessage" && params.type === 1),
      [],
    );
  });

  it("publishes an explained error, and clears it when the code is mended and when the file is closed", async () => {
    await start();
    const [error, ...others] = await client.open(URI, RACE);
    assert.deepEqual([error.code, error.severity, error.range, others], ["separation", 1, range(2, 25, 45), []]);
    assert.deepEqual(
      error.relatedInformation.map(({ location }) => location.range.start.line),
      [2, 2, 1, 2],
    );
    const manual = new URL(error.codeDescription.href);
    assert.ok(readFileSync(fileURLToPath(manual), "utf8").includes(`\n## ${manual.hash.slice(1)}\n`));

    assert.deepEqual(await client.diagnostics(URI, client.change(URI, 1, 12, 4, "ref 1")), []);
    assert.equal((await client.diagnostics(URI, client.change(URI, 1, 12, 5, "cell"))).length, 1);
    client.notify("textDocument/didClose", ofDocument());
    assert.deepEqual(await client.diagnostics(URI, undefined), []);
  });

  it("fades an unused binding, and counts positions in UTF-16 after an emoji", async () => {
    await start();
    const [unused] = await client.open(URI, '{ print("😀"); let idle = 1; 2 }');
    assert.deepEqual([unused.severity, unused.tags, unused.range], [2, [1], range(0, 19, 23)]);
  });

  it("shows a comment in hover as text", async () => {
    await start();
    await client.open(
      URI,
      "// <img src=x> [run](command:evil) ```\n// # `fine`\nlet get = { let c = ref 0; fun () => c }",
    );
    const { contents, range: at } = await client.at("hover", URI, 2, 5);
    assert.ok(contents.value.startsWith("```rt\nget: (f(Unit) -> Ref[Int]^f)^◆\n```"));
    assert.ok(
      contents.value.endsWith("&lt;img src=x&gt; \\[run\\]\\(command\\:evil) \\`\\`\\`\n\\# `fine`"),
      contents.value,
    );
    assert.deepEqual(at, range(2, 4, 7));
  });

  it("answers each kind of request", async () => {
    const { capabilities } = await start();
    const text = "let cell=ref 0\ndef get(r) =\n  !r + !cell\nshow(1)\n";
    await client.open(URI, text);
    const whole = { ...ofDocument(), range: { start: { line: 0, character: 0 }, end: { line: 4, character: 0 } } };

    assert.deepEqual(await client.at("definition", URI, 2, 9), { uri: URI, range: range(0, 4, 8) });
    const inPrelude = await client.at("definition", URI, 3, 1);
    assert.match(
      readFileSync(fileURLToPath(inPrelude.uri), "utf8").split("\n")[inPrelude.range.start.line],
      /extern let show/,
    );
    assert.equal((await client.at("references", URI, 0, 5, { context: { includeDeclaration: false } })).length, 1);
    assert.deepEqual(
      (await client.at("documentHighlight", URI, 0, 5)).map(({ kind }) => kind),
      [3, 2],
    );
    assert.deepEqual(await client.at("prepareRename", URI, 2, 9), range(2, 8, 12));
    assert.match(applied(text, (await client.at("rename", URI, 0, 5, { newName: "box" })).changes[URI]), /box=.*!box/s);
    await assert.rejects(client.at("rename", URI, 0, 5, { newName: "r" }), /capture/);
    assert.ok(
      (await client.at("completion", URI, 2, 9)).items.some(
        ({ label, detail }) => label === "cell" && detail === "Ref[Int]^◆",
      ),
    );
    assert.deepEqual((await client.at("signatureHelp", URI, 3, 5)).signatures[0].parameters, [{ label: [5, 8] }]);
    assert.deepEqual(
      (await client.request("textDocument/documentSymbol", ofDocument())).map(({ name }) => name),
      ["cell", "get"],
    );
    assert.deepEqual(await client.request("textDocument/foldingRange", ofDocument()), [{ startLine: 1, endLine: 2 }]);
    const [selection] = await client.request("textDocument/selectionRange", {
      ...ofDocument(),
      positions: [{ line: 2, character: 9 }],
    });
    assert.deepEqual(selection.parent.range, range(2, 7, 12));
    assert.match(
      applied(
        text,
        await client.request("textDocument/formatting", {
          ...ofDocument(),
          options: { tabSize: 2, insertSpaces: true },
        }),
      ),
      /^let cell = ref/,
    );
    assert.deepEqual(
      (await client.request("textDocument/inlayHint", whole)).map(({ label }) => label),
      [": Ref[Int]^◆", "^cell"],
    );
    const { data } = await client.request("textDocument/semanticTokens/full", ofDocument());
    assert.deepEqual(data.slice(0, 4), [
      0,
      4,
      4,
      capabilities.semanticTokensProvider.legend.tokenTypes.indexOf("variable"),
    ]);
    const [fix] = await client.request("textDocument/codeAction", {
      ...whole,
      context: { diagnostics: [], only: ["quickfix"] },
    });
    assert.deepEqual([fix.kind, fix.isPreferred, fix.diagnostics[0].code], ["quickfix", true, "needs-annotation"]);
    assert.match(applied(text, fix.edit.changes[URI]), /get\(r: Ref\[Int\]\)/);
    assert.equal(
      (await client.request("rt/reachability", { ...ofDocument(), position: { line: 0, character: 5 } })).nodes[0]
        .label,
      "cell",
    );
    assert.equal((await client.request("rt/derivation", { ...ofDocument(), range: range(3, 0, 0) })).rule, "ti-app");
  });

  it("follows the settings for hints", async () => {
    await start({}, { "workspace/configuration": () => [{ inlayHints: { types: false } }] });
    await client.next("workspace/inlayHint/refresh", undefined, 0);
    await client.open(URI, "let a = ref 0; fun () => a");
    assert.deepEqual(
      (await client.request("textDocument/inlayHint", { ...ofDocument(), range: range(0, 0, 26) })).map(
        ({ label }) => label,
      ),
      ["^a"],
    );
  });

  it("serves a client with no capabilities and no root, in the plainest forms", async () => {
    const { capabilities } = await start({ capabilities: {} });
    assert.deepEqual([capabilities.renameProvider, capabilities.codeActionProvider], [true, true]);
    const [error] = await client.open(URI, RACE);
    assert.deepEqual(Object.keys(error).toSorted(), ["code", "message", "range", "severity", "source"]);
    assert.equal((await client.at("hover", URI, 0, 5)).contents.kind, "plaintext");
    assert.equal((await client.request("textDocument/documentSymbol", ofDocument()))[0].location.uri, URI);
    assert.deepEqual(
      client.received.map(({ method }) => method),
      ["textDocument/publishDiagnostics"],
    );
  });

  it("gives a fix as a command to a client that takes no code action literals", async () => {
    await start(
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

  it("does not wait for a client that never answers its requests", async () => {
    const never = () => new Promise(() => {});
    await start({}, { "workspace/configuration": never, "client/registerCapability": never });
    assert.equal((await client.open(URI, RACE)).length, 1);
    assert.ok((await client.request("textDocument/inlayHint", { ...ofDocument(), range: range(0, 0, 16) })).length > 0);
  });

  it("takes documents of any scheme, and answers under the URI that was given", async () => {
    await start();
    for (const uri of [
      "untitled:Untitled-1",
      "git:/project/a.rt?%7B%22ref%22%3A%22~%22%7D",
      "file:///c%3A/My%20Files/a.rt",
      "file:///D:/b.RT",
    ]) {
      const [error] = await client.open(uri, RACE);
      assert.equal(error.relatedInformation[0].location.uri, uri);
      assert.equal((await client.at("definition", uri, 1, 13)).uri, uri);
    }
  });

  it("answers null for a document that is not open, and for a position past the end", async () => {
    await start();
    client.notify("textDocument/didChange", {
      textDocument: { uri: "untitled:never", version: 2 },
      contentChanges: [{ text: "1" }],
    });
    await client.open(URI, RACE);
    for (const method of ["hover", "definition", "completion", "signatureHelp", "documentHighlight"]) {
      assert.equal(await client.at(method, "untitled:never", 0, 0), null);
      assert.equal(await client.at(method, URI, 99, 99), null);
    }
  });

  it("merges a burst of 1,000 edits, and ends with the right diagnostics", async () => {
    await start();
    await client.open(URI, `let n = 1\n${RACE}`);
    let version;
    for (let count = 0; count < 1_000; count++) version = client.change(URI, 0, 8, 0, count % 2 === 0 ? "+" : "1");
    assert.deepEqual(
      (await client.diagnostics(URI, version)).map(({ code }) => code),
      ["separation"],
    );
    const versions = client.received
      .filter(({ method }) => method === "textDocument/publishDiagnostics")
      .map(({ params }) => params.version);
    assert.deepEqual(
      versions,
      [...new Set(versions)].toSorted((left, right) => left - right),
    );
    assert.ok(versions.length < 1_000);
  });

  it("answers a hover before the rest of a large file is checked, and honours a cancellation", async () => {
    await start();
    let published = false;
    const opened = client.open(URI, LARGE).then(() => (published = true));
    const cancellation = new CancellationTokenSource();
    const late = client.at("hover", URI, 79_998, 5, {}, cancellation.token);
    assert.match((await client.at("hover", URI, 0, 5)).contents.value, /cell: Ref/);
    assert.equal(published, false);
    cancellation.cancel();
    await assert.rejects(late, { code: -32800 });
    await opened;
  });

  it("drops a request that an edit has overtaken", async () => {
    await start();
    void client.open(URI, LARGE);
    const late = client.at("hover", URI, 79_998, 5);
    client.change(URI, 0, 0, 0, "\n");
    await assert.rejects(late, { code: -32801 });
  });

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
    await start({ workspaceFolders: [{ uri: `${uriOf("")}/`, name: "w" }] });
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

  it("keeps to the lifecycle", async () => {
    client = new Client();
    await assert.rejects(client.at("hover", URI, 0, 0), { code: -32002 });
    await assert.rejects(client.request("shutdown"), { code: -32002 });
    await client.initialize();
    await assert.rejects(client.request("rt/unknown", {}), { code: -32601 });
    assert.equal(await client.request("shutdown"), null);
    await assert.rejects(client.at("hover", URI, 0, 0), { code: -32600 });
    client.notify("exit");
    assert.equal(await client.exited, 0);
  });

  it("exits with 1 if it is told to exit without a shutdown, or its input ends", async () => {
    await start();
    client.notify("exit");
    assert.equal(await client.exited, 1);
    await start();
    await client.request("workspace/symbol", { query: "" });
    await client.next("client/registerCapability", undefined, 0);
    client.connection.dispose();
    client.process.stdin.on("error", () => {}).end();
    assert.equal(await client.exited, 1);
  });

  it("exits when its parent dies", async () => {
    const parent = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
    await start({ processId: parent.pid, capabilities: FULL_CAPABILITIES });
    parent.kill();
    assert.equal(await client.exited, 1);
  });
});

describe("progress", () => {
  it("is reported only once the work has taken long, and is then ended", async () => {
    const seen = [];
    const reporter = Object.fromEntries(
      ["begin", "report", "done"].map((kind) => [kind, (...details) => seen.push([kind, ...details])]),
    );
    const progress = new Progress(
      {
        client: { capabilities: FULL_CAPABILITIES },
        connection: { window: { createWorkDoneProgress: async () => reporter } },
      },
      "Checking",
    );
    progress.started = Infinity;
    progress.report(0.1);
    progress.started = -Infinity;
    for (const share of [0.2, 0.2, 0.5]) progress.report(share);
    progress.done();
    await nextTurn();
    assert.deepEqual(seen, [["begin", "Checking", 20], ["report", 50], ["done"]]);
  });
});

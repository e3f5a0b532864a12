import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { LARGE, ofDocument, RACE, range, start, stopServers, URI } from "../fixtures";

describe("an open document", () => {
  afterEach(stopServers);

  it("publishes an explained error, and clears it when the code is mended and when the file is closed", async () => {
    const client = await start();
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

  it("takes documents of any scheme, and answers under the URI that was given", async () => {
    const client = await start();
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

  it("merges a burst of 1,000 edits, and ends with the right diagnostics", async () => {
    const client = await start();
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
    const client = await start();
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
    const client = await start();
    void client.open(URI, LARGE);
    const late = client.at("hover", URI, 79_998, 5);
    client.change(URI, 0, 0, 0, "\n");
    await assert.rejects(late, { code: -32801 });
  });
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ALL_OF_SAMPLE, ofDocument, range, SAMPLE, start, stopServers, URI } from "../fixtures";

describe("the requests that read", () => {
  afterEach(stopServers);

  it("finds definitions, references and highlights", async () => {
    const client = await start();
    await client.open(URI, SAMPLE);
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
  });

  it("gives the outline, folds and selections", async () => {
    const client = await start();
    await client.open(URI, SAMPLE);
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
  });

  it("gives hints and semantic tokens", async () => {
    const client = await start();
    await client.open(URI, SAMPLE);
    assert.deepEqual(
      (await client.request("textDocument/inlayHint", ALL_OF_SAMPLE)).map(({ label }) => label),
      [": Ref[Int]^◆", "^cell"],
    );
    const { data } = await client.request("textDocument/semanticTokens/full", ofDocument());
    assert.deepEqual(data.slice(0, 4), [
      0,
      4,
      4,
      client.offered.semanticTokensProvider.legend.tokenTypes.indexOf("variable"),
    ]);
  });

  it("gives the graph and the derivation", async () => {
    const client = await start();
    await client.open(URI, SAMPLE);
    assert.equal(
      (await client.request("rt/reachability", { ...ofDocument(), position: { line: 0, character: 5 } })).nodes[0]
        .label,
      "cell",
    );
    assert.equal((await client.request("rt/derivation", { ...ofDocument(), range: range(3, 0, 0) })).rule, "ti-app");
  });
});

import assert from "node:assert/strict";
import { RACE, start, stopServers, URI } from "../fixtures";

describe("any request", () => {
  afterEach(stopServers);

  it("answers null for a document that is not open, and for a position past the end", async () => {
    const client = await start();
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
});

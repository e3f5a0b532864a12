import assert from "node:assert/strict";
import { ofDocument, RACE, range, start, stopServers, URI } from "./fixtures";

describe("the settings", () => {
  afterEach(stopServers);

  it("follows the settings for hints", async () => {
    const client = await start({}, { "workspace/configuration": () => [{ inlayHints: { types: false } }] });
    await client.next("workspace/inlayHint/refresh", undefined, 0);
    await client.open(URI, "let a = ref 0; fun () => a");
    assert.deepEqual(
      (await client.request("textDocument/inlayHint", { ...ofDocument(), range: range(0, 0, 26) })).map(
        ({ label }) => label,
      ),
      ["^a"],
    );
  });

  it("does not wait for a client that never answers its requests", async () => {
    const never = () => new Promise(() => {});
    const client = await start({}, { "workspace/configuration": never, "client/registerCapability": never });
    assert.equal((await client.open(URI, RACE)).length, 1);
    assert.ok((await client.request("textDocument/inlayHint", { ...ofDocument(), range: range(0, 0, 16) })).length > 0);
  });
});

import assert from "node:assert/strict";
import { ofDocument, RACE, range, start, stopServers, URI } from "./fixtures";

describe("what the server sends", () => {
  afterEach(stopServers);

  it("fades an unused binding, and counts positions in UTF-16 after an emoji", async () => {
    const client = await start();
    const [unused] = await client.open(URI, '{ print("😀"); let idle = 1; 2 }');
    assert.deepEqual([unused.severity, unused.tags, unused.range], [2, [1], range(0, 19, 23)]);
  });

  it("shows a comment in hover as text", async () => {
    const client = await start();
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

  it("serves a client with no capabilities and no root, in the plainest forms", async () => {
    const client = await start({ capabilities: {} });
    assert.deepEqual([client.offered.renameProvider, client.offered.codeActionProvider], [true, true]);
    const [error] = await client.open(URI, RACE);
    assert.deepEqual(Object.keys(error).toSorted(), ["code", "message", "range", "severity", "source"]);
    assert.equal((await client.at("hover", URI, 0, 5)).contents.kind, "plaintext");
    assert.equal((await client.request("textDocument/documentSymbol", ofDocument()))[0].location.uri, URI);
    assert.deepEqual(
      client.received.map(({ method }) => method),
      ["textDocument/publishDiagnostics"],
    );
  });
});

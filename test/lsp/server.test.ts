import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { FULL_CAPABILITIES } from "../support/client";
import { connect, start, stopServers, URI } from "./fixtures";

describe("the language server", () => {
  afterEach(stopServers);

  it("keeps to the lifecycle", async () => {
    const client = connect();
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
    let client = await start();
    client.notify("exit");
    assert.equal(await client.exited, 1);
    client = await start();
    await client.request("workspace/symbol", { query: "" });
    await client.next("client/registerCapability", undefined, 0);
    client.connection.dispose();
    client.process.stdin.on("error", () => {}).end();
    assert.equal(await client.exited, 1);
  });

  it("exits when its parent dies", async () => {
    const parent = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
    const client = await start({ processId: parent.pid, capabilities: FULL_CAPABILITIES });
    parent.kill();
    assert.equal(await client.exited, 1);
  });
});

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { promisify } from "node:util";
import { NetworkWatch } from "./network-watch";
import { launchBrowser } from "./vscode";

/** The watch allows one loopback address, so a server of ours on a second one stands for the outside. */
const OUTSIDE = "127.0.0.2";

describe("the watch on the network", () => {
  let server;
  let connections;
  let url;
  beforeEach(async () => {
    connections = 0;
    server = createServer((_, response) => response.end()).on("connection", () => connections++);
    await once(server.listen(0, OUTSIDE), "listening");
    url = `http://${OUTSIDE}:${server.address().port}/`;
  });
  afterEach(() => server.close());

  it("notices a look-up and a request from Node, and lets neither out", async () => {
    const network = new NetworkWatch();
    const script = `try { dns.lookup("${OUTSIDE}", () => {}) } catch {}; fetch("${url}").catch(() => {})`;
    await promisify(execFile)(process.execPath, ["-e", script], { env: network.environment });
    assert.deepEqual([network.attempts, connections], [[`lookup ${OUTSIDE}`, `connect ${OUTSIDE}`], 0]);
  });

  it("notices a request from a page, and does not let it out", async () => {
    const network = new NetworkWatch();
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      network.watch(page);
      await assert.rejects(page.goto(url), /ERR_NAME_NOT_RESOLVED/);
      assert.deepEqual([[...new Set(network.attempts)], connections], [[url], 0]);
    } finally {
      await browser.close();
    }
  });
});

import assert from "node:assert/strict";
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { listFiles, PackageManager } from "@vscode/vsce";
import { ROOT } from "../support/cases";
import { SITE } from "./site";

describe("the playground's site", () => {
  it("is under 1 MB compressed", () => {
    const sizes = readdirSync(SITE).map((name) => gzipSync(readFileSync(join(SITE, name))).length);
    const total = sizes.reduce((sum, size) => sum + size);
    assert.ok(total < 1_000_000, `${total} bytes`);
  });

  it("allows no source but itself, and no inline code or style", () => {
    const [, policy] = /Content-Security-Policy"\s+content="(.*?)"/.exec(
      readFileSync(join(SITE, "index.html"), "utf8"),
    );
    assert.match(policy, /^default-src 'none'(; [a-z-]+ '(self|none)')+$/);
  });

  it("is in neither the tarball nor the .vsix", async () => {
    const [tarball] = JSON.parse(
      execSync("npm pack --dry-run --json --ignore-scripts", { cwd: ROOT, encoding: "utf8" }),
    );
    const vsix = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
    for (const paths of [tarball.files.map(({ path }) => path), vsix]) {
      assert.ok(paths.includes("dist/rt.js"));
      assert.deepEqual(
        paths.filter((path) => path.includes("playground/")),
        [],
      );
    }
  });

  it("is served on the loopback address that the script prints", async () => {
    const server = spawn(process.execPath, ["scripts/serve-playground.mjs", "0"], { cwd: ROOT });
    try {
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, "data"));
      assert.match(await (await fetch(url)).text(), /<title>rt playground/);
    } finally {
      server.kill();
    }
  });
});

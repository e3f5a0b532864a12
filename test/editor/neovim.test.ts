import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ROOT } from "../support/cases";
import { RT } from "../support/client";
import { scratchFolder } from "../support/command";

const PROBE = `
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local params = { textDocument = vim.lsp.util.make_text_document_params(), position = { line = 0, character = 5 } }
local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/hover", params, 60000))
io.stdout:write(vim.fn.json_encode({ diagnostics = vim.diagnostic.get(0), hover = answer.result.contents.value }))
vim.cmd("qall!")
`;

describe("in Neovim, set up as the manual says", () => {
  it("there are diagnostics and hover", () => {
    const [, setup] = /```lua\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs", "editors.md"), "utf8"));
    const cwd = scratchFolder({
      "init.lua": setup,
      "probe.lua": PROBE,
      "a.rt": "let cell = ref 0\npar(fun () => cell := 1)(fun () => cell := 2)\n",
    });
    symlinkSync(RT, join(cwd, "rt"));
    const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd };
    const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "a.rt", "-c", "luafile probe.lua"];
    const { stdout, stderr, error } = spawnSync("nvim", args, { cwd, env, encoding: "utf8", timeout: 110_000 });
    assert.ok(stdout, `${error ?? stderr}`);
    const { diagnostics, hover } = JSON.parse(stdout);
    assert.deepEqual(
      diagnostics.map(({ code, lnum, col }) => [code, lnum, col]),
      [["separation", 1, 25]],
    );
    assert.match(hover, /cell: Ref\[Int\]\^◆/);
  });
});

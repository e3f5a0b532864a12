import assert from "node:assert/strict";
import { runEditor, setUpIn } from "./set-up";

const PROBE = `
local function client()
  local _, found = next((vim.lsp.get_clients or vim.lsp.get_active_clients)())
  return found
end
local function look()
  vim.wait(30000, function() return client() and #vim.diagnostic.get(0) > 0 end)
  local params = { textDocument = vim.lsp.util.make_text_document_params(), position = { line = 0, character = 5 } }
  local id, answer = next(vim.lsp.buf_request_sync(0, "textDocument/hover", params, 30000))
  return { id = id, diagnostics = vim.diagnostic.get(0), hover = answer.result.contents.value }
end
local ok, seen = pcall(function()
  local first = look()
  vim.cmd("RtRestart")
  local second = look()
  client().rpc.notify("exit")
  vim.wait(30000, function() return not client() end)
  vim.cmd("RtRestart")
  return { first, second, look() }
end)
if ok then io.stdout:write(vim.fn.json_encode(seen)) else io.stderr:write(seen) end
vim.cmd("qall!")
`;

describe("in Neovim, set up as the manual says", () => {
  it("there are diagnostics and hover, also after a live and a dead server are restarted", () => {
    const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "a.rt", "-c", "luafile probe.lua"];
    const seen = runEditor("nvim", args, { "init.lua": setUpIn("lua"), "probe.lua": PROBE });
    assert.equal(new Set(seen.map(({ id }) => id)).size, 3);
    for (const { diagnostics, hover } of seen) {
      assert.deepEqual(
        diagnostics.map(({ code, lnum, col }) => [code, lnum, col]),
        [["separation", 1, 25]],
      );
      assert.match(hover, /cell: Ref\[Int\]\^◆/);
    }
  });
});

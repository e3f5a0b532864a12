import assert from "node:assert/strict";
import { nextTurn, Progress } from "../../server/src/lsp/session";
import { FULL_CAPABILITIES } from "../support/client";

describe("progress", () => {
  it("is reported only once the work has taken long, and is then ended", async () => {
    const seen = [];
    const reporter = Object.fromEntries(
      ["begin", "report", "done"].map((kind) => [kind, (...details) => seen.push([kind, ...details])]),
    );
    const progress = new Progress(
      {
        client: { capabilities: FULL_CAPABILITIES },
        connection: { window: { createWorkDoneProgress: async () => reporter } },
      },
      "Checking",
    );
    progress.started = Infinity;
    progress.report(0.1);
    progress.started = -Infinity;
    for (const share of [0.2, 0.2, 0.5]) progress.report(share);
    progress.done();
    await nextTurn();
    assert.deepEqual(seen, [["begin", "Checking", 20], ["report", 50], ["done"]]);
  });
});

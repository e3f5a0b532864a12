import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Document } from "../../server/src/analysis/document";
import { Renderer } from "../../server/src/cli/render";
import { quickFixes } from "../../server/src/features/rewriting/code-actions";
import { applyEdits } from "../../server/src/features/rewriting/edits";
import { diagnose, ROOT } from "../support/cases";
import { mistakes } from "../support/mistakes";

/** The errors and unreachable arms of `text` as the terminal shows them, each with its fixes and the lines that they write. */
function transcript(text) {
  const renderer = new Renderer("mistake.rt", text, false);
  const before = new Set(text.split("\n"));
  const shown = diagnose(text).filter(({ severity, code }) => severity === "error" || code === "unreachable");
  return shown.flatMap((error) => [
    renderer.render(error),
    ...quickFixes(new Document(text), error.span).flatMap(({ title, edits }) => [
      `fix: ${title}`,
      ...applyEdits(text, edits)
        .split("\n")
        .flatMap((line) => (before.has(line) ? [] : [`  + ${line}`])),
    ]),
  ]);
}

// After changing a message or a fix, run `UPDATE_SNAPSHOTS=1 npm test` and read the difference.
describe("the messages and fixes for a newcomer's mistakes", () => {
  for (const { name, programs } of mistakes()) {
    it(name, () => {
      const rendered = programs
        .map(({ title, text }) => [`## ${title}`, ...transcript(text), ""].join("\n"))
        .join("\n");
      const snapshot = join(ROOT, "test", "snapshots", "mistakes", name);
      if (process.env.UPDATE_SNAPSHOTS) writeFileSync(snapshot, rendered);
      assert.equal(rendered, readFileSync(snapshot, "utf8"));
    });
  }
});

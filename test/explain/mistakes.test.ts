import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Document } from "../../server/src/analysis/document";
import { Renderer } from "../../server/src/cli/render";
import { quickFixes } from "../../server/src/features/rewriting/code-actions";
import { applyEdits } from "../../server/src/features/rewriting/edits";
import { errorsOf, ROOT } from "../support/cases";

/** The errors of `text` as the terminal shows them, each with its fixes and the lines that they write. */
function transcript(text) {
  const renderer = new Renderer("mistake.rt", text, false);
  const before = new Set(text.split("\n"));
  return errorsOf(text).flatMap((error) => [
    renderer.render(error),
    ...quickFixes(new Document(text), error.span).flatMap(({ title, edits }) => [
      `fix: ${title}`,
      ...applyEdits(text, edits)
        .split("\n")
        .flatMap((line) => (before.has(line) ? [] : [`  + ${line}`])),
    ]),
  ]);
}

// Each file of `mistakes/` holds programs under `## ` titles. Run with UPDATE_SNAPSHOTS=1, and read the difference.
describe("the messages and fixes for a newcomer's mistakes", () => {
  const folder = join(ROOT, "test", "explain", "mistakes");
  for (const name of readdirSync(folder)) {
    it(name, () => {
      const programs = readFileSync(join(folder, name), "utf8").split(/^## /m).slice(1);
      const rendered = programs
        .map((program) => {
          const [title, ...lines] = program.split("\n");
          return [`## ${title}`, ...transcript(lines.join("\n")), ""].join("\n");
        })
        .join("\n");
      const snapshot = join(ROOT, "test", "snapshots", "mistakes", name);
      if (process.env.UPDATE_SNAPSHOTS) writeFileSync(snapshot, rendered);
      assert.equal(rendered, readFileSync(snapshot, "utf8"));
    });
  }
});

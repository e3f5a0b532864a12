import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Renderer } from "../../server/src/cli/render";
import { diagnose, programsIn, ROOT } from "../support/cases";

// After changing a message, run `UPDATE_SNAPSHOTS=1 npm test` and read the difference.
describe("the terminal's rendering of each conformance error", () => {
  for (const { name, text } of programsIn("test/conformance").filter((each) => each.text.includes("// error:"))) {
    it(name, () => {
      const source = text.replace(/ \/\/( error)?: .*/g, "");
      const renderer = new Renderer(basename(name), source, false);
      const rendered = diagnose(source)
        .map((diagnostic) => `${renderer.render(diagnostic)}\n`)
        .join("\n");
      const snapshot = join(ROOT, "test", "snapshots", `${basename(name, ".rt")}.txt`);
      if (process.env.UPDATE_SNAPSHOTS) writeFileSync(snapshot, rendered);
      assert.equal(rendered, readFileSync(snapshot, "utf8"));
    });
  }
});

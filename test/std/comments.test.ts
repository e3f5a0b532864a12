import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { LIBRARY_PAGE, libraryPage } from "../../scripts/library-page";
import { Document } from "../../server/src/analysis/document";
import { hover } from "../../server/src/features/reading/hover";
import { STANDARD_TEXTS } from "../../server/src/std/texts";
import { diagnose } from "../support/cases";

describe("the text of the standard modules", () => {
  for (const [path, text] of STANDARD_TEXTS) {
    it(`${path} has no problem`, () => assert.deepEqual(diagnose(text), []));

    it(`${path} has a comment on each export, which hover shows where it is used`, () => {
      const exports = new Document(text).parsedItems().filter((item) => item.isExported);
      assert.ok(exports.length > 0);
      for (const { declared } of exports) {
        const name = declared[0].name.text;
        const user = `import "${path}" as module\n${/^[A-Z]/.test(name) ? "type Alias = " : ""}module.${name}`;
        const comment = hover(new Document(user), user.length - 1)?.comment;
        assert.ok(comment && text.includes(`// ${comment.split("\n").at(-1)}\nexport `), name);
      }
    });
  }

  it("is what docs/library.md says; if not, run `npm run docs:library`", () =>
    assert.equal(readFileSync(LIBRARY_PAGE, "utf8"), libraryPage()));
});

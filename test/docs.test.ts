import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DOCUMENTED_CODES, manualEntry } from "../server/src/explain/manual";
import { formatCount, LIMITS } from "../server/src/limits";
import { assertCase, diagnose, expectedOutput, lineOf, ROOT } from "./support/cases";
import { execute } from "./support/programs";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `${folder}/${name}`);
const blocksOf = (text) =>
  [...text.matchAll(/^```rt\n(.*?)^```/gms)].map((match) => ({ code: match[1], line: lineOf(text, match.index) }));
const PAGES = ["README.md", ...pagesIn("docs"), ...pagesIn("client/walkthrough")];

/** The anchors that GitHub gives to the headings of a page. */
const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

describe("the manual", () => {
  for (const page of PAGES) {
    for (const { code, line } of blocksOf(read(page))) {
      it(`${page}:${line} does what its comments say`, () => {
        assertCase(code);
        const warnings = diagnose(code).filter(({ severity }) => severity === "warning");
        assert.deepEqual(
          warnings.map((warning) => warning.code),
          [...code.matchAll(/\/\/ warning: ([a-z]+)/g)].map((match) => match[1]),
        );
        if (code.includes("// prints:")) assert.deepEqual(execute(code).output, expectedOutput(code));
      });
    }
  }

  it("has an entry for each code, with a failing and a mended example", () => {
    const codes = [...read("api.d.ts").matchAll(/\| "([a-z-]+)";?$/gm)]
      .map((match) => match[1])
      .filter((code) => code !== "warning");
    assert.deepEqual(DOCUMENTED_CODES, codes);
    for (const code of codes) {
      const [failing, mended] = blocksOf(manualEntry(code)).map((block) =>
        diagnose(block.code).map((each) => each.code),
      );
      assert.deepEqual([failing, mended], [[code], []]);
    }
  });

  it("shows a real race for each restriction on data", () => {
    const section = /^## Why each restriction is needed$(.*?)^## /ms.exec(read("docs/data.md"))[1];
    assert.ok(blocksOf(section).length > 0);
    for (const { code } of blocksOf(section)) {
      assert.equal(code.match(/\/\/ error:/g).length, 1, code);
      assert.equal(execute(code).failure?.kind, "race", code);
    }
  });

  it("has no broken link", () => {
    for (const page of PAGES) {
      const prose = read(page).replace(/```.*?```|`[^`]*`/gs, "");
      for (const [, path, heading] of prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
        const target = path ? join(dirname(page), path) : page;
        assert.ok(existsSync(join(ROOT, target)), `${page}: ${path}`);
        if (heading) assert.ok(anchorsOf(read(target)).includes(heading), `${page}: ${heading}`);
      }
    }
  });

  it("states each limit, setting and command", () => {
    for (const limit of Object.values(LIMITS))
      assert.ok(read("docs/language.md").includes(`| ${formatCount(limit)} `), `${limit}`);
    const { configuration, commands } = JSON.parse(read("package.json")).contributes;
    for (const name of [...Object.keys(configuration.properties), ...commands.map(({ title }) => title)])
      assert.ok(read("docs/editors.md").includes(name), name);
  });

  it("names, for each rule, a function that exists", () => {
    const rows = [...read("docs/architecture.md").matchAll(/\| `([\w/.-]+\.ts)` +\| ((?:`\w+`(?:, )?)+) +\|/g)];
    assert.ok(rows.length > 15);
    for (const [, file, names] of rows) {
      for (const name of names.match(/\w+/g))
        assert.match(
          read(`server/src/${file}`),
          new RegExp(`(function|class|private|^ ) ${name}\\b`, "m"),
          `${file}: ${name}`,
        );
    }
  });
});

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/cases";
import { usePlayground } from "./site";

const EXAMPLES = join(ROOT, "examples");
const TUTORIAL = readFileSync(join(ROOT, "docs", "tutorial.md"), "utf8");

describe("the playground's menu", () => {
  const open = usePlayground();

  it("has each example, and each gets a verdict", async () => {
    const tab = await open();
    const names = readdirSync(EXAMPLES, { withFileTypes: true })
      .filter((entry) => (entry.isDirectory() ? entry.name !== "paper" : entry.name.endsWith(".rt")))
      .map(({ name }) => name.replace(".rt", "").replaceAll("-", " "));
    for (const name of names) {
      await tab.choose(new RegExp(`^${name} `, "i"));
      await tab.verdict(/problems|error/);
      assert.equal((await tab.page.title()).toLowerCase(), `${name} · rt playground`);
      assert.doesNotMatch(await tab.problems.innerText(), /About (syntax|unbound|import)/, name);
    }
  });

  it("has the paper's table, in both versions", async () => {
    const tab = await open();
    await tab.button("Examples").click();
    for (const version of ["native", "encoded"])
      assert.equal(
        await tab.page.locator("#menu td").getByText(version, { exact: true }).count(),
        readdirSync(join(EXAMPLES, "paper", version)).length,
      );
    await tab.button("par-var2, encoded").click();
    await tab.verdict("1 error");
    await tab.choose("par-var1, native");
    await tab.verdict("No problems");
  });

  it("has the tutorial as lessons, whose blocks open in the editor with the verdicts that they state", async () => {
    const tab = await open();
    await tab.button("Tutorial").click();
    const blocks = [...TUTORIAL.matchAll(/^```rt\n(.*?)^```/gms)].map(([, code]) => code);
    for (const [, title] of TUTORIAL.matchAll(/^## (.*)/gm)) {
      assert.equal(await tab.page.locator("#lesson h2").innerText(), title.replaceAll("`", ""));
      for (const opener of await tab.button("Open in the editor").all()) {
        const code = blocks.shift();
        await opener.click();
        assert.equal(await tab.text(), code);
        await tab.verdict(code.includes("// error:") ? "error" : /No problems|^\d+ warning/);
      }
      if (await tab.page.locator(".steps .next").count()) await tab.page.locator(".steps .next").click();
    }
    assert.deepEqual(blocks, []);
  });

  it("a problem leads to its entry in the manual", async () => {
    const tab = await open();
    await tab.button("Read about separation in the manual").click();
    assert.equal(await tab.page.locator("#lesson h2").innerText(), "separation");
  });
});

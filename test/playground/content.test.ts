import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { errorsOf, expectedOutput, programsIn, ROOT } from "../support/cases";
import { usePlayground } from "./site";

const EXAMPLES = join(ROOT, "examples");
const TUTORIAL = readFileSync(join(ROOT, "docs", "tutorial.md"), "utf8");

describe("the playground's menu", function () {
  this.timeout(300_000);
  const open = usePlayground();

  const programs = programsIn("examples").filter(({ name }) => /^[^/]*(\/main)?\.rt$/.test(name));
  for (const { name, text } of programs.filter((each) => each.name !== "tour.rt")) {
    it(`has ${name}, which checks, and prints what its comments say`, async () => {
      const tab = await open();
      await tab.choose(new RegExp(`^${name.replace(/(\/main)?\.rt/, "").replaceAll("-", " ")} `, "i"));
      await tab.verdict("No problems");
      assert.deepEqual(await tab.run(), expectedOutput(text));
    });
  }

  it("the word count reads the file that its argument names", async () => {
    const tab = await open();
    await tab.choose(/^Word count /);
    await tab.page.getByText("Arguments and input").click();
    await tab.page.getByLabel("Arguments", { exact: true }).fill("mine.txt");
    assert.match((await tab.run()).join(), /mine\.txt.*no such file/);
    tab.page.on("dialog", (dialog) => dialog.accept("mine.txt"));
    await tab.button("Add a file").click();
    await tab.page.keyboard.insertText("b a\nb");
    assert.deepEqual(await tab.run(), ["b: 2", "a: 1"]);
  });

  it("has the paper's table, in both versions", async () => {
    const tab = await open();
    await tab.button("Examples").click();
    for (const version of ["native", "encoded"])
      assert.equal(
        await tab.page.locator("#menu td").getByText(version, { exact: true }).count(),
        readdirSync(join(EXAMPLES, "paper", version)).length,
      );
    await tab.page.keyboard.press("Escape");
    for (const { name, text } of programsIn("examples/paper")) {
      await tab.button("Examples").click();
      await tab.page.locator(`[aria-label="${name.replace(/(.*)\/(.*)\.rt/, "$2, $1")}"]`).click();
      await tab.verdict(errorsOf(text).length > 0 ? "1 error" : "No problems");
    }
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

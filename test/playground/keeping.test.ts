import assert from "node:assert/strict";
import { fragmentOf, usePlayground } from "./site";

const programOf = (text) => ({ title: "Sent", files: [["main.rt", text]] });

describe("keeping and sharing work in the playground", () => {
  const open = usePlayground();

  it("a shared link opens elsewhere, checked and not run", async () => {
    const sender = await open();
    await sender.paste('let größe: Ref[Int]^◆ = ref 0\nprint("ran 😀")\ngone');
    await sender.button("Share").click();
    await sender.page.getByText("The link is copied.").waitFor();
    const link = new URL(await sender.page.evaluate("navigator.clipboard.readText()"));

    const receiver = await open({ fragment: link.hash });
    assert.equal(await receiver.text(), await sender.text());
    await receiver.verdict("1 error");
    assert.deepEqual(
      receiver.page.workers().map((worker) => worker.url().split("/").at(-1)),
      ["server.js"],
    );
    assert.equal(await receiver.output.getAttribute("data-status"), "idle");
  });

  it("a damaged or oversized link gets a message, and the work stays", async () => {
    const tab = await open();
    await tab.paste("let mine = 1");
    const good = fragmentOf(programOf("let theirs = 2"));
    const cases = [
      [good.slice(0, -6), /damaged/],
      [`${good.slice(0, 30)}AAAA${good.slice(34)}`, /damaged/],
      ["#program=%%%", /damaged/],
      [fragmentOf({ title: "x", files: [["../a.rt", ""]] }), /damaged/],
      [fragmentOf({ title: "x", files: [["<script>alert(1)</script>.rt", ""]] }), /damaged/],
      [fragmentOf(null), /damaged/],
      [fragmentOf(programOf(" ".repeat(30_000_000))), /more than the playground opens/],
      [`#program=${"A".repeat(200_000)}`, /more than the playground opens/],
    ];
    for (const [fragment, message] of cases) {
      await tab.page.evaluate((hash) => (location.hash = hash), fragment);
      await tab.page.getByRole("alert").getByText(message).waitFor();
      await tab.button("Dismiss the message").click();
      assert.equal(await tab.text(), "let mine = 1");
    }
    const other = await open({ fragment: good.slice(0, -6), beside: tab });
    await other.page
      .getByRole("alert")
      .getByText(/damaged/)
      .waitFor();
    assert.equal(await other.text(), "let mine = 1");
  });

  it("markup in a link stays text: in its title, its source, its arguments, and all that a run makes of them", async () => {
    const markup = "<script>alert(1)</script><img src=x>";
    const text = `import "std/io"\nimport "std/list"\nlist.each(io.arguments(), print)\nio.writeFile("${markup}", "${markup}")\n`;
    const tab = await open({ fragment: fragmentOf({ ...programOf(text), title: markup, arguments: `"${markup}"` }) });
    assert.equal(await tab.page.title(), `${markup} · rt playground`);
    assert.deepEqual(await tab.run(), [markup]);
    await tab.output.getByText(`Wrote ${markup}, in memory`).click();
    await tab.output.locator(".written pre", { hasText: markup }).waitFor();
    const count = () => tab.page.locator("body :is(script, img[src=x])").count();
    assert.equal(await count(), 0);

    await tab.paste(`import "./${markup}" as bad`);
    await tab.problems.getByText(markup).waitFor();
    await tab.button("Examples").click();
    await tab.page.locator(".draft strong", { hasText: markup }).waitFor();
    assert.equal(await count(), 0);
  });

  it("arguments and input stay with their program: through a reload and a link, and not into another", async () => {
    const tab = await open();
    const { page } = tab;
    await tab.paste(
      'import "std/io"\nimport "std/list"\nimport "std/option"\nlist.each(io.arguments(), print)\nprint(option.getOr(io.readLine(), ""))',
    );
    await page.getByText("Arguments and input").click();
    await page.getByLabel("Arguments", { exact: true }).fill('one "and another"');
    await page.getByLabel("Input", { exact: true }).fill("a line");
    await page.reload();
    await tab.verdict("No problems");
    assert.deepEqual(await tab.run(), ["one", "and another", "a line"]);

    await tab.button("Share").click();
    const receiver = await open({ fragment: new URL(await page.getByLabel("The link").inputValue()).hash });
    assert.ok(await receiver.page.getByLabel("Input", { exact: true }).isVisible());
    assert.deepEqual(await receiver.run(), ["one", "and another", "a line"]);
    await receiver.choose(/^Word count /);
    assert.equal((await receiver.run())[0], "the: 9");
  });

  it("work survives a reload, an example, a link, and edits to those", async () => {
    const tab = await open();
    await tab.paste("let first = 1");
    await tab.page.reload();
    await tab.shows(/^let first = 1$/);
    await tab.choose(/^Tour A tour/);
    await tab.paste("let second = 2");
    await tab.page.evaluate((hash) => (location.hash = hash), fragmentOf(programOf("let sent = 0")));
    await tab.shows(/sent/);
    await tab.paste("let third = 3");
    await tab.page.reload();
    await tab.shows(/third/);
    for (const name of [/first/, /second/, /third/]) {
      await tab.choose(new RegExp(`Edited.*${name.source}`));
      await tab.shows(name);
    }
  });

  it("two tabs that edit one draft each keep their own", async () => {
    const one = await open();
    await one.paste("let common = 0");
    const two = await open({ beside: one });
    await two.shows(/common/);
    await two.paste("let two = 2");
    await one.page.waitForFunction("JSON.stringify(localStorage).includes('let two')");
    await one.paste("let one = 1");
    await one.button("Examples").click();
    assert.deepEqual(await one.page.locator(".draft .excerpt").allTextContents(), ["let one = 1", "let two = 2"]);
  });

  it("without storage it says so, and an example still destroys nothing", async () => {
    const tab = await open({ prepare: "Storage.prototype.setItem = () => { throw new Error('full'); }" });
    await tab.paste("let mine = 1");
    await tab.page.getByText("storage is full or turned off").waitFor();
    await tab.choose(/^Tour A tour/);
    await tab.choose(/let mine/);
    await tab.shows(/mine/);
  });
});

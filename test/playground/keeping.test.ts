import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { usePlayground } from "./site";

const fragmentOf = (value) => `#program=${deflateSync(JSON.stringify(value)).toString("base64url")}`;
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

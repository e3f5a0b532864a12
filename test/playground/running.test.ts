import assert from "node:assert/strict";
import { RACE, usePlayground } from "./site";

describe("running in the playground", () => {
  const open = usePlayground();

  it("a program runs, with its files in memory", async () => {
    const tab = await open();
    await tab.paste('withFile("log")(fun file => { write(file)("kept"); print(read(file) ++ show(6 * 7)) })');
    await tab.page.keyboard.press("Control+Enter");
    await tab.output.getByText("Finished.").waitFor();
    assert.match(await tab.page.locator("#printed").innerText(), /^kept\s*42\n$/);
    await tab.output.getByText("Wrote log, in memory").waitFor();
  });

  it("Run refuses a race, and Run unchecked marks both its accesses", async () => {
    const tab = await open();
    await tab.paste(`print("started")\n${RACE}`);
    await tab.button("Run").click();
    await tab.output.getByText("so it was not run").waitFor();
    assert.equal(await tab.page.locator("#printed").innerText(), "");

    await tab.button("Run unchecked").click();
    await tab.output.getByText("the left side writes it here").waitFor();
    const marked = tab.editor.locator(".at-fault");
    assert.equal((await marked.allTextContents()).join(""), "cell := 1alias := 2");
    await tab.paste("1");
    assert.equal(await marked.count(), 0);
  });

  it("Stop ends a loop, and its worker; what it printed first is there", async () => {
    const tab = await open();
    await tab.paste('print("one")\nprint("two")\nwhile true do ()');
    const started = tab.page.waitForEvent("worker");
    await tab.button("Run").click();
    await tab.output.getByText(/one\s+two/).waitFor();
    const closed = (await started).waitForEvent("close");
    await tab.button("Stop").click();
    await tab.output.getByText("Stopped.").waitFor();
    await closed;
  });

  it("the page goes on working under an endless output, of which it keeps the end", async () => {
    const tab = await open();
    await tab.paste("let n = ref 0\nwhile true do { n := !n + 1; print(show(!n)) }");
    await tab.button("Run").click();
    await tab.output.getByText(/\d,\d{3} lines not shown/).waitFor({ state: "attached" });
    await tab.paste("gone");
    await tab.verdict("1 error");
    await tab.button("Stop").click();
    await tab.output.getByText("Stopped.").waitFor();
    const [note, ...lines] = (await tab.page.locator("#printed").textContent()).trimEnd().split("\n");
    const skipped = Number(note.replace(/\D/g, ""));
    assert.ok(lines.length <= 2_000);
    assert.deepEqual(
      lines,
      lines.map((_, index) => String(skipped + index + 1)),
    );
  });

  it("a recursion without end fails with a message", async () => {
    const tab = await open();
    await tab.paste("def down(n: Int): Int = 1 + down(n + 1)\ndown(0)");
    await tab.button("Run").click();
    await tab.output
      .getByRole("button", { name: /line 1.*calls/ })
      .first()
      .waitFor();
  });
});

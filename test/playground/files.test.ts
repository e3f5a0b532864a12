import assert from "node:assert/strict";
import { fragmentOf, usePlayground } from "./site";

const COUNTER = "let count = ref 0\nexport def bump() = count := !count + 1\n";
const RACING = 'import "./zähler" as counter\npar(fun () => counter.bump())(fun () => { counter.bump(); () })';

describe("a program of several files in the playground", () => {
  const open = usePlayground();
  const openFiles = (files) => open({ fragment: fragmentOf({ title: "Sent", files: Object.entries(files) }) });

  it("an import is checked as its file comes, changes and goes", async () => {
    const tab = await open();
    const { page } = tab;
    page.on("dialog", (dialog) => dialog.accept("counter"));
    await tab.paste('import "./counter"\ncounter.bump()');
    await tab.problems.getByText("no such file").waitFor();
    await tab.button("Add a file").click();
    await page.keyboard.insertText(COUNTER);
    await tab.verdict("No problems");

    await tab.paste(COUNTER.replace("bump", "raise"));
    await tab.problems.getByRole("button", { name: /bump.*tour\.rt:2/ }).waitFor();
    assert.deepEqual(await page.locator(".has-fault").allTextContents(), ["tour.rt"]);
    await tab.button("Delete counter.rt").click();
    await tab.problems.getByText("no such file").waitFor();
  });

  it("a route leads into another file, from the list and from the graph, which ends where the message does", async () => {
    const tab = await openFiles({ "main.rt": RACING, "zähler.rt": COUNTER });
    const shared = tab.page.locator(".node.shared");
    await shared.waitFor();
    assert.match(await shared.locator("text").textContent(), /\.count ◆$/);
    await shared.click();
    await tab.showsFile("zähler.rt");

    await tab.button("main.rt").click();
    await tab.problems.getByRole("button", { name: /zähler\.rt:2.*captures/ }).click();
    await tab.showsFile("zähler.rt");
    await tab.page.keyboard.insertText("(ref 0)");
    await tab.shows(/bump\(\) = \(ref 0\) := /);
  });

  it("a race in a file that is out of sight brings it to the front", async () => {
    const tab = await openFiles({ "main.rt": RACING, "zähler.rt": COUNTER });
    await tab.button("Run unchecked").click();
    await tab.showsFile("zähler.rt");
    assert.deepEqual(await tab.accesses(), ["count := !count + 1", "!count"]);
  });

  it("a race between two files is marked in each, until either is edited", async () => {
    const tab = await openFiles({
      "main.rt": 'import "./lib/cell" { cell, clear }\npar(clear)(fun () => cell := 2)',
      "lib/cell.rt": "export let cell = ref 1\nexport def clear() = cell := 0",
    });
    await tab.button("Run unchecked").click();
    assert.deepEqual(await tab.accesses(), ["cell := 2"]);
    await tab.page.locator(".has-fault", { hasText: "lib/cell.rt" }).click();
    assert.deepEqual(await tab.accesses(), ["cell := 0"]);
    await tab.page.keyboard.insertText(" ");
    await tab.page.locator(".at-fault").first().waitFor({ state: "detached" });
  });

  it("a definition leads into a standard module, which is read-only and no part of the program", async () => {
    const tab = await open();
    await tab.paste('import "std/list"\nlist.map');
    await tab.page.keyboard.press("F12");
    await tab.showsFile("std/list.rt");
    await tab.page.getByText("Read-only").waitFor();
    await tab.page.keyboard.type("x");
    await tab.shows(/export def map\[/);
    await tab.verdict("No problems");
    await tab.page.reload();
    await tab.shows(/list\.map$/);
    assert.deepEqual(await tab.page.locator(".file").allTextContents(), ["tour.rt"]);
  });

  it("a problem leads into a standard module, where its place is marked", async () => {
    const tab = await open();
    await tab.paste('import "std/list"\nlist.range("one", 2)');
    await tab.problems.getByRole("button", { name: /^std\/list\.rt:\d+/ }).click();
    await tab.showsFile("std/list.rt");
    await tab.editor.locator(".cm-line", { hasText: "def range" }).locator(".route-link").first().waitFor();
  });

  it("the keyboard alone opens an example, breaks it, follows the route to another file, and runs", async () => {
    const tab = await open();
    const { page } = tab;
    const tabToAndPress = async (pattern) => {
      for (let count = 0; count < 60; count++) {
        await page.keyboard.press("Tab");
        if (pattern.test(await page.evaluate("document.activeElement.textContent")))
          return page.keyboard.press("Enter");
      }
      assert.fail(`Tab does not reach ${pattern}`);
    };
    await tabToAndPress(/^Examples$/);
    await tabToAndPress(/^Bookshop/);
    for (const key of ["Control+End", "ArrowLeft", "Control+/"]) await page.keyboard.press(key);
    await tab.verdict("1 error");
    await page.keyboard.press("Escape");
    await tabToAndPress(/^orders\.rt:/);
    await tab.showsFile("orders.rt");
    await page.keyboard.press("Control+Shift+Enter");
    await tab.showsFile("stock.rt");
    await tab.editor.locator(".cm-content:focus").waitFor();
  });

  it("a completion adds its import, from the library or from another file", async () => {
    const tab = await openFiles({ "main.rt": "", "counter.rt": COUNTER });
    await tab.paste("let a = 1\n");
    await tab.complete("sortB", /^sortBy.*std\/list/);
    await tab.page.keyboard.press("Enter");
    await tab.complete("bum", /^bump.*counter/);
    await tab.shows(/^import "std\/list" { sortBy }\nimport "\.\/counter" { bump }\n\nlet a = 1\nsortBy\nbump$/);
    await tab.verdict("No problems");
  });

  it("a rename changes every file, and all are kept", async () => {
    const tab = await openFiles({ "main.rt": 'import "./counter"\ncounter.bump', "counter.rt": COUNTER });
    await tab.editor.locator(".cm-content").press("Control+End");
    await tab.page.keyboard.press("F2");
    await tab.page.getByLabel("New name").fill("raise");
    await tab.page.keyboard.press("Enter");
    await tab.shows(/counter\.raise$/);
    await tab.page.reload();
    await tab.button("counter.rt").click();
    await tab.shows(/export def raise/);
  });
});

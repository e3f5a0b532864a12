import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { ROOT } from "../support/cases";
import { Editor } from "./vscode";

const TOUR = readFileSync(join(ROOT, "examples", "tour.rt"), "utf8");
const lineOf = (text) => TOUR.split("\n").findIndex((line) => line.startsWith(text)) + 1;
const STATE =
  "let count = ref 0\nexport def bump() = count := 1\nexport def reset() = count := 0\nexport let step = 4\n";
const AWKWARD_NAME = `it's "$(x)" a.rt`;

describe("in VS Code", function () {
  this.timeout(600_000);
  const editor = new Editor();
  let page;

  before(async () => {
    await editor.start({
      "tour.rt": TOUR,
      "stuck.rt": "let before = 1\n",
      "fix.rt": "def bump(cell) = cell := !cell + 1\n",
      "arms.rt": "data Light = Red | Amber | Green\ndef stops(light: Light): Bool = match light {\n  Red => true\n}\n",
      "edit.rt": "let savings = ref 0\nlet deposit = fun () => savings := 1\n",
      "fields.rt": 'data Account = Account(owner: String, balance: Ref[Int])\nlet mine = Account("me", ref 0)\n',
      "markup.rt": 'let c = ref 0\nfun () => { "<b>x</b>"; c }\n',
      "state.rt": STATE,
      "both.rt": 'import "./state"\npar(state.bump)(state.reset)\n',
      "counts.rt":
        'import "std/list"\nimport "./state"\nprint("counted " ++ show(list.length(state.step :: nil) * state.step))\n',
      [AWKWARD_NAME]: 'print("ran " ++ show(6 * 7))\n',
    });
    ({ page } = editor);
    await page.getByRole("treeitem", { name: "tour.rt" }).click();
  });
  afterEach(async function () {
    if (this.currentTest.state === "failed") await editor.screenshot(`failed ${this.currentTest.title}`);
  });
  after(() => editor.stop());

  it("a squiggle marks the argument that breaks separation, and says why", async () => {
    await editor.squiggles().waitFor({ state: "attached" });
    await editor.line(/let rob: /).waitFor();
    // The editor redraws its lines at will, so both boxes are read in one go.
    const boxes = await page.waitForFunction(`(() => {
      const line = [...document.querySelectorAll(".view-line")].find((each) => each.textContent.startsWith("par(rob"));
      const parts = [document.querySelector(".squiggly-error"), [...(line?.querySelectorAll("span span") ?? [])].find((each) => each.textContent === "audit")];
      return parts.every(Boolean) && parts.map((part) => part.getBoundingClientRect().toJSON());
    })()`);
    const [squiggle, argument] = await boxes.jsonValue();
    assert.ok(
      Math.abs(squiggle.x - argument.x) < 2 &&
        Math.abs(squiggle.width - argument.width) < 2 &&
        Math.abs(squiggle.y - argument.y) < 8,
    );
    await editor.repeat(
      () => page.mouse.move(squiggle.x + 10, squiggle.y + 8, { steps: 3 }),
      page.locator(".monaco-hover:visible", { hasText: "rob → spare → key → vault" }),
    );
    await page.mouse.move(700, 20);
  });

  it("hover shows a self-reference, and hints show types and captures", async () => {
    await editor.line(/let rob: \(Unit -> Unit\)\^spare = fun\^spare/).waitFor();
    const hover = await editor.hoverAt(lineOf("let peek"), 6, "is a self-reference");
    assert.match(
      await hover.innerText(),
      /peek:\s\(f\(Unit\)\s->\sRef\[Int\]\^f\)\^◆.*secret.*When a local leaves its scope/s,
    );
    await editor.screenshot("hover");
    await page.keyboard.press("Escape");
  });

  it("the Reachability view follows the cursor, draws both routes, and leads to the source", async () => {
    await editor.command("rt: Show Reachability");
    await editor.graph().locator("p").first().waitFor();
    await editor.goTo(lineOf("let rob"), 6);
    await editor.graph().getByText("What rob reaches").waitFor();
    assert.deepEqual(await editor.graph().locator(".node.reached text").allTextContents(), [
      "rob",
      "spare",
      "key",
      "vault ◆",
    ]);
    await editor.screenshot("graph");

    await editor
      .graph()
      .locator(".node", { hasText: /^wallet/ })
      .click();
    await page.getByText(`Ln ${lineOf("let wallet")}, Col 11 (6 selected)`).waitFor();

    await editor.hoverAt(lineOf("par(rob"), 12, "both sides");
    await editor.graph().locator(".node.shared", { hasText: "vault" }).waitFor();
    assert.deepEqual(
      [
        await editor.graph().locator(".edge.firstRoute").count(),
        await editor.graph().locator(".edge.secondRoute").count(),
      ],
      [3, 1],
    );
    await editor.screenshot("editor");
    await page.keyboard.press("Escape");
  });

  it("the derivation opens at the premise that failed, in a dark and a light theme", async () => {
    await editor.command("rt: Show Derivation");
    await page.getByRole("treeitem", { name: /overlap.*both reach vault/ }).waitFor();
    await page.getByRole("treeitem", { name: /qinfer.*fails/ }).waitFor();
    await editor.screenshot("derivation");
    await editor.command("Preferences: Toggle between Light/Dark Themes");
    await page.locator(".monaco-workbench.vs").waitFor();
    await editor.graph().locator("body.vscode-light").waitFor();
    await editor.screenshot("light");
  });

  it("the squiggle goes when the code is mended by typing", async () => {
    await editor.goTo(lineOf("par(rob"), 8);
    for (let count = 0; count < 3; count++) await page.keyboard.press("Backspace");
    await editor.type("spend");
    await page.keyboard.press("Escape");
    await editor.line(/^par\(spend\)\(audit\)/).waitFor();
    await editor.squiggles().waitFor({ state: "detached" });
  });

  it("the graph shows source text as text", async () => {
    await editor.open("markup.rt");
    await editor.command("rt: Show Reachability");
    await editor.goTo(2, 2);
    await editor.graph().locator(".node.expression text", { hasText: "<b>x</b>" }).waitFor();
    assert.equal(await editor.graph().locator("b").count(), 0);
  });

  it("an unopened file has its problems listed, and the light bulb mends one", async () => {
    await editor.command("Problems: Focus on Problems View");
    // The list draws only the rows that are in view.
    const filter = page.getByPlaceholder(/^Filter \(e\.g\. text/);
    await filter.fill("cell");
    await page.getByRole("treeitem", { name: /the parameter `cell` needs a type/ }).waitFor();
    await filter.clear();
    await editor.open("fix.rt");
    await editor.squiggles().waitFor({ state: "attached" });
    await editor.goTo(1, 11);
    const bulb = page
      .locator(".codicon-gutter-lightbulb-auto-fix, .codicon-gutter-lightbulb, .lightBulbWidget:visible")
      .first();
    await editor.repeat(() => bulb.click(), page.locator(".action-widget", { hasText: "Annotate the parameter" }));
    await editor.screenshot("fix");
    await page.keyboard.press("Enter");
    await editor.line(/bump\(cell: Ref\[Int\]\)/).waitFor();
    await editor.squiggles().waitFor({ state: "detached" });
  });

  it("a quick fix adds the missing arms of a match", async () => {
    await editor.open("arms.rt");
    await editor.squiggles().waitFor({ state: "attached" });
    await editor.goTo(2, 35);
    await editor.repeat(
      () => page.keyboard.press("Control+."),
      page.locator(".action-widget .focused", { hasText: "Add the missing arms" }),
    );
    await editor.screenshot("missing arms");
    await page.keyboard.press("Enter");
    await editor.line(/^\s+Amber => todo$/).waitFor();
    await editor.line(/^\s+Green => todo$/).waitFor();
    await editor.squiggles().waitFor({ state: "detached" });
  });

  it("completion, \\fresh and rename work", async () => {
    await editor.open("edit.rt");
    await editor.goTo(3, 1);
    await editor.type("let other: Ref[Int]^\\fresh");
    await editor.line(/let other: Ref\[Int\]\^◆/).waitFor();
    await editor.type(" = ref !sav");
    await page.keyboard.press("Escape");
    await editor.repeat(
      () => page.keyboard.press("Control+Space"),
      page.locator(".suggest-widget .monaco-list-row.focused", { hasText: /savings.*Ref\[Int\]\^◆/ }),
    );
    await page.keyboard.press("Tab");
    await editor.line(/= ref !savings$/).waitFor();

    await editor.repeat(() => page.keyboard.press("F2"), page.locator(".rename-box input:focus"));
    await page.locator(".rename-box input:focus").fill("balance");
    await page.keyboard.press("Enter");
    await editor.line(/^let balance/).waitFor();
    await editor.line(/\(\) => balance := 1/).waitFor();
  });

  it("a dot offers the fields, and one of them is completed", async () => {
    await editor.open("fields.rt");
    await editor.line(/^let mine: Account/).waitFor();
    await editor.goTo(3, 1);
    await editor.type("!mine.");
    const rows = page.locator(".suggest-widget .monaco-list-row");
    await rows.filter({ hasText: "balance" }).waitFor();
    assert.deepEqual(await rows.locator(".label-name").allTextContents(), ["owner", "balance"]);
    await editor.type("b");
    await rows.and(page.locator(".focused", { hasText: /balance.*Ref\[Int\]\^mine/ })).waitFor();
    await editor.screenshot("field");
    await page.keyboard.press("Tab");
    await editor.line(/^!mine\.balance$/).waitFor();
    await editor.squiggles().waitFor({ state: "detached" });
  });

  it("definition leads into the prelude, which is read-only", async () => {
    await editor.open(AWKWARD_NAME);
    await editor.goTo(1, 3);
    await editor.repeat(() => page.keyboard.press("F12"), editor.line(/extern let print/));
    await editor.repeat(() => editor.type("x"), page.getByText("Cannot edit in read-only editor"));
  });

  it("the Run button runs a file whose name has spaces and quotes", async () => {
    await editor.open(AWKWARD_NAME);
    await page.locator(".editor-actions .codicon-play").click();
    await page.locator(".xterm-rows", { hasText: /ran 42.*exit status 0/ }).waitFor();
    await editor.screenshot("run");
  });

  it("with imports, a route leads into another file, whose unsaved text mends the importer", async () => {
    await editor.open("both.rt");
    const hover = await editor.hoverAt(2, 25, "state.reset → state.count");
    await editor.screenshot("route across files");
    await hover.getByText("state.rt(3, 22)").click();
    await page.locator(".tab.active", { hasText: "state.rt" }).waitFor();
    await page.getByText("Ln 3, Col 22").waitFor();

    await editor.command("Problems: Focus on Problems View");
    const problem = page.getByRole("treeitem", { name: /both sides of `par` reach `state.count`/ });
    await problem.waitFor();
    await editor.goTo(3, 22);
    await editor.type("1 // ");
    await problem.waitFor({ state: "detached" });
    await editor.command("File: Revert File");
    await problem.waitFor();
  });

  it("with imports, definition leads into a standard module, which is read-only and has hover", async () => {
    await editor.open("counts.rt");
    await editor.goTo(3, 33);
    await editor.repeat(() => page.keyboard.press("F12"), editor.line(/export def length/));
    await page.locator(".tab.active", { hasText: "list.rt" }).waitFor();
    await editor.repeat(
      () => editor.command("Show or Focus Hover"),
      page.locator(".monaco-hover:visible", { hasText: /length:\sforall/ }),
    );
    await editor.screenshot("standard module");
    await page.keyboard.press("Escape");
    await editor.repeat(() => editor.type("x"), page.getByText("Cannot edit in read-only editor"));
  });

  it("with imports, Run saves an imported file first", async () => {
    await editor.open("state.rt");
    await editor.goTo(4, 20);
    await editor.type("2");
    await editor.open("counts.rt");
    await page.locator(".editor-actions .codicon-play").click();
    await page.locator(".xterm-rows", { hasText: /counted 42.*exit status 0/ }).waitFor();
  });

  it("with imports, renaming a file in the explorer updates them", async () => {
    await editor.open("state.rt");
    // A hint shows that the server has started, and so will be asked.
    await editor.line(/let count: Ref/).waitFor();
    await page.getByRole("treeitem", { name: "state.rt" }).first().click();
    const input = page.locator(".explorer-item input");
    await editor.repeat(() => page.keyboard.press("F2"), input);
    await input.fill("shared.rt");
    await page.keyboard.press("Enter");
    await page.getByRole("dialog").getByRole("button", { name: "OK" }).click();
    await page.locator(".tab", { hasText: "shared.rt" }).waitFor();
    await editor.open("both.rt");
    await editor.line(/import "\.\/shared" as state/).waitFor();
    await editor.hoverAt(2, 25, "state.reset → shared.count");
    await page.keyboard.press("Escape");
    await editor.command("File: Save All Files");
  });

  it("Restart replaces a stuck server, without a complaint", async () => {
    await editor.open("stuck.rt");
    await editor.line(/let before: Int/).waitFor();
    const stuck = editor.languageServers().at(-1);
    process.kill(stuck, "SIGSTOP");
    await editor.goTo(2, 1);
    await editor.type("1 + true");
    await editor.command("rt: Restart the Language Server");
    await editor.squiggles().waitFor({ state: "attached" });
    assert.throws(() => process.kill(stuck, 0), { code: "ESRCH" });
    assert.equal(await page.locator(".notification-list-item .codicon-error").count(), 0);
    await editor.goTo(1, 6);
    await editor.command("rt: Show Derivation");
    await page.getByRole("treeitem", { name: /ti-cst/ }).waitFor();
    await editor.command("File: Revert File");
  });

  it("Restart also replaces a server that is stuck as it starts", async () => {
    const count = editor.languageServers().length;
    const restarted = editor.command("rt: Restart the Language Server");
    while (editor.languageServers().length === count) await setTimeout(5);
    process.kill(editor.languageServers().at(-1), "SIGSTOP");
    await restarted;
    await editor.command("rt: Restart the Language Server");
    await editor.hoverAt(1, 6, "before");
    await page.keyboard.press("Escape");
    assert.equal(editor.languageServers().length, count + 2);
    assert.equal(await page.locator(".notification-list-item .codicon-error").count(), 0);
  });

  it("rt.trace.server logs the messages once it is set", async () => {
    await editor.command("Output: Show Output Channels...");
    await page.locator(".quick-input-list").getByText("rt", { exact: true }).click();
    await page.locator(".panel .monaco-editor.focused").waitFor();
    const logged = (hasText) => page.locator(".panel .view-line", { hasText });
    await editor.hoverAt(1, 6, "before");
    await page.keyboard.press("Escape");
    assert.equal(await logged(/textDocument/).count(), 0);
    editor.configure({ "rt.trace.server": "messages" });
    await editor.repeat(() => editor.hoverAt(1, 6, "before"), logged(/textDocument\/hover/));
    await editor.screenshot("trace");
    editor.configure({ "rt.trace.server": "verbose" });
    await editor.repeat(() => editor.hoverAt(1, 6, "before"), logged(/"(line|character)":/));
    editor.configure({});
    await editor.command("View: Hide Panel");
  });

  it("the extension's page shows its picture, and has no link that leads nowhere", async () => {
    await editor.command("View: Show Extensions");
    await page.locator(".extension-list-item", { hasText: "Reachability Types" }).click();
    const readme = page.frameLocator("iframe.webview[src*='extensionId=&']:visible").frameLocator("#active-frame");
    await readme.locator("img").waitFor({ state: "attached" });
    await readme.locator("img").evaluate((image) => image.decode());
    const links = await readme.locator("p a, td a").evaluateAll((all) => all.map((link) => link.getAttribute("href")));
    assert.deepEqual(
      links.filter((link) => !link?.startsWith("https:")),
      [],
    );
    await editor.screenshot("extension");
  });

  it("the walkthrough opens the tour", async () => {
    await editor.command("Welcome: Open Walkthrough...");
    await page.locator(".quick-input-list .monaco-list-row", { hasText: "Get started with rt" }).click();
    await page.getByRole("button", { name: "Open the Tour" }).last().click();
    await editor.line(/let vault: Ref\[Int\]\^◆/).waitFor();
    await editor.screenshot("walkthrough");
  });

  it("a workspace lists the problems of each root, though the first has no .rt file", async () => {
    editor.write({ "notes/a.txt": "", "one/a.rt": "firstRoot\n", "two/b.rt": "secondRoot\n" });
    await editor.openWorkspace("roots", [{ path: "notes" }, { path: "one" }, { path: "two" }]);
    await editor.command("Problems: Focus on Problems View");
    await page.getByRole("treeitem", { name: /firstRoot/ }).waitFor();
    await page.getByRole("treeitem", { name: /secondRoot/ }).waitFor();
    await editor.screenshot("roots");
    editor.write({ "notes/b.txt": "", "two/b.rt": "1\n" });
    await page.getByRole("treeitem", { name: /secondRoot/ }).waitFor({ state: "detached" });
  });

  it("a virtual workspace's files are checked, open or not, and run with imports", async () => {
    await editor.openWorkspace("virtual", [{ uri: "virtual:/nowhere/on/disk" }]);
    await editor.open("virtual.rt");
    await editor.command("Problems: Focus on Problems View");
    await page.getByRole("treeitem", { name: /neverOpened/ }).waitFor();
    await editor.line(/let answer: Int/).waitFor();
    await page.locator(".editor-actions .codicon-play").click();
    await page.locator(".xterm-rows", { hasText: /virtual 42.*Finished/ }).waitFor();
    await editor.screenshot("virtual");
  });

  it("nothing has looked up a host, or asked for anything outside the machine", () => {
    assert.ok(editor.network.processes.some(({ args }) => args.includes("--type=extensionHost")));
    assert.deepEqual(editor.network.attempts, []);
  });
});

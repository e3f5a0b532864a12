import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Editor } from "./vscode";

const RACE = "let cell = ref 0\nlet alias = cell\npar(fun () => cell := 1)(fun () => alias := 2)\n";

describe("in VS Code's web worker host", function () {
  this.timeout(600_000);
  const editor = new Editor();
  let page;
  const terminal = (hasText) => page.locator(".xterm-rows", { hasText });

  before(async () => {
    await editor.start(
      {
        "race.rt": RACE,
        "fix.rt": "def bump(cell) = cell := !cell + 1\n",
        "notes.txt": "from the workspace",
        "reads.rt": 'withFile("notes.txt")(fun file => { print(read(file)); write(file)("more") })\n',
        "uses.rt": 'import "./lib/twice"\nimport "std/list"\nprint("got " ++ show(twice.of(list.length(0 :: nil))))\n',
        "lib/twice.rt": "// Doubles a number.\nexport def of(n: Int) = 2 * n\n",
        "loop.rt": 'while true do print("again")\n',
      },
      { asWebExtension: true },
    );
    ({ page } = editor);
    await page.getByRole("treeitem", { name: "race.rt" }).dblclick();
  });
  afterEach(async function () {
    if (this.currentTest.state === "failed") await editor.screenshot(`failed web ${this.currentTest.title}`);
  });
  after(() => editor.stop());

  it("a race has a squiggle, and a hover gives its route and the type", async () => {
    await editor.squiggles().waitFor({ state: "attached" });
    const hover = await editor.hoverAt(3, 38, "alias → cell");
    await hover
      .getByText(/Ref\[Int\]|Ref/)
      .first()
      .waitFor();
    await editor.screenshot("web hover");
    await page.keyboard.press("Escape");
  });

  it("both views work", async () => {
    await editor.command("rt: Show Reachability");
    await editor.graph().locator(".node.shared", { hasText: "cell" }).waitFor();
    await editor.goTo(3, 25);
    await editor.command("rt: Show Derivation");
    await page.getByRole("treeitem", { name: /overlap.*both reach cell/ }).waitFor();
    await editor.screenshot("web views");
  });

  it("an unchecked run shows the race", async () => {
    await editor.command("rt: Run File Unchecked, with the Monitor");
    await terminal(/the left side writes it here.*The run failed/).waitFor();
  });

  it("an unopened file has its problems listed, and a fix mends one", async () => {
    await editor.command("Problems: Focus on Problems View");
    await page.getByRole("treeitem", { name: /the parameter `cell` needs a type/ }).waitFor();
    await editor.open("fix.rt");
    await editor.goTo(1, 11);
    await editor.repeat(
      () => page.keyboard.press("Control+."),
      page.locator(".action-widget", { hasText: "Annotate the parameter" }),
    );
    await page.keyboard.press("Enter");
    await editor.line(/bump\(cell: Ref\[Int\]\)/).waitFor();
  });

  it("a run reads the files beside it, and changes none", async () => {
    await editor.open("reads.rt");
    await page.locator(".editor-actions .codicon-play, .editor-actions .codicon-debug-alt").click();
    await terminal(/from the workspace.*Finished.*is not saved/).waitFor();
    assert.equal(readFileSync(join(editor.folder, "notes.txt"), "utf8"), "from the workspace");
  });

  it("with imports, hover, a run and definition follow them through the workspace's file system", async () => {
    await editor.open("uses.rt");
    await editor.hoverAt(3, 29, "Doubles a number.");
    await page.keyboard.press("Escape");
    assert.equal(await editor.squiggles().count(), 0);
    await editor.command("rt: Run File Unchecked, with the Monitor");
    await terminal(/got 2.*Finished/).waitFor();
    await editor.goTo(3, 38);
    await editor.repeat(() => page.keyboard.press("F12"), editor.line(/export def length/));
  });

  it("Ctrl+C ends an endless output", async () => {
    await editor.open("loop.rt");
    await editor.command("rt: Run File Unchecked, with the Monitor");
    await terminal(/again/).waitFor();
    await page.locator(".xterm:visible").click();
    await page.keyboard.press("Control+c");
    await terminal(/Stopped\./).waitFor();
  });

  it("Restart brings the checks back", async () => {
    await editor.command("rt: Restart the Language Server");
    await editor.open("race.rt");
    await editor.hoverAt(1, 6, "Ref[Int]");
    assert.equal(await page.locator(".notification-list-item .codicon-error").count(), 0);
  });

  it("no server was a process, and nothing left the machine", () => {
    assert.deepEqual(editor.languageServers(), []);
    assert.deepEqual(editor.network.attempts, []);
  });
});

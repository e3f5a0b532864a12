import assert from "node:assert/strict";
import { RACE, usePlayground } from "./site";

describe("editing in the playground", () => {
  const open = usePlayground();

  it("a typed race gets a squiggle and a route, which the graph draws and which leads to the source", async () => {
    const tab = await open();
    const { page } = tab;
    await tab.clear();
    await page.keyboard.type(RACE.replaceAll("\n", " \n"));
    await tab.problems.getByText("alias → cell").waitFor();
    const squiggle = tab.editor.locator(".cm-lintRange-error");
    await squiggle.last().hover();
    await page.locator(".cm-tooltip", { hasText: /both sides of par reach cell.*alias → cell/ }).waitFor();
    await tab.problems.locator(".headline").click();
    await page.locator(".node.shared", { hasText: "cell" }).waitFor();

    await tab.problems.getByRole("button", { name: /line 2.*another name/ }).click();
    await page.keyboard.insertText("ref 1");
    await tab.shows(/let alias = ref 1 \n/);
    await tab.verdict("No problems");
    assert.equal(await squiggle.count(), 0);
  });

  it("the graph puts fields that are apart in one box, and names them on their arrows", async () => {
    const tab = await open();
    const { page } = tab;
    await tab.paste(
      "data Tree = Leaf | Node(left: Tree, cell: Ref[Int]^◆, right: Tree^◆)\nlet tree = Node(Leaf, ref 0, Leaf)\nmatch tree { Leaf => tree, Node(Leaf, _, _) => tree, Node(Node(a, _, b), c, r) => a }",
    );
    await tab.verdict(/No problems|warning/);
    for (let count = 0; count < 2; count++) await page.keyboard.press("ArrowLeft");
    await page.getByText("What a reaches").waitFor();
    const boxOf = (locator) => locator.locator("rect").boundingBox();
    const group = await boxOf(page.locator(".apart").last());
    const isInGroup = async (name) => {
      const { x, y } = await boxOf(page.locator(".node", { has: page.locator("text", { hasText: name }) }));
      return group.x < x && x < group.x + group.width && group.y < y && y < group.y + group.height;
    };
    assert.deepEqual(await Promise.all([/^a$/, /^b$/, /^c$/, /^tree/].map(isInGroup)), [true, true, false, false]);
    assert.deepEqual((await page.locator(".edge-label").allTextContents()).toSorted(), [
      ".cell",
      ".left",
      ".left",
      ".right",
      ".right",
    ]);
  });

  it("a fix applies from the list, and from the keyboard", async () => {
    const tab = await open();
    await tab.paste("def bump(cell) = cell := !cell + 1");
    await tab.problems.getByRole("button", { name: /Annotate the parameter/ }).click();
    await tab.shows(/bump\(cell: Ref\[Int\]\)/);
    await tab.verdict("No problems");

    await tab.paste("let total = 1\ntotl");
    await tab.problems.getByRole("button", { name: /total/ }).last().waitFor();
    await tab.page.keyboard.press("Control+.");
    await tab.page.locator(".fix-menu .fix:focus").waitFor();
    await tab.page.keyboard.press("Enter");
    await tab.shows(/\ntotal$/);
  });

  it("the fix for a match adds the arms that are missing", async () => {
    const tab = await open();
    await tab.paste(
      "data Shape = Dot | Line(Int) | Box(Int, Int)\ndef area(shape: Shape): Int = match shape {\n  Dot => 0\n}",
    );
    await tab.problems.locator(".fix", { hasText: /arms/ }).click();
    await tab.shows(/Dot => 0\n {2}Line\(_\) => .*\n {2}Box\(_, _\) => .*\n}$/);
    await tab.verdict("No problems");
  });

  it("the graph has the two sides of a race in the order of the text", async () => {
    const tab = await open();
    await tab.paste("let cell = ref 0\npar(fun () => cell := 1)(fun () => cell := 2)");
    await tab.page.locator(".node.shared", { hasText: "cell" }).waitFor();
    const [one, other] = await tab.page
      .locator(".node.expression")
      .evaluateAll((nodes) =>
        nodes.map((node) => ({ text: node.textContent, ...node.getBoundingClientRect().toJSON() })),
      );
    assert.match(one.text, /:= 1/);
    assert.ok(one.right < other.left || one.bottom < other.top);
  });

  it("hints show the type arguments that have a qualifier, and no others", async () => {
    const tab = await open();
    await tab.paste("def id[A](x: A): A = x\nlet cell = ref 0\nid(1)\nid(cell)");
    await tab.editor.locator(".hint", { hasText: "[Ref[Int]^cell]" }).waitFor();
    assert.equal(await tab.editor.locator(".hint", { hasText: /^\[/ }).count(), 1);
  });

  it("has colours, hints, hover, completion, indentation, \\fresh, formatting and rename", async () => {
    const tab = await open();
    const { keyboard } = tab.page;
    await tab.paste("let savings   =   ref 0\n");
    await keyboard.type("let other: Ref[Int]^\\fresh =\nref !sav");
    await tab.page.locator(".cm-tooltip-autocomplete [aria-selected]", { hasText: /savings.*Ref\[Int\]/ }).click();
    await tab.button("Format").click();
    await tab.shows(/^let savings = ref 0\nlet other: Ref\[Int\]\^◆ =\n {2}ref !savings\n$/);
    await tab.editor.locator(".token-keyword", { hasText: "let" }).first().waitFor();
    await tab.editor.locator(".cm-line > .token-qualifier", { hasText: "◆" }).waitFor();
    await tab.editor.locator(".hint", { hasText: "Ref[Int]^◆" }).waitFor();
    await tab.page.getByLabel("Types").uncheck();
    await tab.editor.locator(".hint").waitFor({ state: "detached" });

    const name = { position: { x: 60, y: 10 } };
    await tab.editor.locator(".cm-line").first().hover(name);
    await tab.page.locator(".hover", { hasText: "savings: Ref[Int]^◆" }).waitFor();
    await tab.editor.locator(".cm-line").first().click(name);
    await keyboard.press("F2");
    await tab.page.getByLabel("New name").fill("balance");
    await keyboard.press("Enter");
    await tab.shows(/let balance.*!balance/s);
  });

  it("a definition leads into the prelude, which is read-only", async () => {
    const tab = await open();
    await tab.paste("print");
    await tab.page.keyboard.press("F12");
    await tab.shows(/extern let print/);
    await tab.page.keyboard.type("x");
    await tab.shows(/extern let print/);
    await tab.button("Close prelude.rt").click();
    await tab.shows(/^print$/);
  });

  it("the derivation opens at the step that fails, and points into the source", async () => {
    const tab = await open();
    await tab.page.getByRole("tab", { name: "Derivation" }).click();
    await tab.page.locator(".step", { hasText: /overlap.*both reach vault/ }).waitFor();
    await tab.page.locator(".step").first().hover();
    const subject = await tab.editor.locator(".step-subject").first().boundingBox();
    const editor = await tab.editor.boundingBox();
    assert.ok(editor.y < subject.y && subject.y + subject.height < editor.y + editor.height);
  });

  it("source text stays text everywhere", async () => {
    const tab = await open();
    const markup = "<img src=x onerror=alert(1)>";
    await tab.paste(
      `// ${markup} [a](https://example.org)\nlet c = ref 0\nprint("${markup}")\nfun () => { "<img>"; c }`,
    );
    await tab.button("Run").click();
    await tab.output.getByText(markup).waitFor();
    await tab.editor.locator(".cm-content").focus();
    await tab.page.keyboard.press("Home");
    await tab.page.locator(".node text", { hasText: "<img>" }).waitFor();
    await tab.page.keyboard.press("Control+End");
    await tab.page.keyboard.type("\nc");
    await tab.page.locator(".cm-completionInfo", { hasText: markup }).waitFor();
    await tab.page.keyboard.press("Control+i");
    await tab.page.locator(".hover", { hasText: `${markup} [a](https://example.org)` }).waitFor();
    assert.equal(await tab.page.locator("main :is(img[src], a), .cm-editor :is(img[src], a)").count(), 0);
  });

  it("Tab passes through the whole page, and indents only once one is at work in the editor", async () => {
    const tab = await open();
    const { keyboard } = tab.page;
    await tab.page.locator(".node.shared").waitFor();
    const before = await tab.text();
    const stops = [];
    while (stops.length < 60 && stops.at(-1) !== "output-pane") {
      await keyboard.press("Tab");
      stops.push(await tab.page.evaluate("document.activeElement.id"));
    }
    for (const id of ["open", "share", "run", "editor", "derivation-tab", "output-pane"])
      assert.ok(stops.includes(id), id);
    assert.equal(await tab.text(), before);

    await tab.paste("1");
    await keyboard.press("Tab");
    await tab.shows(/^ {2}1$/);
    await keyboard.press("Escape");
    await keyboard.press("Tab");
    assert.notEqual(await tab.page.evaluate("document.activeElement.id"), "editor");
  });
});

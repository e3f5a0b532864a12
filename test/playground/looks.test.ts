// It leaves screenshots in out/screenshots, for a person to look at.
import assert from "node:assert/strict";
import { usePlayground } from "./site";

const SCREENS = {
  wide: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 375, height: 720 }, isMobile: true, hasTouch: true },
};

/** Gives a function that takes a screenshot, and checks that the page is no wider than the screen. */
function lookerAt(tab, prefix) {
  return async (name, fullPage = true) => {
    await tab.screenshot(`${prefix} ${name}`, { fullPage });
    assert.equal(await tab.page.evaluate("document.documentElement.scrollWidth"), tab.page.viewportSize().width, name);
  };
}

describe("the playground's looks", () => {
  const open = usePlayground();

  for (const [size, screen] of Object.entries(SCREENS)) {
    for (const colorScheme of ["light", "dark"]) {
      it(`fit a ${size} screen, and follow a ${colorScheme} preference`, async () => {
        const tab = await open({ ...screen, colorScheme });
        const { page } = tab;
        const look = lookerAt(tab, `${size} ${colorScheme}`);
        const [red] = (await page.evaluate("getComputedStyle(document.body).backgroundColor")).match(/\d+/);
        assert.equal(red > 128, colorScheme === "light");

        await page.locator(".node.shared").waitFor();
        await look("start");
        await tab.button("Run unchecked").click();
        await tab.editor.locator(".at-fault").first().waitFor();
        await look("run");
        await page.getByRole("tab", { name: "Derivation" }).click();
        await page.locator(".step.failed").first().waitFor();
        await tab.problems.locator(".headline").click();
        await page.keyboard.press("Control+i");
        await page.locator(".hover").waitFor();
        await look("race");

        await page.keyboard.press("Control+End");
        await page.keyboard.type("sp");
        await page.locator(".cm-tooltip-autocomplete").waitFor();
        await look("completion", false);
        await tab.button("Examples").click();
        await look("menu", false);
        await page.locator("#menu").getByRole("button", { name: "Asking for separation" }).click();
        await page.getByRole("tab", { name: "Reachability" }).click();
        await tab.button("Open in the editor").first().click();
        await page.locator(".node.shared", { hasText: "savings" }).waitFor();
        await tab.button("Share").click();
        await page.getByLabel("The link").waitFor();
        await look("lesson");
      });

      it(`fit a ${size} screen in ${colorScheme} with several files, and with fields that are apart`, async () => {
        const tab = await open({ ...screen, colorScheme });
        const { page } = tab;
        const look = lookerAt(tab, `${size} ${colorScheme}`);
        await tab.choose(/^Bookshop /);
        await page.keyboard.press("Control+End");
        await page.keyboard.press("ArrowLeft");
        await page.keyboard.press("Control+/");
        await page.locator(".node.shared", { hasText: "shelves" }).waitFor();
        await look("route through files");
        await tab.button("Run unchecked").click();
        await tab.accesses();
        await look("race in another file");

        await tab.choose(/^Tree walk /);
        await tab.run();
        await tab.editor.locator(".cm-line", { hasText: "(salary, left, right)" }).first().click();
        await page.keyboard.press("End");
        for (const _ of "ht) =>") await page.keyboard.press("ArrowLeft");
        await page.getByText("What right reaches").waitFor();
        const leftOf = async (hasText) => (await page.locator(".node text", { hasText }).boundingBox()).x;
        const [salary, left, right] = await Promise.all(["salary", "left", "right"].map(leftOf));
        assert.ok(salary < left && left < right);
        await look("apart");
      });
    }
  }
});

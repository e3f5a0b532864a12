// It leaves screenshots in out/screenshots, for a person to look at.
import assert from "node:assert/strict";
import { usePlayground } from "./site";

const SCREENS = {
  wide: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 375, height: 720 }, isMobile: true, hasTouch: true },
};

describe("the playground's looks", () => {
  const open = usePlayground();

  for (const [size, screen] of Object.entries(SCREENS)) {
    for (const colorScheme of ["light", "dark"]) {
      it(`fit a ${size} screen, and follow a ${colorScheme} preference`, async () => {
        const tab = await open({ ...screen, colorScheme });
        const { page } = tab;
        const look = async (name, fullPage = true) => {
          await tab.screenshot(`${size} ${colorScheme} ${name}`, { fullPage });
          assert.equal(await page.evaluate("document.documentElement.scrollWidth"), screen.viewport.width, name);
        };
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
    }
  }
});

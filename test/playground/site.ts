// The built playground, under a sub-path of a plain static server, in real Chromium.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { deflateSync } from "node:zlib";
import { launchBrowser, SCREENSHOTS } from "../editor/vscode";
import { ROOT } from "../support/cases";

export const SITE = join(ROOT, "dist", "playground");
const SUB_PATH = "/some/course/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

export const RACE = "let cell = ref 0\nlet alias = cell\npar(fun () => cell := 1)(fun () => alias := 2)";

export const fragmentOf = (value) => `#program=${deflateSync(JSON.stringify(value)).toString("base64url")}`;

function serve(request, response) {
  const name = request.url.startsWith(SUB_PATH) ? request.url.slice(SUB_PATH.length) || "index.html" : "missing";
  if (!existsSync(join(SITE, name))) return response.writeHead(404).end();
  response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "text/plain" }).end(readFileSync(join(SITE, name)));
}

/** One tab. */
class Playground {
  constructor(page) {
    this.page = page;
    this.editor = page.locator(".cm-editor:visible");
    this.output = page.locator("#output");
    this.problems = page.locator("#problems");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** The lines on screen, without their hints. */
  text() {
    return this.editor.locator(".cm-line").evaluateAll((lines) =>
      lines
        .map((line) => {
          const copy = line.cloneNode(true);
          for (const hint of copy.querySelectorAll(".hint")) hint.remove();
          return copy.textContent;
        })
        .join("\n"),
    );
  }

  async shows(pattern) {
    const deadline = Date.now() + 30_000;
    while (!pattern.test(await this.text()) && Date.now() < deadline) await this.page.waitForTimeout(25);
    assert.match(await this.text(), pattern);
  }

  showsFile(hasText) {
    return this.page.locator('#files [aria-current="true"]', { hasText }).waitFor();
  }

  /** What the last run has marked in the file that is shown. */
  async accesses() {
    const marked = this.editor.locator(".at-fault");
    await marked.first().waitFor();
    return marked.allTextContents();
  }

  /** Runs the program to its end, and gives the lines that it printed. */
  async run() {
    await this.button("Run").click();
    await this.page.locator('#output:not([data-status="running"], [data-status="idle"])').waitFor();
    assert.equal(await this.page.locator("#run-status").innerText(), "Finished.");
    return (await this.page.locator("#printed").textContent()).split("\n").slice(0, -1);
  }

  async complete(typed, hasText) {
    await this.page.keyboard.insertText(typed);
    await this.page.keyboard.press("Control+Space");
    await this.page.locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) li", { hasText }).click();
  }

  async clear() {
    await this.editor.locator(".cm-content").focus();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.press("Backspace");
  }

  /** Replaces the text at one stroke. */
  async paste(text) {
    await this.clear();
    await this.page.keyboard.insertText(text);
  }

  async choose(name) {
    await this.button("Examples").click();
    await this.page.locator("#menu").getByRole("button", { name }).first().click();
  }

  verdict(hasText) {
    return this.page.locator("#verdict", { hasText }).waitFor();
  }

  screenshot(name, options = {}) {
    mkdirSync(SCREENSHOTS, { recursive: true });
    return this.page.screenshot({ path: join(SCREENSHOTS, `playground ${name}.png`), caret: "initial", ...options });
  }
}

/**
 * Gives a function that opens a tab. A test fails if a tab asks for anything outside the site, breaks the security
 * policy, or throws.
 */
export function usePlayground() {
  let server, browser, url;
  let [tabs, faults] = [[], []];

  before(async () => {
    server = createServer(serve).listen(0, "127.0.0.1");
    await once(server, "listening");
    url = `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
    browser = await launchBrowser();
  });
  after(async () => {
    await browser?.close();
    server.close();
  });
  afterEach(async function () {
    if (this.currentTest.state === "failed") await tabs.at(-1)?.screenshot(`failed ${this.currentTest.title}`);
    for (const context of browser.contexts()) await context.close();
    const found = faults;
    [tabs, faults] = [[], []];
    assert.deepEqual(found, []);
  });

  async function newContext(options) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    context.setDefaultTimeout(30_000);
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    context.on("request", (request) => request.url().startsWith(url) || faults.push(`asked for ${request.url()}`));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(error.error().stack));
    return context;
  }

  /** A tab `beside` another shares its storage. */
  return async ({ fragment = "", beside, prepare, ...options } = {}) => {
    const page = await (beside?.page.context() ?? (await newContext(options))).newPage();
    if (prepare) await page.addInitScript(prepare);
    const tab = new Playground(page);
    tabs.push(tab);
    await page.goto(url + fragment);
    await tab.verdict(/problems|error|warning/);
    return tab;
  };
}

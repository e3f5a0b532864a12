// Real VS Code, as code-server, with the built rt.vsix installed, driven through Chromium.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { chromium } from "playwright-core";
import { ROOT } from "../support/cases";
import { scratchFolder } from "../support/command";
import { NetworkWatch } from "./network-watch";

const INSTALLED = process.env.RT_VSCODE_CACHE ?? join(homedir(), ".cache", "rt-editor-tests", "code-server-4.100.3");
const ENTRY = join(INSTALLED, "node_modules", "code-server", "out", "node", "entry.js");
const VSIX = join(ROOT, "rt.vsix");
export const SCREENSHOTS = join(ROOT, "out", "screenshots");

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.tips.enabled": false,
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "editor.minimap.enabled": false,
  "editor.scrollBeyondLastLine": false,
  "editor.stickyScroll.enabled": false,
  "breadcrumbs.enabled": false,
  "files.autoSave": "off",
  "terminal.integrated.gpuAcceleration": "off",
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "workbench.enableExperiments": false,
  "chat.commandCenter.enabled": false,
};

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );
  const found = process.env.RT_CHROMIUM ?? candidates.find(existsSync);
  if (!found) throw new Error("The editor tests need Chromium on the PATH, or named by RT_CHROMIUM.");
  return found;
}

export function launchBrowser() {
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({
    executablePath: findChromium(),
    args: [...args, ...NetworkWatch.CHROMIUM_FLAGS],
  });
}

async function startServer(home, network, extensions) {
  execFileSync("bash", [join(__dirname, "install-vscode.sh"), INSTALLED], { stdio: "inherit" });
  const env = { ...network.environment, EXTENSIONS_GALLERY: "{}" };
  const common = [
    ENTRY,
    "--config",
    join(home, "config.yaml"),
    "--user-data-dir",
    join(home, "data"),
    "--extensions-dir",
    join(home, "extensions"),
  ];
  const virtualFiles = join(home, "virtual-files.vsix");
  await createVSIX({
    cwd: join(__dirname, "virtual-files"),
    packagePath: virtualFiles,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
  const installs = [...extensions, virtualFiles].flatMap((vsix) => ["--install-extension", vsix]);
  execFileSync(process.execPath, [...common, ...installs], { env });
  // It offers a terminal and asks for no password, so it listens on the loopback address alone.
  const flags = [
    "--auth",
    "none",
    "--bind-addr",
    "127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-workspace-trust",
  ];
  const server = spawn(process.execPath, [...common, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const url = await new Promise((resolve, reject) => {
    server.stdout.on("data", (data) => /http:\/\/127\.0\.0\.1:\d+/.exec(data)?.forEach(resolve));
    server.on("exit", (status) => reject(new Error(`code-server exited with ${status}`)));
  });
  return { server, url };
}

export class Editor {
  /** Opens a folder that holds `files`. */
  async start(files, { asWebExtension = false } = {}) {
    const home = scratchFolder();
    this.folder = join(scratchFolder(), "examples");
    mkdirSync(SCREENSHOTS, { recursive: true });
    this.write(files);
    this.configure({});
    mkdirSync(join(home, "data", "User"), { recursive: true });
    writeFileSync(join(home, "data", "User", "settings.json"), JSON.stringify(SETTINGS));
    this.network = new NetworkWatch();
    ({ server: this.server, url: this.url } = await startServer(home, this.network, asWebExtension ? [] : [VSIX]));
    this.browser = await launchBrowser();
    this.page = await this.browser.newPage({ viewport: { width: 1280, height: 800 } });
    this.network.watch(this.page);
    this.page.setDefaultTimeout(45_000);
    await this.page.goto(`${this.url}/?folder=${encodeURIComponent(this.folder)}`);
    if (asWebExtension) await this.installFromUrl();
  }

  /** VS Code for the web fetches an extension's files from a URL, and runs it in its web worker host. */
  async installFromUrl() {
    const unpacked = scratchFolder();
    execFileSync("python3", ["-m", "zipfile", "--extract", VSIX, unpacked]);
    await this.page.context().route(`${this.url}/extension/**`, (route) => {
      const path = join(unpacked, new URL(route.request().url()).pathname);
      return route.fulfill(existsSync(path) ? { path } : { status: 404 });
    });
    await this.command("Developer: Install Extension from Location...");
    await this.page.getByPlaceholder("Location of the web extension").fill(`${this.url}/extension`);
    await this.page.keyboard.press("Enter");
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      writeFileSync(join(this.folder, name), text);
    }
  }

  configure(settings) {
    this.write({ ".vscode/settings.json": JSON.stringify(settings) });
  }

  async openWorkspace(name, folders) {
    const file = `${name}.code-workspace`;
    this.write({ [file]: JSON.stringify({ folders }) });
    // Now and then the editor starts without the workspace's folders, and has them after a reload.
    await this.repeat(
      () => this.page.goto(`${this.url}/?workspace=${encodeURIComponent(join(this.folder, file))}`),
      this.page.locator(".explorer-folders-view").getByRole("treeitem"),
      25_000,
    );
  }

  /** The ids of the language servers that this editor has started, the latest last. */
  languageServers() {
    return this.network.processes.filter(({ args }) => args.includes("lsp")).map(({ pid }) => pid);
  }

  async stop() {
    await this.browser?.close();
    // A test may have left a process stopped, which would not act on a gentler signal.
    if (this.server) process.kill(-this.server.pid, "SIGKILL");
  }

  /** The editor drops a key or a click that comes while it is busy, so an action that can be repeated is, until `locator` shows. */
  async repeat(action, locator, timeout = 5_000) {
    for (let attemptsLeft = 8; ; attemptsLeft--) {
      await action();
      try {
        return await locator.first().waitFor({ timeout });
      } catch (error) {
        if (attemptsLeft === 0) throw error;
        await this.page.keyboard.press("Escape");
      }
    }
  }

  type(text) {
    return this.page.keyboard.type(text, { delay: 50 });
  }

  /** Types into the quick input, and takes the first entry once it is `label`. */
  async pick(typed, label) {
    const input = this.page.locator(".quick-input-box input");
    await this.repeat(
      async () => {
        await this.repeat(() => this.page.keyboard.press("F1"), input);
        // Whatever takes the focus closes the input. The entry is then missing, and all is done again.
        await input.fill(typed, { timeout: 5_000 }).catch(() => undefined);
      },
      this.page.locator(".quick-input-list .monaco-list-row.focused", { hasText: label }),
    );
    await this.page.keyboard.press("Enter");
  }

  command(title) {
    return this.pick(`>${title}`, title);
  }

  async open(name) {
    await this.command("View: Show Explorer");
    await this.page.getByRole("treeitem", { name }).first().dblclick();
    await this.page.locator(".tab.active", { hasText: name }).waitFor();
    await this.page.locator(".view-lines .view-line").first().waitFor();
  }

  async goTo(line, column) {
    await this.command("View: Focus Active Editor Group");
    await this.pick(`:${line}:${column}`, `line ${line}`);
  }

  /** The line on screen that matches, with its inlay hints. The editor draws spaces as no-break spaces. */
  line(pattern) {
    return this.page
      .locator(".editor-instance .view-line", { hasText: new RegExp(pattern.source.replaceAll(" ", "\\s")) })
      .first();
  }

  async hoverAt(line, column, hasText) {
    const hover = this.page.locator(".monaco-hover:visible", { hasText });
    await this.goTo(line, column);
    await this.repeat(() => this.command("Show or Focus Hover"), hover);
    return hover;
  }

  squiggles() {
    return this.page.locator(".squiggly-error");
  }

  graph() {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  screenshot(name) {
    return this.page.screenshot({ path: join(SCREENSHOTS, `${name}.png`), animations: "disabled" });
  }
}

// Keeps the editor and its browser on this machine, and lists what they tried to reach outside it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/command";

export class NetworkWatch {
  /** Any other name or address fails inside Chromium, before a packet is made. */
  static CHROMIUM_FLAGS = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"];

  log = join(scratchFolder({ log: "" }), "log");
  requests = [];

  /** For Node processes. A proxy on this machine would carry requests past the guard, so none is named. */
  get environment() {
    return {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/_proxy$/i.test(name))),
      NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, "network-guard.cjs"))}`,
      RT_NETWORK_LOG: this.log,
    };
  }

  watch(page) {
    const note = (request) => this.requests.push(new URL(request.url()));
    // A webview names its local files by a made-up host. Its service worker answers those, and if not, they fail here.
    const isWebviewFile = (request) => new URL(request.url()).hostname.endsWith(".vscode-resource.vscode-cdn.net");
    page.context().on("request", (request) => isWebviewFile(request) || note(request));
    page
      .context()
      .on("requestfailed", (request) => /NAME_NOT_RESOLVED/.test(request.failure().errorText) && note(request));
    page.on("websocket", note);
  }

  get entries() {
    return readFileSync(this.log, "utf8")
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  }

  /** The processes that the guard was loaded into. */
  get processes() {
    return this.entries.filter(({ pid }) => pid);
  }

  get attempts() {
    const outside = this.requests.filter(({ hostname }) => !["", "127.0.0.1"].includes(hostname));
    return [...this.entries.flatMap(({ attempt }) => attempt ?? []), ...outside.map(({ href }) => href)];
  }
}

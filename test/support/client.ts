// A language client that drives a server process over stdio.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { createMessageConnection } from "vscode-languageserver/node";
import { ROOT } from "./cases";

export const RT = join(ROOT, "dist", "rt.js");

export const FULL_CAPABILITIES = {
  window: { workDoneProgress: true },
  workspace: {
    configuration: true,
    applyEdit: true,
    workspaceFolders: true,
    inlayHint: { refreshSupport: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true, tagSupport: { valueSet: [1] } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    codeAction: { isPreferredSupport: true, codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
};

export class Client {
  /** `answers` overrides how the server's requests are answered. */
  constructor(command = [process.execPath, RT, "lsp", "--stdio"], answers = {}) {
    this.process = spawn(command[0], command.slice(1), {
      stdio: ["pipe", "pipe", command.includes(RT) ? "inherit" : "ignore"],
    });
    this.exited = new Promise((resolve) => this.process.on("exit", resolve));
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.received = [];
    this.waiting = new Set();
    const note = (method, params) => {
      this.received.push({ method, params });
      for (const wake of this.waiting) wake();
    };
    this.connection.onNotification(note);
    this.connection.onUnhandledProgress((params) => note("$/progress", params));
    this.connection.onRequest((method, params) => {
      note(method, params);
      return answers[method]
        ? answers[method](params)
        : method === "workspace/configuration"
          ? params.items.map(() => null)
          : null;
    });
    this.connection.listen();
    this.versions = new Map();
  }

  async initialize(params = {}) {
    const result = await this.request("initialize", {
      processId: null,
      rootUri: null,
      capabilities: FULL_CAPABILITIES,
      ...params,
    });
    this.notify("initialized", {});
    return result;
  }

  request(method, ...params) {
    return this.connection.sendRequest(method, ...params);
  }

  notify(method, ...params) {
    void this.connection.sendNotification(method, ...params);
  }

  /** Resolves to the first message from number `from` on that `matches`. */
  next(method, matches = () => true, from = this.received.length) {
    return new Promise((resolve) => {
      let index = from;
      const look = () => {
        for (; index < this.received.length; index++) {
          const message = this.received[index];
          if (message.method !== method || !matches(message.params)) continue;
          this.waiting.delete(look);
          return resolve(message.params);
        }
      };
      this.waiting.add(look);
      look();
    });
  }

  async diagnostics(uri, version, from) {
    return (
      await this.next(
        "textDocument/publishDiagnostics",
        (params) => params.uri === uri && params.version === version,
        from,
      )
    ).diagnostics;
  }

  /** Resolves to the document's diagnostics. */
  open(uri, text, languageId = "rt") {
    this.versions.set(uri, 1);
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
    return this.diagnostics(uri, 1);
  }

  /** Replaces `length` characters, and gives the new version. */
  change(uri, line, character, length, text) {
    return this.replace(uri, { start: { line, character }, end: { line, character: character + length } }, text);
  }

  removeLine(uri, line) {
    return this.replace(uri, { start: { line, character: 0 }, end: { line: line + 1, character: 0 } }, "");
  }

  replace(uri, range, text) {
    const version = this.versions.get(uri) + 1;
    this.versions.set(uri, version);
    this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ range, text }] });
    return version;
  }

  at(method, uri, line, character, more = {}, ...token) {
    return this.request(
      `textDocument/${method}`,
      { textDocument: { uri }, position: { line, character }, ...more },
      ...token,
    );
  }

  stop() {
    this.connection.dispose();
    this.process.kill();
    return this.exited;
  }
}

// A server in this process, whose files are those of a virtual workspace and are answered later, as in a browser.
import assert from "node:assert/strict";
import { Session, nextTurn } from "../../server/src/lsp/session";
import { normalUri } from "../../server/src/lsp/file-systems/file-system";
import { Workspace } from "../../server/src/lsp/workspace/workspace";
import { FULL_CAPABILITIES } from "../support/client";

export const ROOT = "memory:/root";
export const uriOf = (path) => `${ROOT}/${path}`;

export class MemoryWorkspace {
  /** Each publication, in order. */
  published = [];
  asked = { fileAt: 0, read: 0 };
  /** Reads wait for this. */
  gate = Promise.resolve();
  private failures = [];
  private waiting = 0;

  /** `files` maps paths to texts. */
  constructor(
    readonly files,
    roots = [ROOT],
  ) {
    const textAt = (uri) => files[uri.slice(ROOT.length + 1)];
    const later = async (kind, answer) => {
      this.asked[kind]++;
      this.waiting++;
      await (kind === "read" ? this.gate : undefined);
      await nextTurn();
      this.waiting--;
      return answer();
    };
    const connection = {
      console: { error: (message) => this.failures.push(message), warn: () => undefined },
      sendDiagnostics: async (params) => void this.published.push(params),
    };
    const session = new Session(connection, {
      preludeUri: "rt-prelude:/prelude.rt",
      standardUri: "rt-std:/std",
      realUri: normalUri,
      // The version never changes, as if the clock were coarse.
      fileAt: (uri) => later("fileAt", () => (textAt(uri) === undefined ? undefined : { id: uri, version: "1" })),
      read: (uri) => later("read", () => textAt(uri) ?? { message: "it is gone" }),
      sources: async (_, part) =>
        Object.keys(files)
          .map(uriOf)
          .filter((uri) => `${uri}/`.startsWith(`${part}/`)),
    });
    session.client = { capabilities: { textDocument: FULL_CAPABILITIES.textDocument } };
    session.state = "running";
    this.workspace = new Workspace(session);
    for (const root of roots) this.workspace.unopened.addRoot(root);
  }

  open(path, text = this.files[path]) {
    this.workspace.open({ uri: uriOf(path), version: 1, text });
  }

  type(path, text) {
    const open = this.workspace.get(uriOf(path));
    open.change([{ text }], open.version + 1);
  }

  /** Without a text, the file is removed. */
  write(path, text) {
    if (text === undefined) delete this.files[path];
    else this.files[path] = text;
    this.workspace.refresh(uriOf(path));
  }

  /** The problems that an editor shows, by path, once the server has nothing left to do. */
  async problems() {
    const { workspace } = this;
    const isBusy = () =>
      this.waiting > 0 || workspace.unopened.working || workspace.analyses.openTexts().some((open) => open.checking);
    while (isBusy()) await nextTurn();
    assert.deepEqual(this.failures, []);
    const latest = new Map(this.published.map(({ uri, diagnostics }) => [uri.slice(ROOT.length + 1), diagnostics]));
    return Object.fromEntries([...latest].filter(([, diagnostics]) => diagnostics.length > 0));
  }

  async codes() {
    return Object.entries(await this.problems())
      .flatMap(([path, diagnostics]) => diagnostics.map(({ code }) => `${path} ${code}`))
      .toSorted();
  }
}

/** A language server with one document open, as the benchmark drives it. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { linesOf, type Position } from "../server/src/features/positions";
import { Client, FULL_CAPABILITIES, RT } from "../test/support/client";
import { TSC } from "./measure";

/** An edit replaces `from` by `to` at the first place after `anchor`; the next one puts it back. */
export interface Toggle {
  readonly anchor: string;
  readonly from: string;
  readonly to: string;
}

const TOKEN_TYPES =
  "namespace type class enum interface typeParameter parameter variable property enumMember function method";

const CAPABILITIES = {
  ...FULL_CAPABILITIES,
  textDocument: {
    ...FULL_CAPABILITIES.textDocument,
    diagnostic: {},
    foldingRange: { lineFoldingOnly: true },
    // With these, a server may leave out what VS Code would ask for later, or would fill in itself.
    completion: {
      completionItem: { resolveSupport: { properties: ["documentation", "detail"] } },
      completionList: { itemDefaults: ["commitCharacters", "editRange"] },
    },
    semanticTokens: {
      requests: { range: true, full: { delta: true } },
      tokenTypes: TOKEN_TYPES.split(" "),
      tokenModifiers: ["declaration", "readonly", "defaultLibrary"],
      formats: ["relative"],
    },
  },
};

export class Server {
  private version = 1;
  private isToggled = false;
  private tokensId: string | undefined;
  private hasDeltas = false;

  private constructor(
    readonly client: Client,
    readonly uri: string,
    private readonly text: string,
    private readonly pullsDiagnostics: boolean,
  ) {}

  static async ofRt(text: string, command = [process.execPath, RT]): Promise<Server> {
    const server = new Server(new Client([...command, "lsp", "--stdio"]), "untitled:bench", text, false);
    return server.start(null, "rt");
  }

  static async ofProject(folder: string, name: string, text: string): Promise<Server> {
    const server = new Server(new Client(), pathToFileURL(join(folder, name)).href, text, false);
    return server.start(pathToFileURL(folder).href, "rt");
  }

  static async ofTypeScript(text: string, folder: string): Promise<Server> {
    const path = join(folder, "twin.ts");
    writeFileSync(path, text);
    const server = new Server(new Client([...TSC, "--lsp", "--stdio"]), pathToFileURL(path).href, text, true);
    return server.start(pathToFileURL(folder).href, "typescript");
  }

  private async start(rootUri: string | null, language: string): Promise<this> {
    const { capabilities } = await this.client.initialize({ rootUri, capabilities: CAPABILITIES });
    this.hasDeltas = capabilities.semanticTokensProvider?.full?.delta === true;
    void this.client.open(this.uri, this.text, language);
    if ((await this.diagnostics()).some(({ severity }) => severity === 1)) throw new Error("the workload has errors");
    return this;
  }

  positionOf({ anchor, from }: Pick<Toggle, "anchor" | "from">): Position {
    const offset = this.text.indexOf(from, this.text.indexOf(anchor));
    if (offset < 0 || !this.text.includes(anchor)) throw new Error(`the workload has no ${anchor} … ${from}`);
    return linesOf(this.text).positionAt(offset);
  }

  /** Gives a function that makes the edit, or takes it back, each time it is called. */
  toggler(toggle: Toggle): () => void {
    const { line, character } = this.positionOf(toggle);
    return () => {
      const [old, replacement] = this.isToggled ? [toggle.to, toggle.from] : [toggle.from, toggle.to];
      this.isToggled = !this.isToggled;
      this.version = old.endsWith("\n")
        ? this.client.removeLine(this.uri, line)
        : this.client.change(this.uri, line, character, old.length, replacement);
    };
  }

  async diagnostics(): Promise<{ severity: number }[]> {
    return this.pullsDiagnostics
      ? (await this.ask("diagnostic")).items
      : this.client.diagnostics(this.uri, this.version);
  }

  async tokens(): Promise<void> {
    const previousResultId = this.hasDeltas ? this.tokensId : undefined;
    const answer = await this.ask(`semanticTokens/full${previousResultId ? "/delta" : ""}`, { previousResultId });
    if (!answer.edits && answer.data.length === 0) throw new Error("the server gave no tokens");
    this.tokensId = answer.resultId;
  }

  /** Asks for a list, which must not be empty. */
  async list(method: string, params: object = {}): Promise<void> {
    const answer = await this.ask(method, params);
    if (!((answer?.items ?? answer)?.length > 0)) throw new Error(`the server gave nothing for ${method}`);
  }

  private ask(method: string, params: object = {}): ReturnType<Client["request"]> {
    return this.client.request(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params });
  }

  async stop(): Promise<void> {
    await this.client.request("shutdown");
    this.client.notify("exit");
    await this.client.exited;
  }
}

/** The language server's process. Each start has a client of its own, so a restart never waits for the one before. */
import * as vscode from "vscode";
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  TransportKind,
  type LanguageClientOptions,
  type MessageTransports,
} from "vscode-languageclient/node";
import { traceChannel } from "./trace";

export class LanguageServer implements vscode.Disposable {
  private readonly output = vscode.window.createOutputChannel("rt", { log: true });
  private current: KillableClient;

  constructor(
    private readonly rt: string,
    private readonly options: LanguageClientOptions,
  ) {
    this.current = this.start();
  }

  get client(): LanguageClient {
    return this.current;
  }

  async restart(): Promise<void> {
    const old = this.current;
    await old.kill();
    // Of two restarts at once, only one starts a server.
    if (this.current === old) this.current = this.start();
  }

  dispose(): void {
    void this.current.kill().then(() => this.output.dispose());
  }

  private start(): KillableClient {
    const { output } = this;
    const client = new KillableClient(this.rt, {
      ...this.options,
      outputChannel: output,
      traceOutputChannel: traceChannel(output),
    });
    // The client itself tells the user if this fails.
    client.start().catch(() => undefined);
    return client;
  }
}

/** The library stops a server by asking it, which fails if it is stuck. Ours has nothing to save, so it is killed. */
class KillableClient extends LanguageClient {
  private killed: Promise<void> | undefined;

  constructor(rt: string, options: LanguageClientOptions) {
    const server = { module: rt, args: ["lsp"], transport: TransportKind.stdio };
    super("rt", "rt", server, { ...options, initializationFailedHandler: () => false });
  }

  /** It also rejects the requests that are waiting, and withdraws the diagnostics and the features. */
  kill(): Promise<void> {
    if (this.killed) return this.killed;
    this.serverProcess?.kill("SIGKILL");
    this.clientOptions.errorHandler = {
      error: () => ({ action: ErrorAction.Continue }),
      closed: () => ({ action: CloseAction.DoNotRestart }),
    };
    return (this.killed = Promise.resolve().then(() => this.handleConnectionClosed()));
  }

  override error(...report: Parameters<LanguageClient["error"]>): void {
    if (!this.killed) super.error(...report);
  }

  protected override async createMessageTransports(encoding: string): Promise<MessageTransports> {
    const transports = await super.createMessageTransports(encoding);
    if (!this.killed) return transports;
    this.serverProcess?.kill("SIGKILL");
    throw new Error("The server was stopped as it started.");
  }
}

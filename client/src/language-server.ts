/** The language server. Each start has a client of its own, so a restart never waits for the one before. */
import * as vscode from "vscode";
import {
  BaseLanguageClient,
  CloseAction,
  ErrorAction,
  LSPErrorCodes,
  ResponseError,
  type LanguageClientOptions,
  type MessageTransports,
} from "vscode-languageclient";
import { traceChannel } from "./trace";
import { WORKSPACE_FILES } from "./workspace-files";

export interface RunningServer extends MessageTransports {
  kill(): void;
}

export type LaunchServer = (log: (text: string) => void) => RunningServer;

export class LanguageServer implements vscode.Disposable {
  private readonly output = vscode.window.createOutputChannel("rt", { log: true });
  private current: KillableClient;

  constructor(
    private readonly launch: LaunchServer,
    private readonly options: LanguageClientOptions,
  ) {
    this.current = this.start();
  }

  get client(): BaseLanguageClient {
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
    const client = new KillableClient(this.launch, {
      ...this.options,
      outputChannel: output,
      traceOutputChannel: traceChannel(output),
    });
    for (const [method, answer] of Object.entries(WORKSPACE_FILES))
      client.onRequest(method, ({ uri }: { uri: string }) => answerOrRefuse(answer(uri)));
    // The client itself tells the user if this fails.
    client.start().catch(() => undefined);
    return client;
  }
}

/** The library would wrap any other error's message in words of its own. */
function answerOrRefuse(answer: Promise<unknown>): Promise<unknown> {
  return answer.catch(({ message }: Error) => new ResponseError(LSPErrorCodes.RequestFailed, message));
}

/** The library stops a server by asking it, which fails if it is stuck. Ours has nothing to save, so it is killed. */
class KillableClient extends BaseLanguageClient {
  private server: RunningServer | undefined;
  private killed: Promise<void> | undefined;

  constructor(
    private readonly launch: LaunchServer,
    options: LanguageClientOptions,
  ) {
    super("rt", "rt", { ...options, initializationFailedHandler: () => false });
  }

  /** It also rejects the requests that are waiting, and withdraws the diagnostics and the features. */
  kill(): Promise<void> {
    if (this.killed) return this.killed;
    this.server?.kill();
    this.clientOptions.errorHandler = {
      error: () => ({ action: ErrorAction.Continue }),
      closed: () => ({ action: CloseAction.DoNotRestart }),
    };
    return (this.killed = Promise.resolve().then(() => this.handleConnectionClosed()));
  }

  override error(...report: Parameters<BaseLanguageClient["error"]>): void {
    if (!this.killed) super.error(...report);
  }

  protected override async createMessageTransports(): Promise<MessageTransports> {
    if (this.killed) throw new Error("The server was stopped as it started.");
    this.server?.kill();
    return (this.server = this.launch((text) => this.outputChannel.append(text)));
  }
}

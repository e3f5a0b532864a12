/** What the parts of the server share: the connection, the files, what the client can do, and the crash guard. */
import {
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
  type Diagnostic,
  type InitializeParams,
} from "vscode-languageserver";
import type { FileSystem } from "./file-systems/file-system";
import type { Steps } from "./steps";

/** Long work returns to the event loop this often, in milliseconds, so that messages are read. */
const SLICE = 12;
/** How many turns without a message work waits for. What can wait takes longer, and so lets an edited document go first. */
const CALM_TURNS = { urgent: 3, idle: 8 } as const;
/** Work that has taken this long reports its progress. */
const PROGRESS_DELAY = 700;

export class Session {
  state: "starting" | "running" | "stopped" = "starting";
  client: InitializeParams = { processId: null, rootUri: null, capabilities: {} };
  /** Counts messages, so that background work can tell when a burst is over. */
  messagesSeen = 0;

  constructor(
    readonly connection: Connection,
    readonly files: FileSystem,
  ) {}

  get textCapabilities(): NonNullable<InitializeParams["capabilities"]["textDocument"]> {
    return this.client.capabilities.textDocument ?? {};
  }

  /** Where definitions in the prelude point to. The client may choose. */
  get preludeUri(): string {
    const chosen = (this.client.initializationOptions as { preludeUri?: unknown } | undefined)?.preludeUri;
    return typeof chosen === "string" ? chosen : this.files.preludeUri;
  }

  /** The folder that definitions in the standard modules point into. The client may choose. */
  get standardUri(): string {
    const chosen = (this.client.initializationOptions as { standardUri?: unknown } | undefined)?.standardUri;
    return typeof chosen === "string" ? chosen : this.files.standardUri;
  }

  readonly logFailure = (error: unknown): void => {
    this.connection.console.error(`internal error: ${(error as Error | undefined)?.stack ?? String(error)}`);
  };

  publish(uri: string, diagnostics: Diagnostic[]): void {
    this.connection.sendDiagnostics({ uri, diagnostics }).catch(this.logFailure);
  }

  /** Wraps a request handler: it keeps to the protocol's lifecycle, and a bug in it costs that one answer. */
  guard<Params, Result>(
    handle: (params: Params, token: CancellationToken) => Result | Promise<Result>,
  ): (params: Params, token: CancellationToken) => Promise<Result> {
    return async (params, token) => {
      if (this.state === "starting")
        throw new ResponseError(ErrorCodes.ServerNotInitialized, "The server has not been initialized.");
      if (this.state === "stopped")
        throw new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down.");
      try {
        throwIfCancelled(token);
        return await handle(params, token);
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        this.logFailure(error);
        throw new ResponseError(ErrorCodes.InternalError, "rt failed on this request; its log has the details.");
      }
    };
  }

  /** Resolves once no more messages are waiting. It takes turns of the event loop, and no timer. */
  async quiet(turns: number = CALM_TURNS.urgent): Promise<void> {
    for (let calm = 0; calm < turns;) {
      const seen = this.messagesSeen;
      await nextTurn();
      calm = seen === this.messagesSeen ? calm + 1 : 0;
    }
  }

  /** Takes the steps between messages, until they end or the server stops. */
  async inBackground(steps: Steps<void>, priority: keyof typeof CALM_TURNS, afterSlice?: () => unknown): Promise<void> {
    let last: ReturnType<typeof steps.next> | undefined;
    while (!last?.done) {
      await (last?.value ?? this.quiet(CALM_TURNS[priority]));
      if (this.state !== "running") return;
      runSlice(() => !(last = steps.next()).done && !last.value);
      afterSlice?.();
    }
  }

  /** Takes the steps at once, in slices. After each pause, `verify` may throw to end the request. */
  async forRequest<Result>(steps: Steps<Result>, token: CancellationToken, verify?: () => void): Promise<Result> {
    for (;;) {
      let last = steps.next();
      if (!last.done && !last.value) runSlice(() => !(last = steps.next()).done && !last.value);
      if (last.done) return last.value;
      await (last.value ?? nextTurn());
      throwIfCancelled(token);
      verify?.();
    }
  }
}

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    // A browser has no `setImmediate`, and slows down timers that follow one another.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

export function throwIfCancelled(token: CancellationToken): void {
  if (token.isCancellationRequested)
    throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
}

/** Calls `step` until it returns false or the slice is used up, and says whether there is more to do. */
export function runSlice(step: () => boolean): boolean {
  const deadline = performance.now() + SLICE;
  for (let count = 1; step(); count++) {
    // Most steps find nothing to do, and reading the clock would then be most of the work.
    if ((count < 64 || count % 16 === 0) && performance.now() > deadline) return true;
  }
  return false;
}

/** Progress that shows itself only if the work turns out to be long. It never waits for the client. */
export class Progress {
  private readonly started = performance.now();
  private reporter: ReturnType<Connection["window"]["createWorkDoneProgress"]> | undefined;
  private percentage = 0;

  constructor(
    private readonly session: Session,
    private readonly title: string,
  ) {}

  report(share: number): void {
    const { connection, client } = this.session;
    const percentage = Math.min(100, Math.floor(share * 100));
    if (
      !client.capabilities.window?.workDoneProgress ||
      performance.now() - this.started < PROGRESS_DELAY ||
      percentage <= this.percentage
    )
      return;
    this.percentage = percentage;
    const begun = this.reporter !== undefined;
    this.reporter ??= connection.window.createWorkDoneProgress();
    this.reporter
      .then((reporter) => (begun ? reporter.report(percentage) : reporter.begin(this.title, percentage)))
      .catch(() => undefined);
  }

  done(): void {
    this.reporter?.then((reporter) => reporter.done()).catch(() => undefined);
  }
}

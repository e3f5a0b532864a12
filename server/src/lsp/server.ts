/** The language server: its lifecycle, its capabilities, and the notifications that keep it in step with the client. */
import * as lsp from "vscode-languageserver";
import { URI } from "vscode-uri";
import { withClientFiles } from "./file-systems/client-files";
import { PATH_TRIGGERS, serveCompletion } from "./requests/completing";
import { APPLY_EDIT_COMMAND, serveEditing } from "./requests/editing";
import type { FileSystem } from "./file-systems/file-system";
import { serveImportPaths } from "./requests/import-paths";
import { serveNavigation } from "./requests/navigation";
import { serveReading } from "./requests/reading";
import { Requests } from "./requests/requests";
import { SEMANTIC_TOKENS, serveSemanticTokens } from "./requests/semantic-tokens";
import { Session } from "./session";
import { Settings } from "./settings";
import { serveStructure } from "./requests/structure";
import { Workspace } from "./workspace/workspace";

/** `own` holds the files that the server can reach without the client's help. */
export function startServer(connect: (options: lsp.ConnectionOptions) => lsp.Connection, own: FileSystem): void {
  const messageStrategy: lsp.MessageStrategy = {
    handleMessage(message, next) {
      session.messagesSeen++;
      return next(message);
    },
  };
  const connection = connect({ messageStrategy });
  const files = withClientFiles(own, connection, () => session.client);
  const session: Session = new Session(connection, files);
  const workspace = new Workspace(session);
  const settings = new Settings(session);

  connection.onInitialize((client) => {
    if (session.state !== "starting")
      throw new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, "The server has already been initialized.");
    session.client = { ...client, capabilities: client.capabilities ?? {} };
    settings.accept(client.initializationOptions);
    session.state = "running";
    return { capabilities: capabilitiesFor(session), serverInfo: { name: "rt", version: RT_VERSION } };
  });
  connection.onInitialized(() => {
    settings.request();
    watchFiles(session, workspace);
  });
  const shutDown = session.guard(() => void (session.state = "stopped"));
  connection.onShutdown((token) => shutDown(undefined, token));

  followChanges(session, workspace, settings);
  const requests = new Requests(session, workspace);
  serveReading(requests, settings);
  serveSemanticTokens(requests);
  serveStructure(requests);
  serveNavigation(requests);
  serveImportPaths(requests);
  serveCompletion(requests);
  serveEditing(requests);
  connection.listen();
}

function capabilitiesFor({ textCapabilities }: Session): lsp.ServerCapabilities {
  const anyFile = { filters: [{ pattern: { glob: "**/*" } }] };
  const sourceOrFolder: lsp.FileOperationRegistrationOptions = {
    filters: [
      { pattern: { glob: "**/*.[rR][tT]", matches: "file" } },
      { pattern: { glob: "**/*", matches: "folder" } },
    ],
  };
  return {
    positionEncoding: lsp.PositionEncodingKind.UTF16,
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentLinkProvider: {},
    documentHighlightProvider: true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentFormattingProvider: true,
    inlayHintProvider: true,
    completionProvider: { triggerCharacters: ["^", ".", "\\", ...PATH_TRIGGERS], resolveProvider: true },
    signatureHelpProvider: { triggerCharacters: ["(", "[", ","] },
    renameProvider: textCapabilities.rename?.prepareSupport ? { prepareProvider: true } : true,
    codeActionProvider: textCapabilities.codeAction?.codeActionLiteralSupport
      ? { codeActionKinds: [lsp.CodeActionKind.QuickFix, lsp.CodeActionKind.RefactorRewrite] }
      : true,
    executeCommandProvider: { commands: [APPLY_EDIT_COMMAND] },
    semanticTokensProvider: SEMANTIC_TOKENS,
    workspace: {
      workspaceFolders: { supported: true, changeNotifications: true },
      fileOperations: { didCreate: anyFile, didRename: anyFile, didDelete: anyFile, willRename: sourceOrFolder },
    },
  };
}

function watchFiles({ connection, client, logFailure }: Session, workspace: Workspace): void {
  const root = client.rootUri ?? (client.rootPath ? URI.file(client.rootPath).toString() : undefined);
  const folders = client.workspaceFolders?.map((folder) => folder.uri) ?? [];
  for (const uri of folders.length === 0 && root ? [root] : folders) workspace.unopened.addRoot(uri);
  connection.onNotification(lsp.DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    for (const { uri } of event.removed) workspace.unopened.removeRoot(uri);
    for (const { uri } of event.added) workspace.unopened.addRoot(uri);
  });
  const supports = client.capabilities.workspace;
  if (supports?.didChangeWatchedFiles?.dynamicRegistration) {
    // A folder that comes or goes is reported by its own name alone.
    const watchers = [
      { globPattern: "**/*.[rR][tT]" },
      { globPattern: "**/*", kind: lsp.WatchKind.Create | lsp.WatchKind.Delete },
    ];
    connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers }).catch(logFailure);
  }
  if (supports?.didChangeConfiguration?.dynamicRegistration) {
    connection.client.register(lsp.DidChangeConfigurationNotification.type, { section: "rt" }).catch(logFailure);
  }
}

function followChanges(session: Session, workspace: Workspace, settings: Settings): void {
  const { connection } = session;
  /** Notifications before `initialize` and after `shutdown` are dropped. */
  const whileRunning =
    <Params>(handle: (params: Params) => void) =>
    (params: Params): void => {
      if (session.state === "running") handle(params);
    };
  const refreshAll = (files: readonly { uri: string }[]): void => files.forEach(({ uri }) => workspace.refresh(uri));

  connection.onDidOpenTextDocument(whileRunning(({ textDocument }) => workspace.open(textDocument)));
  connection.onDidChangeTextDocument(
    whileRunning(({ textDocument, contentChanges }) =>
      workspace.get(textDocument.uri)?.change(contentChanges, textDocument.version),
    ),
  );
  connection.onDidCloseTextDocument(whileRunning(({ textDocument }) => workspace.close(textDocument.uri)));
  connection.onDidSaveTextDocument(whileRunning(({ textDocument }) => refreshAll([textDocument])));
  connection.onDidChangeWatchedFiles(whileRunning(({ changes }) => refreshAll(changes)));
  connection.workspace.onDidCreateFiles(whileRunning(({ files }) => refreshAll(files)));
  connection.workspace.onDidDeleteFiles(whileRunning(({ files }) => refreshAll(files)));
  connection.workspace.onDidRenameFiles(
    whileRunning(({ files }) => refreshAll(files.flatMap(({ oldUri, newUri }) => [{ uri: oldUri }, { uri: newUri }]))),
  );
  connection.onDidChangeConfiguration(
    whileRunning((change) => {
      settings.accept((change?.settings as { rt?: unknown } | null | undefined)?.rt);
      settings.request();
    }),
  );
}

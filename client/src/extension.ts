/** The VS Code extension: it starts the server, and owns the commands and the views. */
import { readFileSync } from "node:fs";
import * as vscode from "vscode";
import { LanguageClient, TransportKind, type Middleware } from "vscode-languageclient/node";
import { registerDerivationView } from "./derivation-view";
import { registerReachabilityView } from "./reachability-view";
import { registerRunCommands } from "./run";
import { registerSymbolInput } from "./symbol-input";

/** A document of a scheme that only provides content is read-only. */
const PRELUDE = vscode.Uri.from({ scheme: "rt-prelude", path: "/prelude.rt" });

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const rt = context.asAbsolutePath("dist/rt.js");
  const readOwn = (path: string): string => readFileSync(context.asAbsolutePath(path), "utf8");
  const started = (client = new LanguageClient(
    "rt",
    "rt",
    { module: rt, args: ["lsp"], transport: TransportKind.stdio },
    {
      documentSelector: [{ language: "rt" }],
      initializationOptions: { preludeUri: PRELUDE.toString() },
      middleware: diagnosticMiddleware(readOwn("docs/errors.md")),
    },
  ));
  context.subscriptions.push(
    vscode.workspace.registerTextDocumentContentProvider(PRELUDE.scheme, {
      provideTextDocumentContent: () => readOwn("dist/prelude.rt"),
    }),
    vscode.commands.registerCommand("rt.restartServer", () =>
      started.isRunning() ? started.restart() : started.start(),
    ),
    vscode.commands.registerCommand("rt.openTour", async () =>
      vscode.window.showTextDocument(
        await vscode.workspace.openTextDocument({ language: "rt", content: readOwn("examples/tour.rt") }),
        vscode.ViewColumn.Beside,
      ),
    ),
    ...registerRunCommands(rt),
    ...registerReachabilityView(context, started),
    ...registerDerivationView(started),
    registerSymbolInput(),
  );
  await vscode.commands.executeCommand("setContext", "rt.active", true);
  await started.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}

function diagnosticMiddleware(manual: string): Middleware {
  const lines = manual.split(/\r?\n/);
  return {
    handleDiagnostics(uri, diagnostics, next) {
      for (const { code } of diagnostics) {
        // The editor opens a file at a line, not at a heading.
        if (typeof code === "object")
          code.target = code.target.with({ fragment: `L${lines.indexOf(`## ${code.value}`) + 1}` });
      }
      // The old side of a diff would show each of the file's problems a second time.
      next(uri, uri.scheme === "git" ? [] : diagnostics);
    },
  };
}

/** The VS Code extension, on the desktop and on the web: it starts the server, and owns the commands and the views. */
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";
import manual from "../../docs/errors.md";
import tour from "../../examples/tour.rt";
import prelude from "../../server/src/analysis/prelude.rt";
import { STANDARD_TEXTS } from "../../server/src/std/texts";
import { registerDerivationView } from "./derivation-view";
import { LanguageServer, type LaunchServer } from "./language-server";
import { registerReachabilityView } from "./reachability-view";
import { registerRunCommands, type PrepareRun } from "./run/commands";
import { registerSymbolInput } from "./symbol-input";

/** A document of a scheme that only provides content is read-only. */
const PRELUDE = vscode.Uri.from({ scheme: "rt-prelude", path: "/prelude.rt" });
const STANDARD = vscode.Uri.from({ scheme: "rt-std", path: "/std" });
/** A server in a worker has no copy of the manual to point to. */
const MANUAL_SCHEME = "rt-manual";

export async function activateWith(
  context: vscode.ExtensionContext,
  launchServer: LaunchServer,
  prepareRun: PrepareRun,
): Promise<void> {
  // Nothing waits for it to start: commands are held back until `activate` ends, and Restart must not be.
  const server = new LanguageServer(launchServer, {
    documentSelector: [{ language: "rt" }],
    initializationOptions: { preludeUri: PRELUDE.toString(), standardUri: STANDARD.toString(), providesFiles: true },
    middleware: diagnosticMiddleware(),
  });
  context.subscriptions.push(
    server,
    vscode.workspace.registerTextDocumentContentProvider(PRELUDE.scheme, { provideTextDocumentContent: () => prelude }),
    vscode.workspace.registerTextDocumentContentProvider(STANDARD.scheme, {
      provideTextDocumentContent: ({ path }) => STANDARD_TEXTS.get(path.slice(1, -".rt".length)),
    }),
    vscode.workspace.registerTextDocumentContentProvider(MANUAL_SCHEME, { provideTextDocumentContent: () => manual }),
    vscode.commands.registerCommand("rt.restartServer", () => server.restart()),
    vscode.commands.registerCommand("rt.openTour", async () =>
      vscode.window.showTextDocument(
        await vscode.workspace.openTextDocument({ language: "rt", content: tour }),
        vscode.ViewColumn.Beside,
      ),
    ),
    ...registerRunCommands(prepareRun, server),
    ...registerReachabilityView(context, server),
    ...registerDerivationView(server),
    registerSymbolInput(),
  );
  await vscode.commands.executeCommand("setContext", "rt.active", true);
}

function diagnosticMiddleware(): Middleware {
  const lines = manual.split("\n");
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

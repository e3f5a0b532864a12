/** The VS Code extension: it starts the server, and owns the commands and the views. */
import { readFileSync } from "node:fs";
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import { registerDerivationView } from "./derivation-view";
import { LanguageServer } from "./language-server";
import { registerReachabilityView } from "./reachability-view";
import { registerRunCommands } from "./run";
import { registerSymbolInput } from "./symbol-input";

/** A document of a scheme that only provides content is read-only. */
const PRELUDE = vscode.Uri.from({ scheme: "rt-prelude", path: "/prelude.rt" });

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const rt = context.asAbsolutePath("dist/rt.js");
  const readOwn = (path: string): string => readFileSync(context.asAbsolutePath(path), "utf8");
  // Nothing waits for it to start: commands are held back until `activate` ends, and Restart must not be.
  const server = new LanguageServer(rt, {
    documentSelector: [{ language: "rt" }],
    initializationOptions: { preludeUri: PRELUDE.toString() },
    middleware: diagnosticMiddleware(readOwn("docs/errors.md")),
  });
  context.subscriptions.push(
    server,
    vscode.workspace.registerTextDocumentContentProvider(PRELUDE.scheme, {
      provideTextDocumentContent: () => readOwn("dist/prelude.rt"),
    }),
    vscode.commands.registerCommand("rt.restartServer", () => server.restart()),
    vscode.commands.registerCommand("rt.openTour", async () =>
      vscode.window.showTextDocument(
        await vscode.workspace.openTextDocument({ language: "rt", content: readOwn("examples/tour.rt") }),
        vscode.ViewColumn.Beside,
      ),
    ),
    ...registerRunCommands(rt),
    ...registerReachabilityView(context, server),
    ...registerDerivationView(server),
    registerSymbolInput(),
  );
  await vscode.commands.executeCommand("setContext", "rt.active", true);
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

/** The extension's entry in VS Code for the web: the server and each run are workers. */
import * as vscode from "vscode";
import { BrowserMessageReader, BrowserMessageWriter } from "vscode-languageclient/browser";
import { activateWith } from "./activation";
import type { LaunchServer } from "./language-server";
import { inSandbox } from "./run/in-sandbox";
import { browserWorker } from "./shared/sandbox";

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const script = (name: string): string => vscode.Uri.joinPath(context.extensionUri, "dist/web", name).toString(true);
  const launchServer: LaunchServer = () => {
    const worker = new Worker(script("server.js"));
    return {
      reader: new BrowserMessageReader(worker),
      writer: new BrowserMessageWriter(worker),
      kill: () => worker.terminate(),
    };
  };
  return activateWith(context, launchServer, inSandbox(browserWorker(script("sandbox.js"))));
}

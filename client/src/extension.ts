/** The extension's entry where it has Node: the server is a process, and so is the run of a file on the disk. */
import { Worker } from "node:worker_threads";
import type * as vscode from "vscode";
import { StreamMessageReader, StreamMessageWriter } from "vscode-languageclient/node";
import { activateWith } from "./activation";
import type { LaunchServer } from "./language-server";
import { inProcess, spawnNode } from "./run/in-process";
import { inSandbox } from "./run/in-sandbox";

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const rt = context.asAbsolutePath("dist/rt.js");
  const launchServer: LaunchServer = (log) => {
    const child = spawnNode([rt, "lsp", "--stdio", `--clientProcessId=${process.pid}`]);
    child.on("error", ({ message }) => log(`The server could not start: ${message}`));
    child.stderr.setEncoding("utf8").on("data", log);
    return {
      reader: new StreamMessageReader(child.stdout),
      writer: new StreamMessageWriter(child.stdin),
      kill: () => child.kill("SIGKILL"),
    };
  };
  const inThread = inSandbox((onMessage, onError) =>
    new Worker(context.asAbsolutePath("dist/web/sandbox.js"))
      .on("message", onMessage)
      .on("error", ({ message }) => onError(message)),
  );
  return activateWith(context, launchServer, (document, unchecked, server) =>
    (["file", "untitled"].includes(document.uri.scheme) ? inProcess(rt) : inThread)(document, unchecked, server),
  );
}

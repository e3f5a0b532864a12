/** A run of the bundled `rt`, which is started directly, with no shell. */
import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname } from "node:path";
import * as vscode from "vscode";
import type { LanguageServer } from "../language-server";
import type { PrepareRun } from "./commands";
import { importedFiles } from "./imported-files";

/** The editor's own executable serves as Node, so nothing else need be installed. */
export function spawnNode(args: readonly string[], cwd?: string): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, args, { cwd, env: { ...process.env, ELECTRON_RUN_AS_NODE: "1", FORCE_COLOR: "1" } });
}

export function inProcess(rt: string): PrepareRun {
  return async (document, unchecked, server) => {
    const onDisk = document.uri.scheme === "file";
    if (onDisk && !(await saveProgram(document, server))) return undefined;
    const command = [rt, "run", ...(unchecked ? ["--unchecked", "--monitor"] : [])];
    const input = onDisk ? "" : document.getText();
    return ({ write, remark }) => {
      const child = onDisk
        ? spawnNode([...command, "--", basename(document.fileName)], dirname(document.fileName))
        : spawnNode([...command, "-"], workingFolder());
      for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", write);
      child.stdin.on("error", () => undefined).end(input);
      child.on("error", (error) => write(`rt could not start: ${error.message}\n`));
      child.on("close", (status) => remark(status === null ? "Stopped." : `Finished with exit status ${status}.`));
      return () => child.kill();
    };
  };
}

/** The run reads the disk, so it must hold what the editor shows. */
async function saveProgram(main: vscode.TextDocument, server: LanguageServer): Promise<boolean> {
  const unsaved = vscode.workspace.textDocuments.filter(({ isDirty, languageId }) => isDirty && languageId === "rt");
  const imported = unsaved.some((document) => document !== main) ? await importedFiles(main, server) : [];
  const uris = new Set(imported.map(([path]) => vscode.Uri.joinPath(main.uri, "..", path).toString()));
  const own = unsaved.filter((document) => document === main || uris.has(document.uri.toString()));
  return (await Promise.all(own.map((document) => document.save()))).every(Boolean);
}

/** For a document that is not on the disk. A virtual workspace's folders are not on it either. */
function workingFolder(): string {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return folders.find(({ uri }) => uri.scheme === "file" && existsSync(uri.fsPath))?.uri.fsPath ?? homedir();
}

/** Answers the server's questions about files from the workspace's file system, whatever is behind that. */
import * as vscode from "vscode";
import type { EntryKind, FileProvider } from "../../server/src/lsp/file-systems/file-requests";

const { fs } = vscode.workspace;

function kindOf(type: vscode.FileType): EntryKind {
  return type & vscode.FileType.File ? "file" : type === vscode.FileType.Directory ? "folder" : "other";
}

export const WORKSPACE_FILES: FileProvider = {
  "rt/stat": async (uri) =>
    fs.stat(vscode.Uri.parse(uri)).then(
      ({ type, mtime, size }) => ({ kind: kindOf(type), version: `${mtime}:${size}` }),
      () => null,
    ),
  "rt/readFile": (uri) => readText(vscode.Uri.parse(uri)),
  "rt/readFolder": async (uri) =>
    (await fs.readDirectory(vscode.Uri.parse(uri))).map(([name, type]) => ({ name, kind: kindOf(type) })),
};

export async function readText(uri: vscode.Uri): Promise<string> {
  const bytes = await fs.readFile(uri);
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error("it is not text in a known encoding; save it as UTF-8");
  }
}

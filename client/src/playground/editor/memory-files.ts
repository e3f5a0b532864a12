/** The open program's files, as the server sees them. */
import type { EntryKind, FileProvider } from "../../../../server/src/lsp/file-systems/file-requests";
import type { Files } from "../../../../server/src/sandbox/messages";

export const ROOT = "memory:/program";

export const uriOf = (path: string): string => `${ROOT}/${path.split("/").map(encodeURIComponent).join("/")}`;

/** A file of the program goes by its path, a standard module as it is imported, and any other by its last name. */
export function nameOf(uri: string): string {
  if (uri.startsWith(`${ROOT}/`)) return decodeURIComponent(uri.slice(ROOT.length + 1));
  return (uri.startsWith("rt-std:") ? "std/" : "") + decodeURIComponent(uri.slice(uri.lastIndexOf("/") + 1));
}

export function memoryFiles(current: () => { files: Files; version: number }): FileProvider {
  const textAt = (uri: string): string | undefined => current().files.find(([path]) => uriOf(path) === uri)?.[1];
  const namesIn = (folder: string): string[] => {
    const inside = current().files.flatMap(([path]) => (uriOf(path).startsWith(`${folder}/`) ? [uriOf(path)] : []));
    return [...new Set(inside.map((uri) => uri.slice(folder.length).split("/")[1] ?? ""))];
  };
  const kindAt = (uri: string): EntryKind => (textAt(uri) === undefined ? "folder" : "file");
  return {
    "rt/stat": async (uri) =>
      kindAt(uri) === "file" || namesIn(uri).length > 0 ? { kind: kindAt(uri), version: `${current().version}` } : null,
    "rt/readFile": async (uri) => textAt(uri) ?? Promise.reject(new Error("the program has no such file")),
    "rt/readFolder": async (uri) =>
      namesIn(uri).map((name) => ({ name: decodeURIComponent(name), kind: kindAt(`${uri}/${name}`) })),
  };
}

/** Files that only the client can reach: those of a virtual workspace, and in a browser all of them. */
import type { Connection, InitializeParams } from "vscode-languageserver";
import { URI, Utils } from "vscode-uri";
import type { FileInfo } from "../../files/identity";
import { isSkippedFolder, isSourceName } from "../../files/names";
import type { EntryKind, FileRequests } from "./file-requests";
import { normalUri, type FileSystem, type FolderEntry, type ReadFailure } from "./file-system";

/** Asks the client for whatever `own` does not hold, if the client has offered that. */
export function withClientFiles(own: FileSystem, connection: Connection, client: () => InitializeParams): FileSystem {
  const remote = new ClientFiles(connection);
  const isRemote = (uri: string): boolean => client().initializationOptions?.providesFiles === true && !own.holds(uri);
  const keeperOf = (uri: string): FileSystem | ClientFiles => (isRemote(uri) ? remote : own);
  return {
    ...own,
    holds: (uri) => own.holds(uri) || isRemote(uri),
    fileAt: (uri) => keeperOf(uri).fileAt(uri),
    read: (uri) => keeperOf(uri).read(uri),
    entries: (uri) => keeperOf(uri).entries(uri),
    sources: (root, part, warn) => keeperOf(root).sources(root, part, warn),
  };
}

class ClientFiles {
  constructor(private readonly connection: Connection) {}

  async fileAt(uri: string): Promise<FileInfo | undefined> {
    const found = await this.ask("rt/stat", uri).catch(() => null);
    return found?.kind === "file" ? { id: normalUri(uri), version: found.version, isLink: false } : undefined;
  }

  read(uri: string): Promise<string | ReadFailure> {
    return this.ask("rt/readFile", uri).catch(({ message }: Error) => ({ message }));
  }

  async entries(uri: string): Promise<FolderEntry[]> {
    const entries = await this.ask("rt/readFolder", uri).catch(() => []);
    return entries.map(({ name, kind }) => ({ name, isFolder: kind !== "file" }));
  }

  async sources(root: string, part: string, warn: (message: string) => void): Promise<string[]> {
    const names = namesBetween(part, root) ? [] : namesBetween(root, part);
    if (!names || names.slice(0, -1).some(isSkippedFolder)) return [];
    const name = names.at(-1);
    if (name === undefined) return this.sourcesUnder(root, warn);
    const found = await this.ask("rt/stat", part).catch(() => null);
    return found ? this.sourcesAt(part, name, found.kind, warn) : [];
  }

  private async sourcesAt(
    uri: string,
    name: string,
    kind: EntryKind,
    warn: (message: string) => void,
  ): Promise<string[]> {
    if (kind === "folder") return isSkippedFolder(name) ? [] : this.sourcesUnder(uri, warn);
    return isSourceName(name) ? [uri] : [];
  }

  private async sourcesUnder(folder: string, warn: (message: string) => void): Promise<string[]> {
    try {
      const entries = await this.ask("rt/readFolder", folder);
      const found = entries.map(({ name, kind }) =>
        this.sourcesAt(Utils.joinPath(URI.parse(folder), name).toString(), name, kind, warn),
      );
      return (await Promise.all(found)).flat();
    } catch (error) {
      warn(`${folder}: ${(error as Error).message}`);
      return [];
    }
  }

  private async ask<Method extends keyof FileRequests>(method: Method, uri: string): Promise<FileRequests[Method]> {
    return this.connection.sendRequest(method, { uri });
  }
}

/** The names that lead down from `folder` to `uri`, if any do. */
function namesBetween(folder: string, uri: string): string[] | undefined {
  const [outer = "", inner = ""] = [folder, uri].map((each) => normalUri(each).replace(/\/?$/, "/"));
  return inner.startsWith(outer)
    ? inner.slice(outer.length).split("/").slice(0, -1).map(decodeURIComponent)
    : undefined;
}

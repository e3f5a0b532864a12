/** The server's files when it runs in Node. Nothing else in the server touches the disk. */
import { existsSync, lstatSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { URI } from "vscode-uri";
import { EncodingError } from "../../files/encoding";
import { isSkippedFolder, isSourceName } from "../../files/names";
import * as local from "../../files/sources";
import { normalUri, type FileSystem } from "./file-system";

const uriOf = (path: string): string => URI.file(path).toString();
const isOnDisk = (uri: string): boolean => /^file:/i.test(uri);
const pathOf = (uri: string): string => URI.parse(uri).fsPath;

export const DISK: FileSystem = {
  // The bundle lies in `dist`, beside the texts of the prelude and the standard modules, and next to `docs`.
  preludeUri: uriOf(join(__dirname, "prelude.rt")),
  standardUri: uriOf(join(__dirname, "std")),
  errorsManualUri: uriOf(join(__dirname, "..", "docs", "errors.md")),

  holds: isOnDisk,

  realUri(uri) {
    try {
      return isOnDisk(uri) ? uriOf(realPathOf(pathOf(uri))) : normalUri(uri);
    } catch {
      return normalUri(uri);
    }
  },

  fileAt(uri) {
    try {
      return isOnDisk(uri) ? local.fileAt(pathOf(uri)) : undefined;
    } catch {
      return undefined;
    }
  },

  read(uri) {
    try {
      return isOnDisk(uri) ? local.readSource(pathOf(uri)).text : { message: "it is not on the disk" };
    } catch (error) {
      return { message: local.reasonFor(error), ...(error instanceof EncodingError ? { range: error.range } : {}) };
    }
  },

  entries(uri) {
    try {
      const entries = isOnDisk(uri) ? readdirSync(pathOf(uri), { withFileTypes: true }) : [];
      return entries.map((entry) => ({
        name: entry.name,
        isFolder: entry.isDirectory() || (entry.isSymbolicLink() && existsSync(`${join(pathOf(uri), entry.name)}/.`)),
      }));
    } catch {
      return [];
    }
  },

  *sources(root, part, warn) {
    if (!isOnDisk(root) || !isOnDisk(part)) return;
    const onUnreadable = (path: string, error: unknown): void => {
      if (!local.leadsNowhere(error)) warn(local.describeFileError(path, error));
    };
    try {
      for (const path of sourcesIn(pathOf(root), pathOf(part), onUnreadable)) yield path && uriOf(path);
    } catch (error) {
      onUnreadable(part, error);
    }
  },
};

/** A text may be open before its file is made, and a file may be moved to a folder that is yet to be made. */
function realPathOf(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}

function sourcesIn(root: string, part: string, onUnreadable: local.OnUnreadable): Iterable<string | undefined> {
  if (namesBetween(part, root)) return local.walk(root, onUnreadable);
  // The root, or the way to the part, may go through a link. What is found is named from the root.
  const realPart = join(realpathSync.native(dirname(part)), basename(part));
  const names = namesBetween(realpathSync.native(root), realPart);
  if (!names) return [];
  if (names.length === 0) return local.walk(root, onUnreadable);
  const path = join(root, ...names);
  if (lstatSync(path).isDirectory()) return names.some(isSkippedFolder) ? [] : local.walk(path, onUnreadable);
  return isSourceName(basename(path)) && !names.slice(0, -1).some(isSkippedFolder) ? [path] : [];
}

/** The names that lead down from `folder` to `path`, if any do. */
function namesBetween(folder: string, path: string): string[] | undefined {
  const way = relative(folder, path);
  const names = way.split(sep).filter((name) => name !== "");
  return isAbsolute(way) || names[0] === ".." ? undefined : names;
}

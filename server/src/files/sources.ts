/** Finds, tells apart and reads `.rt` files. */
import { lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { decode, EncodingError, type Decoded } from "./encoding";
import { onePerFile, type FileInfo } from "./identity";
import { isSkippedFolder, isSourceName } from "./names";

export type OnUnreadable = (path: string, error: unknown) => void;

/** The `.rt` files under `folder`, each once, however many links lead to it. */
export function sourcesUnder(folder: string, onUnreadable: OnUnreadable): string[] {
  const found = new Map<string, FileInfo>();
  for (const path of walk(folder, onUnreadable)) {
    if (path === undefined) continue;
    try {
      const file = fileAt(path);
      if (file) found.set(path, file);
    } catch (error) {
      onUnreadable(path, error);
    }
  }
  return [...onePerFile(found).keys()];
}

/**
 * The paths under `folder` that are named as sources, in order. Hidden folders, `node_modules` and links to folders are
 * not entered. Each folder gives an `undefined`, so that the caller can pause in a tree that has no sources.
 */
export function* walk(folder: string, onUnreadable: OnUnreadable): Generator<string | undefined> {
  const waiting = [{ folder, name: "", isFolder: true }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const path = next.name ? join(next.folder, next.name) : folder;
    yield next.isFolder ? undefined : path;
    if (!next.isFolder) continue;
    try {
      const entries = readdirSync(path, { withFileTypes: true }).filter((entry) =>
        entry.isDirectory() ? !isSkippedFolder(entry.name) : isSourceName(entry.name),
      );
      for (const entry of entries.toSorted((left, right) => (left.name < right.name ? 1 : -1)))
        waiting.push({ folder: path, name: entry.name, isFolder: entry.isDirectory() });
    } catch (error) {
      onUnreadable(path, error);
    }
  }
}

/** It gives nothing for a folder, a pipe, or a link that dangles or loops, and throws if `path` cannot be looked at. */
export function fileAt(path: string): FileInfo | undefined {
  const entry = lstatSync(path, { bigint: true });
  const isLink = entry.isSymbolicLink();
  try {
    const stats = isLink ? statSync(path, { bigint: true }) : entry;
    if (!stats.isFile()) return undefined;
    // Saving often replaces a file's inode, so its path serves wherever it has only one.
    const id = stats.nlink > 1n && stats.ino > 0n ? `${stats.dev}:${stats.ino}` : realpathSync.native(path);
    return { id, isLink, version: `${stats.ino}:${stats.size}:${stats.ctimeNs}` };
  } catch (error) {
    if (leadsNowhere(error)) return undefined;
    throw error;
  }
}

export function leadsNowhere(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "");
}

export function readSource(path: string): Decoded {
  return decode(readFileSync(path));
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  ELOOP: "its links go round in a loop",
  ENAMETOOLONG: "the path is too long",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder, not a file",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ERR_STRING_TOO_LONG: "the file is too large",
  ERR_FS_FILE_TOO_LARGE: "the file is too large",
  ERR_INVALID_ARG_VALUE: "that is not a valid path",
};

export function reasonFor(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

export function describeFileError(path: string, error: unknown): string {
  return error instanceof EncodingError
    ? `${path}:${error.range.start.line + 1}:${error.range.start.character + 1}: ${error.message}`
    : `${path}: ${reasonFor(error)}`;
}

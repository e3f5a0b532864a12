/** Finds and reads `.rt` files. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { decode, EncodingError, type Decoded } from "./encoding";

export function isSourceName(name: string): boolean {
  return /\.rt$/i.test(name);
}

/** The `.rt` files under `folder`. Hidden folders, `node_modules` and links to folders are passed over. */
export function sourcesUnder(folder: string, onUnreadable: (path: string, error: unknown) => void): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).toSorted((left, right) =>
      left.name < right.name ? -1 : 1,
    );
    return entries.flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return isSkippedFolder(entry.name) ? [] : sourcesUnder(path, onUnreadable);
      return isSourceName(entry.name) && (entry.isFile() || statSync(path, { throwIfNoEntry: false })?.isFile())
        ? [path]
        : [];
    });
  } catch (error) {
    onUnreadable(folder, error);
    return [];
  }
}

export function isSkippedFolder(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

export function readSource(path: string): Decoded {
  return decode(readFileSync(path));
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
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

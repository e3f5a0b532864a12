/**
 * All that the server asks of the place where files are kept. Files are named by URI, and no method throws or rejects.
 * The disk answers at once, and the client later.
 */
import type { Range } from "vscode-languageserver";
import { URI, Utils } from "vscode-uri";
import { pathBetween } from "../../features/imports/paths";
import type { FileInfo } from "../../files/identity";
import type { Eventually } from "../steps";

export interface FileSystem {
  readonly preludeUri: string;
  readonly standardUri: string;
  readonly errorsManualUri: string;
  /** Whether `uri` is of a kind that is kept here. */
  holds(uri: string): boolean;
  /** `uri` in its normal form, and with every link followed as far as there is one. */
  realUri(uri: string): string;
  /** The file that `uri` leads to, if there is one. If the answer comes later, its id is the real URI. */
  fileAt(uri: string): Eventually<FileInfo | undefined>;
  read(uri: string): Eventually<string | ReadFailure>;
  /** What is in a folder, if it can be read. */
  entries(uri: string): Eventually<readonly FolderEntry[]>;
  /**
   * The sources of the folder `root` that lie at or under `part`, which may be anywhere. Some may lead to no file yet.
   * An `undefined` among them is a chance to pause.
   */
  sources(root: string, part: string, warn: (message: string) => void): Eventually<Iterable<string | undefined>>;
}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

export interface ReadFailure {
  readonly message: string;
  /** Where the bytes stop being text, if that is the cause. */
  readonly range?: Range;
}

/** Clients spell one URI in several ways, such as `C:` and `c%3A`, or with a closing slash. */
export function normalUri(uri: string): string {
  try {
    const parsed = URI.parse(uri);
    return parsed.with({ path: parsed.path.replace(/(?<=[^:/])\/+$/, "") }).toString();
  } catch {
    return uri;
  }
}

/** Whether `uri` is one of `places`, or lies under one. All are in their normal form. */
export function isWithinAny(places: { has(uri: string): boolean }, uri: string): boolean {
  for (let end = uri.length; end > 0; end = uri.lastIndexOf("/", end - 1))
    if (places.has(uri.slice(0, end))) return true;
  return false;
}

/** What lies at `relative` from the file `uri`. A new text, and an old version that a diff shows, lie in no folder. */
export function uriBeside(uri: string, relative: string): string | undefined {
  try {
    const parsed = URI.parse(uri);
    return parsed.path.startsWith("/") && !parsed.query ? Utils.joinPath(parsed, "..", relative).toString() : undefined;
  } catch {
    return undefined;
  }
}

/** The path by which the file `from` imports the file `to`, if one leads there. Both are in their normal form. */
export function importPathBetween(from: string, to: string): string | undefined {
  if (!uriBeside(from, ".") || !uriBeside(to, ".")) return undefined;
  const [start, end] = [URI.parse(from), URI.parse(to)];
  const volumeOf = ({ scheme, authority, path }: URI): string =>
    `${scheme}://${authority}${/^\/[a-z]:/i.exec(path)?.[0] ?? ""}`;
  return volumeOf(start) === volumeOf(end) ? pathBetween(start.path, end.path) : undefined;
}

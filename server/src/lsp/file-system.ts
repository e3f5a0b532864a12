/**
 * All that the server asks of the place where files are kept. Files are named by URI, and no method throws or rejects.
 * The disk answers at once, and the client later.
 */
import type { Range } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { FileInfo } from "../files/identity";
import type { Eventually } from "./steps";

export interface FileSystem {
  readonly preludeUri: string;
  readonly errorsManualUri: string;
  /** Whether `uri` is of a kind that is kept here. */
  holds(uri: string): boolean;
  /** The file that `uri` leads to, if there is one. */
  fileAt(uri: string): Eventually<FileInfo | undefined>;
  read(uri: string): Eventually<string | ReadFailure>;
  /**
   * The sources of the folder `root` that lie at or under `part`, which may be anywhere. Some may lead to no file yet.
   * An `undefined` among them is a chance to pause.
   */
  sources(root: string, part: string, warn: (message: string) => void): Eventually<Iterable<string | undefined>>;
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

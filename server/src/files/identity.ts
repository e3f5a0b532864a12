/** One file may have many paths: through links, under two roots, or in another case. */

export interface FileInfo {
  /** The same for all paths of one file, and for no other file. */
  readonly id: string;
  /** It changes when the file is written. */
  readonly version: string;
  /** Whether this path is a symbolic link. */
  readonly isLink: boolean;
}

/** Keeps one path for each file: the first that is no link, or else the first. */
export function onePerFile(files: ReadonlyMap<string, FileInfo>): Map<string, FileInfo> {
  const chosen = new Map<string, [string, FileInfo]>();
  for (const [path, file] of files) {
    const rival = chosen.get(file.id)?.[1];
    if (!rival || (rival.isLink && !file.isLink)) chosen.set(file.id, [path, file]);
  }
  return new Map(chosen.values());
}

/** What the server may ask of a client that sets `providesFiles` in its initialization options. Each takes `{ uri }`. */

export interface FileRequests {
  /** `null` if nothing is there. The version changes when the file is written. */
  "rt/stat": { readonly kind: EntryKind; readonly version: string } | null;
  /** A failure's message says why the file cannot be read. */
  "rt/readFile": string;
  "rt/readFolder": readonly { readonly name: string; readonly kind: EntryKind }[];
}

/** A link to a folder is `other`, so that a search cannot go round in a loop. */
export type EntryKind = "file" | "folder" | "other";

/** A client's side of those requests. */
export type FileProvider = { readonly [Method in keyof FileRequests]: (uri: string) => Promise<FileRequests[Method]> };

/** What the file system has answered since files last changed, so that the analysis can ask without waiting. */
import type { FileInfo } from "../../files/identity";
import { isWithinAny, normalUri, uriBeside, type FileSystem, type ReadFailure } from "../file-systems/file-system";
import type { Eventually } from "../steps";

export type Contents = string | ReadFailure;

interface Reading {
  readonly uri: string;
  readonly version: string;
  contents: Eventually<Contents>;
}

export class FileCache {
  private infos = new Map<string, Eventually<FileInfo | undefined>>();
  private readonly realUris = new Map<string, string>();
  private readonly neighbours = new Map<string, Map<string, string | undefined>>();
  /** By id. A text outlasts a change to other files, since its version tells whether it is still good. */
  private readonly readings = new Map<string, Reading>();

  constructor(private readonly files: FileSystem) {}

  /** A change at one path may change what others lead to, so each is looked at again when it is next needed. */
  expire(changed: ReadonlySet<string>): void {
    this.infos = new Map();
    this.realUris.clear();
    this.neighbours.clear();
    // A disk's clock may be too coarse to tell two writes apart.
    for (const uri of changed) this.readings.delete(this.idOf(uri));
    for (const [id, { uri }] of this.readings) if (isWithinAny(changed, uri)) this.readings.delete(id);
  }

  keepOnly(ids: ReadonlySet<string>): void {
    for (const id of this.readings.keys()) if (!ids.has(id)) this.readings.delete(id);
  }

  realUri(uri: string): string {
    const real = this.realUris.get(uri) ?? this.files.realUri(uri);
    this.realUris.set(uri, real);
    return real;
  }

  /** As `uriBeside`. Every import is followed again after an edit, and parsing URIs would be a third of that work. */
  beside(uri: string, relative: string): string | undefined {
    const known = this.neighbours.get(uri) ?? new Map<string, string | undefined>();
    if (!known.has(relative)) this.neighbours.set(uri, known.set(relative, uriBeside(uri, relative)));
    return known.get(relative);
  }

  /** It is known at once, and also where there is no file. */
  idOf(uri: string): string {
    const file = this.fileAt(uri);
    return file && !(file instanceof Promise) ? file.id : this.realUri(uri);
  }

  fileAt(uri: string): Eventually<FileInfo | undefined> {
    const { infos } = this;
    if (!infos.has(uri)) {
      const answer = this.files.fileAt(uri);
      infos.set(uri, answer instanceof Promise ? answer.then((file) => (infos.set(uri, file), file)) : answer);
    }
    return infos.get(uri);
  }

  /** Nothing, if there is no regular file. */
  read(uri: string): Eventually<Contents | undefined> {
    const file = this.fileAt(uri);
    if (file instanceof Promise) return file.then(() => this.read(uri));
    if (!file) return undefined;
    const known = this.readings.get(file.id);
    if (known?.version === file.version) return known.contents;
    const answer = this.files.read(uri);
    const reading: Reading = {
      uri: normalUri(uri),
      version: file.version,
      contents: answer instanceof Promise ? answer.then((contents) => (reading.contents = contents)) : answer,
    };
    this.readings.set(file.id, reading);
    return reading.contents;
  }
}

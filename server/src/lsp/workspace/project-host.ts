/** Gives the analysis the files that are imported, from the cache. What comes late must be fetched beforehand. */
import type { Located, SourceHost, Unavailable } from "../../analysis/project";
import type { FileCache } from "./file-cache";

export interface HostListener {
  isOpen(id: string): boolean;
  /** Hears of each file before the analysis does. */
  located(file: Located): void;
  /** A file that the analysis was refused, since it had not been fetched, has come. */
  cameLate(): void;
}

const NO_FOLDER: Unavailable = { reason: "this text is not in a file, so it can import only the standard modules" };

export class ProjectHost implements SourceHost {
  private readonly missed = new Set<string>();

  constructor(
    private readonly cache: FileCache,
    private readonly listener: HostListener,
  ) {}

  /** Gives a promise if the file that `locate` would find is still on its way. */
  fetch(importer: Located, relative: string): Promise<unknown> | undefined {
    const file = this.find(importer, relative);
    const contents = file && !this.listener.isOpen(file.id) ? this.cache.read(file.path) : undefined;
    return contents instanceof Promise ? contents : undefined;
  }

  locate(importer: Located, relative: string): Located | Unavailable {
    const file = this.find(importer, relative);
    if (!file) return NO_FOLDER;
    const text = this.listener.isOpen(file.id) ? "" : this.read(file);
    if (typeof text !== "string") return text;
    this.listener.located(file);
    return file;
  }

  read({ path }: Located): string | Unavailable {
    const contents = this.cache.read(path);
    if (!(contents instanceof Promise))
      return typeof contents === "string" ? contents : { reason: contents?.message ?? "no such file" };
    if (!this.missed.has(path))
      void contents.then(() => {
        this.missed.delete(path);
        this.listener.cameLate();
      });
    this.missed.add(path);
    return { reason: "it is still being read" };
  }

  /** Where an import leads, whether or not a file is there. */
  find(importer: Located, relative: string): Located | undefined {
    const { cache } = this;
    // A file under two paths is one module, so what it imports must not depend on the path.
    const real = cache.beside(cache.realUri(importer.path), relative);
    if (real === undefined) return undefined;
    const id = cache.idOf(real);
    const written = cache.beside(importer.path, relative) ?? real;
    return { id, path: cache.idOf(written) === id ? written : real };
  }
}

/** The imports of one document: where they lead, and whether what they bring has changed. */
import type { Import } from "../syntax/tree";
import { Exports } from "./exports";
import { Item } from "./item";

/** How a document gets at the other files of its program. */
export interface Neighbours {
  /** Changes whenever another file may have. */
  revision(): number;
  noteEdit(): void;
  /** The exports of the file at `path`, up to date; or why it cannot be imported. */
  resolve(path: string): Exports | string;
}

export class Imports {
  /** Whether some name that was found in a module may now mean something else. */
  haveChanged = false;
  private cached: Item[] | undefined;
  private revision: number | undefined;
  private readonly versions = new WeakMap<Exports, number>();

  constructor(private readonly resolve: (path: string) => Exports | string) {}

  /** To be called when the items of the document change. */
  forget(): void {
    this.cached = undefined;
  }

  among(items: readonly Item[]): readonly Item[] {
    return (this.cached ??= items.filter((item) => item.importStatement));
  }

  moduleOf({ path }: Import): Exports | string {
    const module = this.resolve(path);
    if (typeof module !== "string" && !this.versions.has(module)) this.versions.set(module, module.version);
    return module;
  }

  /** The first import that leads elsewhere or to other exports than it did, if other files have changed. */
  firstOutdated(revision: number, items: readonly Item[]): Item | undefined {
    if (revision === this.revision) return undefined;
    this.revision = revision;
    const outdated = this.among(items).filter((item) => {
      const module = this.resolve((item.importStatement as Import).path);
      const hasNewExports = typeof module !== "string" && this.versions.get(module) !== module.version;
      if (hasNewExports) this.versions.set(module, module.version);
      return hasNewExports || (item.checked !== undefined && item.imported !== module);
    });
    this.haveChanged ||= outdated.length > 0;
    return outdated[0];
  }
}

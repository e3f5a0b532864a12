/** The `.rt` files under the workspace's folders. An event tells only where to search again. */
import { onePerFile, type FileInfo } from "../../files/identity";
import type { FileCache } from "./file-cache";
import { isWithinAny, normalUri } from "../file-systems/file-system";
import type { Session } from "../session";
import { answerTo, type Steps } from "../steps";

export class WorkspaceRoots {
  /** The URIs of the sources under each root. */
  private readonly roots = new Map<string, Set<string>>();

  constructor(
    private readonly session: Session,
    private readonly cache: FileCache,
  ) {}

  add(uri: string): void {
    this.roots.set(normalUri(uri), new Set());
  }

  remove(uri: string): void {
    this.roots.delete(normalUri(uri));
  }

  cover(uri: string): boolean {
    return isWithinAny(this.roots, normalUri(uri));
  }

  /** One URI for each file, by its id. A change at one path may change what others lead to, so all are looked at. */
  *list(changed: ReadonlySet<string>): Steps<Map<string, string>> {
    yield* this.search(changed);
    const asked = [];
    for (const uri of [...this.roots.values()].flatMap((sources) => [...sources].toSorted())) {
      asked.push({ uri, answer: this.cache.fileAt(uri) });
      yield;
    }
    const present = new Map<string, FileInfo>();
    for (const { uri, answer } of asked) {
      const file = yield* answerTo(answer);
      if (file) present.set(uri, file);
    }
    return new Map([...onePerFile(present)].map(([uri, { id }]) => [id, uri]));
  }

  private *search(changed: ReadonlySet<string>): Steps<void> {
    const { files, connection } = this.session;
    const warn = (message: string): void => connection.console.warn(message);
    for (const sources of this.roots.values())
      for (const uri of sources) if (isWithinAny(changed, uri)) sources.delete(uri);
    for (const part of changed) {
      yield;
      for (const [root, sources] of this.roots) {
        for (const uri of yield* answerTo(files.sources(root, part, warn))) {
          if (uri !== undefined) sources.add(uri);
          yield;
        }
      }
    }
  }
}

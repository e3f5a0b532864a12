/**
 * Checks a document in small steps. All that it imports is fetched first, so no file is thought missing while it is on its
 * way, and is then checked from the leaves up, so no step holds more than one item.
 */
import type { Document } from "../../analysis/document";
import { importedBy } from "../../analysis/program";
import { fileNameIn, type Located, type Project } from "../../analysis/project";
import type { Import } from "../../syntax/tree";
import type { ProjectHost } from "./project-host";
import type { Steps } from "../steps";

export const WHOLE = Number.MAX_SAFE_INTEGER;

/** Most steps find that an item needs no work, and pausing after each would then be most of the cost. */
const IDLE_STEPS = 256;

/** A document as it was when it was last checked to its end. */
interface Finished {
  readonly changes: number;
  readonly source: unknown;
  readonly checked: number;
  readonly stamp: number;
}

export class Checking {
  /** Counts edits and changes to files. */
  changes = 0;
  private clock = 0;
  private readonly finished = new WeakMap<Document, Finished>();
  /** When the imports with these paths were last made ready. A document's own edits leave them so. */
  private readonly prepared = new WeakMap<Document, { changes: number; readonly paths: string }>();
  private readonly sleepers = new Set<() => void>();

  constructor(
    private readonly project: Project,
    private readonly host: ProjectHost,
  ) {}

  noteChange(edited?: Document): void {
    const prepared = edited && this.prepared.get(edited);
    if (prepared?.changes === this.changes) prepared.changes++;
    this.changes++;
    for (const wake of this.sleepers) wake();
    this.sleepers.clear();
  }

  /** It grows when the messages of a checked document may differ: when it has changed, or anything that it imports. */
  stampOf(document: Document): number {
    return this.finished.get(document)?.stamp ?? 0;
  }

  /** Checks as far as `offset`, and starts over after any change. `find` may give a promise, to be asked again after it. */
  *through(find: () => Document | Promise<unknown> | undefined, offset = WHOLE): Steps<Document | undefined> {
    for (;;) {
      const { changes } = this;
      const document = find();
      if (document instanceof Promise) yield this.waitFor([document]);
      else if (!document) return undefined;
      else {
        for (const pause of this.attempt(document, offset)) {
          yield pause;
          if (this.changes !== changes) break;
        }
        if (this.changes === changes) return document;
      }
    }
  }

  private *attempt(document: Document, offset: number): Steps<void> {
    if (this.isFinished(document)) return;
    while (document.parseToward(offset)) yield;
    const paths = JSON.stringify(importPathsOf(document));
    const last = this.prepared.get(document);
    if (last?.changes !== this.changes || last.paths !== paths) {
      for (const imported of inOrder(document, yield* this.fetchImports(document))) yield* this.check(imported, WHOLE);
      this.prepared.set(document, { changes: this.changes, paths });
    }
    yield* this.check(document, offset);
  }

  /** What each file imports, from `root` on, but for files that are finished. The files of one depth are asked for together. */
  private *fetchImports(root: Document): Steps<Map<Document, Document[]>> {
    const graph = new Map<Document, Document[]>([[root, []]]);
    for (let level = [root]; level.length > 0;) {
      const coming = level.flatMap((document) => this.fetch(document));
      if (coming.length > 0) yield this.waitFor(coming);
      const next: Document[] = [];
      for (const document of level) {
        for (const path of importPathsOf(document)) {
          const target = this.project.importedAt(document, path);
          if (!target || this.isFinished(target)) continue;
          graph.get(document)?.push(target);
          if (graph.has(target)) continue;
          graph.set(target, []);
          next.push(target);
          do yield;
          while (target.parseToward(WHOLE));
        }
      }
      level = next;
    }
    return graph;
  }

  private fetch(document: Document): Promise<unknown>[] {
    return importPathsOf(document).flatMap(
      (path) => this.host.fetch(document.file as Located, fileNameIn(path) as string) ?? [],
    );
  }

  private *check(document: Document, offset: number): Steps<void> {
    const { work } = document;
    const isDone = (): boolean => offset !== WHOLE && document.isCheckedThrough(offset);
    for (let idle = 0, { checked } = work; !isDone() && document.step(); { checked } = work)
      if (work.checked !== checked || ++idle % IDLE_STEPS === 0) yield;
    if (offset !== WHOLE) return;
    const last = this.finished.get(document);
    const { source } = document;
    const isSame =
      last?.source === source &&
      last.checked === work.checked &&
      importedBy(document).every((imported) => this.stampOf(imported) <= last.stamp);
    const stamp = isSame ? last.stamp : ++this.clock;
    this.finished.set(document, { changes: this.changes, source, checked: work.checked, stamp });
  }

  /** An edit that was only tried out is no change, but leaves work to be done. */
  private isFinished(document: Document): boolean {
    const last = this.finished.get(document);
    return last?.changes === this.changes && last.checked === document.work.checked;
  }

  /** A change ends the wait, since the files may no longer be needed. */
  private waitFor(answers: readonly Promise<unknown>[]): Promise<void> {
    return new Promise((wake) => {
      this.sleepers.add(wake);
      void Promise.all(answers).then(() => {
        this.sleepers.delete(wake);
        wake();
      });
    });
  }
}

/** The paths of the files, not the standard modules, that the parsed part of a document imports. */
export function importPathsOf(document: Document): string[] {
  return document
    .parsedImports()
    .map((item) => (item.importStatement as Import).path)
    .filter((path) => fileNameIn(path) !== undefined);
}

/** The files that `root` reaches, each after those that it imports, as far as cycles allow. */
function inOrder(root: Document, graph: ReadonlyMap<Document, Document[]>): Document[] {
  const order: Document[] = [];
  const seen = new Set([root]);
  for (const path = [root]; path.length > 0;) {
    const next = graph.get(path.at(-1) as Document)?.pop();
    if (!next) order.push(path.pop() as Document);
    else if (!seen.has(next)) {
      seen.add(next);
      path.push(next);
    }
  }
  return order.slice(0, -1);
}

/** A document with all that it imports, directly or not. */
import type { Import } from "../syntax/tree";
import { documentOf, type Document } from "./document";
import { Item } from "./item";

/** The documents that `document` imports itself, in the order of its text. */
export function importedBy(document: Document): Document[] {
  return document
    .finish()
    .importItems()
    .flatMap(({ imported }) => (typeof imported === "object" ? [documentOf(imported.file)] : []));
}

/** Each once, after those that it imports. `main` is the last. Those in `known` are left out, with what only they import. */
export function programOf(main: Document, known: ReadonlySet<Document> = new Set()): Document[] {
  const order: Document[] = [];
  const seen = new Set([main]);
  const path = [{ document: main, waiting: importedBy(main).toReversed() }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const next = top.waiting.pop();
    if (!next) order.push((path.pop() as typeof top).document);
    else if (!seen.has(next) && !known.has(next)) {
      seen.add(next);
      path.push({ document: next, waiting: importedBy(next).toReversed() });
    }
  }
  return order;
}

/** A document as the interpreter takes it. */
export interface Runnable {
  readonly statements: Iterable<Item>;
  readonly imports: { get(statement: Import): Runnable | undefined };
  readonly standard: string | undefined;
}

const RUNNABLES = new WeakMap<Document, Runnable>();

/** The same object each time, since that is how an interpreter knows what it has run. */
export function runnable(document: Document): Runnable {
  const made = RUNNABLES.get(document) ?? {
    statements: { [Symbol.iterator]: () => document.finish().items.values() },
    imports: {
      get(statement: Import) {
        const module = document.environmentAt(0).moduleOf(statement);
        return typeof module === "string" ? undefined : runnable(documentOf(module.file));
      },
    },
    standard: document.file?.isStandard ? document.file.path : undefined,
  };
  RUNNABLES.set(document, made);
  return made;
}

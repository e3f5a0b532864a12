/** For each top-level name, the items that declare it, in the order of the text. */
import type { Namespace } from "../syntax/walk";
import { countStartingBy, type Item } from "./item";

export class Definitions {
  private readonly tables: Record<Namespace, Map<string, Item[]>> = { value: new Map(), type: new Map() };

  /** The last item before `offset` that declares `name`. */
  before(offset: number, namespace: Namespace, name: string): Item | undefined {
    const items = this.tables[namespace].get(name);
    if (items?.length === 1) return (items[0] as Item).start < offset ? items[0] : undefined;
    return items?.[countStartingBy(items, offset - 1) - 1];
  }

  names(namespace: Namespace): Iterable<string> {
    return this.tables[namespace].keys();
  }

  add(item: Item): void {
    if (!item.declared) return;
    const table = this.tables[item.declared.namespace];
    const items = table.get(item.declared.name.text);
    if (items) items.splice(countStartingBy(items, item.start), 0, item);
    else table.set(item.declared.name.text, [item]);
  }

  removeAll(removed: readonly Item[]): void {
    const pending = new Set(removed);
    for (const item of pending) {
      if (!item.declared) continue;
      const table = this.tables[item.declared.namespace];
      // Deleting namesakes from `pending` as well filters each name once.
      const kept = table.get(item.declared.name.text)?.filter((other) => !pending.delete(other)) ?? [];
      if (kept.length > 0) table.set(item.declared.name.text, kept);
      else table.delete(item.declared.name.text);
    }
  }
}

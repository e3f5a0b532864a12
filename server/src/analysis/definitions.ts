/** For each top-level name, the items that declare it, in the order of the text. */
import type { Binding } from "../checker/core/scope";
import type { Namespace } from "../syntax/declarations";
import { countStartingBy, type Item } from "./item";

export class Definitions {
  private readonly tables: Record<Namespace, Map<string, Item[]>> = { value: new Map(), type: new Map() };

  /** `outer` gives the names that these hide: the prelude's, which is checked only once a name is looked for there. */
  constructor(private readonly outer: () => Definitions | undefined) {}

  /** What `name` means at `offset`. The items before that must be checked. */
  lookUp(offset: number, namespace: Namespace, name: string): Binding | undefined {
    const item = lastBefore(offset, this.tables[namespace].get(name));
    return item ? item.bindingOf(namespace, name) : this.outer()?.lookUp(Infinity, namespace, name);
  }

  declares(namespace: Namespace, name: string): boolean {
    return this.tables[namespace].has(name) || this.outer()?.declares(namespace, name) === true;
  }

  /** The bindings that a name can mean at `offset`, the outer ones last. */
  visibleAt(offset: number, namespace: Namespace): Binding[] {
    const table = this.tables[namespace];
    const visible: Binding[] = [];
    table.forEach((items, name) => {
      const binding = lastBefore(offset, items)?.bindingOf(namespace, name);
      if (binding) visible.push(binding);
    });
    for (const binding of this.outer()?.visibleAt(Infinity, namespace) ?? [])
      if (!lastBefore(offset, table.get(binding.site.text))) visible.push(binding);
    return visible;
  }

  add(item: Item): void {
    for (const { namespace, name } of item.declared) {
      const table = this.tables[namespace];
      const items = table.get(name.text);
      if (items) items.splice(countStartingBy(items, item.start), 0, item);
      else table.set(name.text, [item]);
    }
  }

  removeAll(removed: readonly Item[]): void {
    const gone = new Set(removed);
    const done = new Set<Item[]>();
    for (const { namespace, name } of removed.flatMap((item) => item.declared)) {
      const table = this.tables[namespace];
      const items = table.get(name.text);
      if (!items || done.has(items)) continue;
      const kept = items.filter((item) => !gone.has(item));
      done.add(kept);
      if (kept.length > 0) table.set(name.text, kept);
      else table.delete(name.text);
    }
  }
}

function lastBefore(offset: number, items: readonly Item[] | undefined): Item | undefined {
  if (items?.length === 1) return (items[0] as Item).start < offset ? items[0] : undefined;
  return items?.[countStartingBy(items, offset - 1) - 1];
}

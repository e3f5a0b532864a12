/** A file as its importers see it. */
import type { Binding, Module } from "../checker/core/scope";
import type { SourceFile } from "../syntax/tree";
import type { Namespace } from "../syntax/declarations";
import { Item, keyOf } from "./item";

export class Exports implements Module {
  readonly kind = "module";
  /** Changes whenever a binding does. An edit that keeps every type keeps every binding, and so concerns no importer. */
  version = 0;
  private table = new Map<string, Binding>();
  private items: readonly Item[] = [];

  constructor(readonly file: SourceFile) {}

  /** `items` are all those of the file, checked. */
  update(items: readonly Item[]): void {
    const bindings = items.flatMap((item) => (item.isExported ? item.bindings : []));
    const table = new Map(bindings.map((binding) => [keyOf(binding.namespace, binding.site.text), binding]));
    const isSame =
      table.size === this.table.size && [...table].every(([key, binding]) => this.table.get(key) === binding);
    if (!isSame) this.version++;
    this.table = table;
    this.items = items;
  }

  exported(): Binding[] {
    return [...this.table.values()];
  }

  lookUp(namespace: Namespace, name: string): Binding | undefined {
    return this.table.get(keyOf(namespace, name));
  }

  declares(namespace: Namespace, name: string): boolean {
    return this.items.some((item) => !item.importStatement && item.bindingOf(namespace, name));
  }
}

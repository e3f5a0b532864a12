/** Which items have to be checked again: those in which a free name has changed its meaning. */
import type { Binding } from "../checker/core/scope";
import type { Definitions } from "./definitions";
import type { Imports } from "./imports";
import { keyOf, type Item } from "./item";
import type { Replaced } from "./relayout";

export class Staleness {
  /** Names that may have changed their meaning for the items that are not yet up to date. */
  private readonly changedNames = new Set<string>();

  constructor(
    private readonly definitions: Definitions,
    private readonly imports: Imports,
  ) {}

  /** Hands the bindings of the removed items to their successors, and notes the names that have come or gone. */
  noteReplaced({ removed, added }: Replaced): void {
    const kept = new Set(added);
    const before = removed.flatMap((item) => item.bindings);
    const orphans = new Map(
      removed
        .flatMap((item) => (kept.has(item) ? [] : item.bindings))
        .map((each) => [keyOf(each.namespace, each.site.text), each]),
    );
    for (const item of added) {
      item.isSettled = false;
      if (item.checked || item.bindings.length > 0) continue;
      item.bindings = item.declared.flatMap(({ namespace, name }) => {
        const orphan = orphans.get(keyOf(namespace, name.text));
        return orphan && orphans.delete(keyOf(namespace, name.text)) ? [orphan] : [];
      });
    }
    const [was, is] = [removed.flatMap((item) => item.declared), added.flatMap((item) => item.declared)];
    const after = added.flatMap((item) => item.bindings);
    const unchanged =
      was.length === is.length &&
      before.length === was.length &&
      after.length === is.length &&
      after.every((binding, index) => binding === before[index]);
    if (!unchanged) for (const { name } of [...was, ...is]) this.changedNames.add(name.text);
  }

  /** If so, no item that is settled can be stale. */
  get isCalm(): boolean {
    return this.changedNames.size === 0 && !this.imports.haveChanged;
  }

  isStale(item: Item): boolean {
    const { dependencies, isSettled, start, importStatement } = item;
    const { haveChanged } = this.imports;
    if (haveChanged && importStatement && this.imports.moduleOf(importStatement) !== item.imported) return true;
    for (const { namespace, name, binding, module } of dependencies) {
      if (isSettled && !(module ? haveChanged : this.changedNames.has(name))) continue;
      if ((module ? module.lookUp(namespace, name) : this.definitions.lookUp(start, namespace, name)) !== binding)
        return true;
    }
    return false;
  }

  noteRebound(previous: readonly Binding[], present: readonly Binding[]): void {
    const [before, now] = [new Set(previous), new Set(present)];
    for (const binding of [...before, ...now])
      if (before.has(binding) !== now.has(binding)) this.changedNames.add(binding.site.text);
  }

  /** Every item is up to date. */
  clear(): void {
    // Clearing makes a new table, even for a set that is empty.
    if (this.changedNames.size > 0) this.changedNames.clear();
    this.imports.haveChanged = false;
  }
}

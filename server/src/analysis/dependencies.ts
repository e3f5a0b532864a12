/** Notes which top-level names an item looks up while it is checked. */
import type { Binding, Environment, Module } from "../checker/core/scope";
import type { Import } from "../syntax/tree";
import type { Namespace } from "../syntax/declarations";

/** What one free name of an item meant when the item was checked. */
export interface Dependency {
  readonly namespace: Namespace;
  readonly name: string;
  readonly binding: Binding | undefined;
  /** Set if the name was looked for among the exports of a module. */
  readonly module: Module | undefined;
}

/** A name is looked for among this many earlier ones. A repeat further back is harmless, and most items have fewer. */
const RECENT = 16;

export class Dependencies implements Environment {
  readonly all: Dependency[] = [];

  /** What the item imports, if it is an import. */
  imported: Module | string | undefined;

  constructor(private readonly environment: Required<Pick<Environment, "lookUp" | "moduleOf">>) {}

  lookUp(namespace: Namespace, name: string): Binding | undefined {
    for (let index = this.all.length - 1; index >= 0 && index >= this.all.length - RECENT; index--) {
      const known = this.all[index] as Dependency;
      if (known.name === name && known.namespace === namespace && !known.module) return known.binding;
    }
    const binding = this.environment.lookUp(namespace, name);
    this.all.push({ namespace, name, binding, module: undefined });
    return binding;
  }

  moduleOf(statement: Import): Module | string {
    return (this.imported = this.environment.moduleOf(statement));
  }

  noteMember(module: Module, namespace: Namespace, name: string): void {
    const isSame = (known: Dependency): boolean =>
      known.name === name && known.namespace === namespace && known.module === module;
    if (!this.all.slice(-RECENT).some(isSame))
      this.all.push({ namespace, name, binding: module.lookUp(namespace, name), module });
  }
}

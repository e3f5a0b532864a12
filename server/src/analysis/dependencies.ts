/** Notes which top-level names an item looks up while it is checked. */
import type { Binding, Environment } from "../checker/core/scope";
import type { Namespace } from "../syntax/walk";

/** What one free name of an item meant when the item was checked. */
export interface Dependency {
  readonly namespace: Namespace;
  readonly name: string;
  readonly binding: Binding | undefined;
}

/** A name is looked for among this many earlier ones. A repeat further back is harmless, and most items have fewer. */
const RECENT = 16;

export class Dependencies implements Environment {
  readonly all: Dependency[] = [];

  constructor(private readonly environment: Environment) {}

  lookUp(namespace: Namespace, name: string): Binding | undefined {
    for (let index = this.all.length - 1; index >= 0 && index >= this.all.length - RECENT; index--) {
      const known = this.all[index] as Dependency;
      if (known.name === name && known.namespace === namespace) return known.binding;
    }
    const binding = this.environment.lookUp(namespace, name);
    this.all.push({ namespace, name, binding });
    return binding;
  }
}

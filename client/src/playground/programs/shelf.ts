/** A browser's storage, which may be full or forbidden. What it refuses is kept in memory, for as long as the page is. */

const PREFIX = "rt-playground:";

export class Shelf {
  private readonly refused = new Map<string, unknown>();

  /** Even naming a forbidden storage throws, so it is given as a function. */
  constructor(private readonly storage: () => Storage) {}

  get(key: string): unknown {
    return this.refused.get(key) ?? this.attempt((storage) => JSON.parse(storage.getItem(PREFIX + key) ?? "null"));
  }

  /** Says whether the value will outlast the page. */
  set(key: string, value: unknown): boolean {
    const isStored = this.attempt((storage) => (storage.setItem(PREFIX + key, JSON.stringify(value)), true)) ?? false;
    if (isStored) this.refused.delete(key);
    else this.refused.set(key, value);
    return isStored;
  }

  remove(key: string): void {
    this.refused.delete(key);
    this.attempt((storage) => storage.removeItem(PREFIX + key));
  }

  keys(): string[] {
    const stored = (this.attempt(Object.keys) ?? []).filter((key) => key.startsWith(PREFIX));
    return [...new Set([...stored.map((key) => key.slice(PREFIX.length)), ...this.refused.keys()])];
  }

  get hasUnsaved(): boolean {
    return this.refused.size > 0;
  }

  private attempt<T>(use: (storage: Storage) => T): T | undefined {
    try {
      return use(this.storage());
    } catch {
      return undefined;
    }
  }
}

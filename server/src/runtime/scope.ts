/** What names mean while a function is compiled. */
import type { Name } from "../syntax/tree";
import type { Binding } from "./namespace";
import { captured, type Step } from "./steps";

/** The names around a function: those of the enclosing function, or of the top level. */
export interface Names {
  get(name: string): Binding | undefined;
}

export class Scope implements Names {
  /** Where the enclosing function has each value that this one captures. */
  readonly captures: Step[] = [];
  private readonly locals = new Map<string, Binding | undefined>();
  private readonly captured = new Map<string, Binding>();
  /** How to restore each name that a local binding hides. */
  private readonly hidden: [string, Binding | undefined][] = [];

  constructor(private readonly outer: Names) {}

  get(name: string): Binding | undefined {
    const known = this.locals.get(name) ?? this.captured.get(name);
    if (known) return known;
    const outside = this.outer.get(name);
    if (outside?.kind !== "variable" || outside.step.kind === "constant") return outside;
    const binding = { ...outside, step: captured(this.captures.push(outside.step) - 1) };
    this.captured.set(name, binding);
    return binding;
  }

  bind({ text }: Name, binding: Binding): void {
    if (text === "_") return;
    this.hidden.push([text, this.locals.get(text)]);
    this.locals.set(text, binding);
  }

  mark(): number {
    return this.hidden.length;
  }

  unbindSince(mark: number): void {
    for (const [name, binding] of this.hidden.splice(mark).toReversed()) this.locals.set(name, binding);
  }
}

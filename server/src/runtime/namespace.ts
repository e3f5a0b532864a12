/** The top-level names of a module, or those of them that it exports. */
import type { Import, Name } from "../syntax/tree";
import { constructorOf } from "./data";
import { constant, type Step } from "./steps";
import { arityOf, type Value, type Variant } from "./values";

export type Binding =
  /** `arity` is how many arguments the value is known to take before it does anything; 0 if nothing is known. */
  | { readonly kind: "variable"; readonly step: Step; readonly arity: number }
  /** A name that is declared `extern` has a type and no value. */
  | { readonly kind: "extern" }
  | { readonly kind: "module"; readonly exports: Namespace };

export const variable = (step: Step, arity = 0): Binding => ({ kind: "variable", step, arity });
export const known = (value: Value): Binding => variable(constant(value), arityOf(value));

export class Namespace {
  /** Values and the prefixes of modules, which shadow each other. */
  private readonly bindings = new Map<string, Binding>();
  private readonly variants = new Map<string, Variant>();
  /** The constructors that come with each type. */
  private readonly types = new Map<string, readonly Variant[]>();

  constructor(private readonly prelude?: Namespace) {}

  get(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.prelude?.get(name);
  }

  /** What `name` means in a pattern. */
  variant(name: string): Variant | undefined {
    return this.variants.get(name) ?? this.prelude?.variant(name);
  }

  bind(name: string, binding: Binding): void {
    if (name !== "_") this.bindings.set(name, binding);
  }

  bindVariant(variant: Variant): void {
    const step = constant(constructorOf(variant));
    this.bind(variant.name, { kind: "variable", step, arity: variant.arity });
    this.variants.set(variant.name, variant);
  }

  bindType(name: string, variants: readonly Variant[]): void {
    this.types.set(name, variants);
    for (const variant of variants) this.bindVariant(variant);
  }

  /** The first name in the braces of an import that is not among these exports. */
  lacking({ names = [] }: Import): Name | undefined {
    return names.find(({ name }) => !this.bindings.has(name.text) && !this.types.has(name.text))?.name;
  }

  import({ prefix, names = [] }: Import, exports: Namespace): void {
    if (prefix) this.bind(prefix.text, { kind: "module", exports });
    for (const { name, alias = name } of names) {
      const [variants, binding, variant] = [
        exports.types.get(name.text),
        exports.get(name.text),
        exports.variant(name.text),
      ];
      if (variants) this.bindType(alias.text, variants);
      if (binding) this.bind(alias.text, binding);
      if (variant) this.variants.set(alias.text, variant);
    }
  }
}

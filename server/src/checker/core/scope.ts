/** What names mean. Values and qualifiers share one namespace; types have another. */
import type { Name } from "../../syntax/tree";
import type { Namespace } from "../../syntax/walk";
import type { Reported, TypeDeclaration, Variable } from "../../types/model";
import { flawIn } from "../../types/type";

export interface Binding {
  readonly namespace: Namespace;
  site: Name;
  readonly meaning: Variable | TypeDeclaration;
  used: boolean;
}

/** The local bindings at one place, innermost first. */
export interface Scope {
  readonly binding: Binding;
  readonly outer: Scope | undefined;
  /** The local binding that this one shadows. */
  readonly hides: Binding | undefined;
}

/** The top-level bindings that a statement can see. */
export interface Environment {
  lookUp(namespace: Namespace, name: string): Binding | undefined;
}

export function variableOf(binding: Binding | undefined): Variable | undefined {
  return binding && "role" in binding.meaning ? binding.meaning : undefined;
}

export function isValue(variable: Variable): boolean {
  return variable.role === "binding" || variable.role === "parameter";
}

export function localBindings(scope: Scope | undefined): Binding[] {
  const bindings: Binding[] = [];
  for (let entry = scope; entry; entry = entry.outer) bindings.push(entry.binding);
  return bindings;
}

/** The error that left the type of `binding`, or a part of it, unknown. */
export function flawOf({ meaning }: Binding): Reported | undefined {
  if ("role" in meaning) return flawIn(meaning.type);
  return meaning.kind === "alias" ? flawIn(meaning.body) : undefined;
}

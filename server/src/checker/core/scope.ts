/** What names mean. Values and qualifiers share one namespace; types have another. */
import type { Import, Name, SourceFile } from "../../syntax/tree";
import type { Namespace } from "../../syntax/declarations";
import type { Reported, TypeDeclaration, Variable } from "../../types/model";
import { failed, flawIn, newVariable, unknownType } from "../../types/type";
import { summarise } from "./summaries";

export interface Binding {
  readonly namespace: Namespace;
  site: Name;
  readonly meaning: Variable | TypeDeclaration | Module;
  /** If an import binds it: the name that declares it in the other file. */
  readonly origin: Name | undefined;
  used: boolean;
}

/** What a file exports. The name of a module is a value's, as far as shadowing goes. */
export interface Module {
  readonly kind: "module";
  readonly file: SourceFile;
  exported(): readonly Binding[];
  lookUp(namespace: Namespace, name: string): Binding | undefined;
  /** Whether the file has such a name at its top level, exported or not. */
  declares(namespace: Namespace, name: string): boolean;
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
  /** The module that `statement` names, or why there is none. */
  moduleOf?(statement: Import): Module | string;
  /** Is told of each name that is looked for in a module. */
  noteMember?(module: Module, namespace: Namespace, name: string): void;
}

export function moduleIn(binding: Binding | undefined): Module | undefined {
  return binding && "kind" in binding.meaning && binding.meaning.kind === "module" ? binding.meaning : undefined;
}

/** What a name means whose declaration has failed. It causes no further error. */
export function failedMeaning(namespace: Namespace, site: Name, proof: Reported): Variable | TypeDeclaration {
  if (namespace === "type") return { kind: "alias", name: site.text, site, parameters: [], body: unknownType(proof) };
  const variable = newVariable("binding", site, failed(proof));
  variable.inContext = true;
  summarise(variable);
  return variable;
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

/** Chooses the names under which a printed type shows its variables. */
import { isCapitalised } from "../syntax/tokens";
import type { Type, TypeDeclaration, Variable } from "./model";
import { BUILT_IN_TYPE_NAMES, isCompound } from "./type";

/** What names mean at the place where a type is shown. */
export interface Place {
  variableNamed(name: string): Variable | undefined;
  typeNamed(name: string): Variable | TypeDeclaration | undefined;
  hasImports?(): boolean;
  /** How to show what another file declares, and whether the program can say that here. Nothing, if it is this file's. */
  foreignName?(
    meaning: Variable | TypeDeclaration,
  ): { readonly text: string; readonly isWritable: boolean } | undefined;
}

/** How the program can name `meaning` at `place`: `count`, or another file's `stack.count`. */
export function nameAt(meaning: Variable | TypeDeclaration, place: Place): string | undefined {
  const inScope = "role" in meaning ? place.variableNamed(meaning.name) : place.typeNamed(meaning.name);
  if (inScope === meaning) return meaning.name;
  const foreign = place.foreignName?.(meaning);
  return foreign?.isWritable ? foreign.text : undefined;
}

/** Whether each `data` and `extern` type that `type` would show has a name at `place`. */
export function declarationsAreNamed(type: Type, place: Place): boolean {
  return declarationsIn(type, place).every((declaration) => nameAt(declaration, place));
}

/** The declared types that the text of `type` names. */
export function declarationsIn(type: Type, place: Place): TypeDeclaration[] {
  const found: TypeDeclaration[] = [];
  const parts = new Set([type]);
  for (const part of parts) {
    const alias = part.alias && nameAt(part.alias.declaration, place) ? part.alias : undefined;
    if (alias) found.push(alias.declaration);
    else if (part.kind === "extern" || part.kind === "data") found.push(part.declaration);
    for (const inner of alias?.arguments ?? (isCompound(part) ? part.parts : [])) parts.add(inner.type);
  }
  return found;
}

/** `place`, with some binders in scope. */
export function placeWith(place: Place, binders: readonly Variable[]): Place {
  const binderNamed = (name: string): Variable | undefined => binders.findLast((binder) => binder.name === name);
  return {
    variableNamed: (name) => binderNamed(name) ?? place.variableNamed(name),
    typeNamed: (name) => binderNamed(name) ?? place.typeNamed(name),
    hasImports: () => place.hasImports?.() === true,
    foreignName(meaning) {
      const name = place.foreignName?.(meaning);
      return name && binderNamed(name.text.split(".")[0] as string) ? { ...name, isWritable: false } : name;
    },
  };
}

/** Follows a name that does not mean this thing at this place. No real name contains it. */
export const SHADOW_MARK = "†";

interface Binder {
  readonly variable: Variable;
  readonly candidates: readonly string[];
  name: string | undefined;
}

export class Naming {
  private readonly open: Binder[] = [];
  private readonly freeNames = new Set<string>();
  private readonly marked = new Map<string, object[]>();

  constructor(
    private readonly place: Place,
    free: Iterable<Variable>,
    private readonly types: readonly Type[] = [],
  ) {
    const variables = [...free];
    for (const variable of variables) this.freeNames.add(variable.name);
    // A binder must not hide the module or the other name by which something from another file is written.
    const declarations = place.hasImports?.() ? types.flatMap((type) => declarationsIn(type, place)) : undefined;
    for (const meaning of declarations ? [...variables, ...declarations] : [])
      this.freeNames.add(nameAt(meaning, place)?.split(".")[0] ?? meaning.name);
  }

  /** Runs `print` under a binder. The binder gets a name only if `print` asks for it. */
  under<T>(
    variable: Variable,
    candidates: readonly string[],
    print: () => T,
  ): { printed: T; name: string | undefined } {
    const binder: Binder = { variable, candidates, name: undefined };
    this.open.push(binder);
    const printed = print();
    this.open.pop();
    return { printed, name: binder.name };
  }

  ofVariable(variable: Variable, asType = false): string {
    const binder = this.open.findLast((each) => each.variable === variable);
    if (binder) return (binder.name ??= this.unusedName(binder.candidates));
    const name = variable.name || (variable.role === "self" ? "self" : "argument");
    return this.mark(name, variable, asType ? this.place.typeNamed(name) : this.place.variableNamed(name));
  }

  ofDeclaration(declaration: TypeDeclaration): string {
    return this.mark(declaration.name, declaration, this.place.typeNamed(declaration.name));
  }

  ofBuiltIn(name: string): string {
    return this.place.typeNamed(name) ? name + SHADOW_MARK : name;
  }

  isVisible(declaration: TypeDeclaration): boolean {
    return (
      this.place.typeNamed(declaration.name) === declaration ||
      this.place.foreignName?.(declaration)?.isWritable === true
    );
  }

  /** Things of one name get a mark more each; the one in scope gets none. */
  private mark(name: string, meaning: Variable | TypeDeclaration, inScope: object | undefined): string {
    if (meaning === inScope) return name;
    const foreign = this.place.foreignName?.(meaning);
    if (foreign) return foreign.text;
    const namesakes = this.marked.get(name) ?? (inScope ? [inScope] : []);
    if (!namesakes.includes(meaning)) namesakes.push(meaning);
    this.marked.set(name, namesakes);
    return name + SHADOW_MARK.repeat(namesakes.indexOf(meaning));
  }

  private unusedName(candidates: readonly string[]): string {
    const openNames = new Set(this.open.map((binder) => binder.name));
    const isUnused = (name: string): boolean =>
      !this.freeNames.has(name) && !openNames.has(name) && !this.namesType(name);
    let name = candidates.find(isUnused);
    for (let suffix = 2; name === undefined; suffix++) name = [`${candidates[0]}${suffix}`].find(isUnused);
    return name;
  }

  private namesType(name: string): boolean {
    if (!isCapitalised(name)) return false;
    const meaning = this.place.typeNamed(name);
    const declaration = meaning && "kind" in meaning ? meaning : undefined;
    // A binder may shadow these, unless the text needs them.
    if (declaration?.kind === "data")
      return this.shows((part) => part.kind === "data" && part.declaration === declaration);
    if (!declaration && name === "Nothing") return this.shows(({ kind }) => kind === "nothing");
    if (!declaration && name === "Arena") return this.shows(({ kind }) => kind === "arena");
    return declaration !== undefined || BUILT_IN_TYPE_NAMES.includes(name);
  }

  private shows(isWanted: (part: Type) => boolean): boolean {
    const parts = new Set(this.types);
    for (const part of parts) {
      if (isWanted(part)) return true;
      for (const inner of [...(part.alias?.arguments ?? []), ...(isCompound(part) ? part.parts : [])])
        parts.add(inner.type);
    }
    return false;
  }
}

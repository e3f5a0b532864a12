/** Substitution of qualifiers, and of types, for variables. */
import type { AliasUse, Arrow, Compound, Qualified, Qualifier, Type, Variable } from "./model";
import { qualifierOf, reaching } from "./qualifier";
import { asPart, isCompound, isContravariant, keepsQualifier, qualified, rebuild, typeVariable } from "./type";

export interface Replacement {
  readonly variable: Variable;
  readonly qualifier: Qualifier;
  /** For a type variable. */
  readonly type?: Type | undefined;
}

/** The replacements are made at once, not in turn. */
export type Substitution = readonly Replacement[];

export function renaming(variable: Variable, to: Variable): Replacement {
  const isType = variable.role === "type" || variable.role === "qualifier";
  return { variable, qualifier: reaching(to), type: isType ? typeVariable(to) : undefined };
}

function replacementOf(variable: Variable, substitution: Substitution): Replacement | undefined {
  for (const replacement of substitution) if (replacement.variable === variable) return replacement;
  return undefined;
}

export function substituteQualifier(qualifier: Qualifier, substitution: Substitution): Qualifier {
  if (qualifier.variables.length === 0) return qualifier;
  const variables: Variable[] = [];
  let { fresh } = qualifier;
  let changed = false;
  for (const variable of qualifier.variables) {
    const replacement = replacementOf(variable, substitution)?.qualifier;
    if (!replacement) {
      variables.push(variable);
      continue;
    }
    for (const other of replacement.variables) variables.push(other);
    fresh ||= replacement.fresh;
    changed = true;
  }
  return changed ? qualifierOf(variables, fresh) : qualifier;
}

export function substituteType(type: Type, substitution: Substitution): Type {
  if (type.free.size === 0) return type;
  if (type.kind === "variable") return replacementOf(type.variable, substitution)?.type ?? type;
  // Keeping only what is free here also stops at a binder of the same variable.
  const applicable = substitution.filter(({ variable }) => type.free.has(variable));
  if (applicable.length === 0 || !isCompound(type)) return type;
  return rebuild(
    type,
    substituteParts(type, applicable),
    type.self,
    type.alias && substituteAlias(type.alias, applicable),
  );
}

export function substitute(original: Qualified, substitution: Substitution): Qualified {
  const type = substituteType(original.type, substitution);
  const qualifier = substituteQualifier(original.qualifier, substitution);
  return type === original.type && qualifier === original.qualifier ? original : qualified(type, qualifier);
}

/** A bound or a type argument keeps its qualifier even if its type is plain data. */
function substituteKeepingQualifier({ type, qualifier }: Qualified, substitution: Substitution): Qualified {
  return { type: substituteType(type, substitution), qualifier: substituteQualifier(qualifier, substitution) };
}

export function substitutePart(type: Compound, index: number, substitution: Substitution): Qualified {
  return (keepsQualifier(type, index) ? substituteKeepingQualifier : substitute)(
    type.parts[index] as Qualified,
    substitution,
  );
}

export function substituteDomain(arrow: Arrow, substitution: Substitution): Qualified {
  return substitutePart(arrow, 0, substitution);
}

/** The parts of `type` under a substitution, which may replace the type's own binders. */
export function substituteParts(type: Compound, substitution: Substitution): Qualified[] {
  const parts: Qualified[] = [];
  for (let index = 0; index < type.parts.length; index++) {
    // The two sides of `Ref[T]` stay one object, so nested references stay linear in size.
    const isRepeat = index > 0 && type.parts[index] === type.parts[index - 1] && hasSidesAt(type, index);
    parts.push(isRepeat ? (parts[index - 1] as Qualified) : substitutePart(type, index, substitution));
  }
  return parts;
}

function hasSidesAt(type: Compound, index: number): boolean {
  return type.kind !== "data" || type.declaration.slots[index]?.side === "read";
}

/** One substitution for the covariant places of `type`, and another for the contravariant ones. */
export function substituteBySide(type: Type, covariant: Substitution, contravariant: Substitution): Type {
  if (!isCompound(type)) return substituteType(type, covariant);
  if (!covariant.some(({ variable }) => type.free.has(variable))) return type;
  const parts = type.parts.map((part, index) => {
    const [own, other] = isContravariant(type, index) ? [contravariant, covariant] : [covariant, contravariant];
    return asPart(type, index, substituteBySide(part.type, own, other), substituteQualifier(part.qualifier, own));
  });
  return rebuild(type, parts);
}

function substituteAlias(
  { declaration, arguments: written }: AliasUse,
  substitution: Substitution,
): AliasUse | undefined {
  if (substitution.some(({ variable }) => declaration.body.free.has(variable))) return undefined;
  return { declaration, arguments: written.map((argument) => substituteKeepingQualifier(argument, substitution)) };
}

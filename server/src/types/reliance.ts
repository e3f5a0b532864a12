/**
 * Whether a fresh value may rely on being separate from an arena. Code that made it could prove that, and keep the proof in a
 * function or in fields that are apart. Putting the value in the arena would make the proof false. This is what a type can tell.
 */
import { sameType } from "./equality";
import { OCCURS, type DataType, type Qualified, type Qualifier, type Type, type TypeOf, type Variable } from "./model";
import { EMPTY, reaching } from "./qualifier";
import { substitute, substituteParts } from "./substitution";
import { holdsElements, isArrow, isCell, isCompound, newVariable, occurs } from "./type";

/** Stands in a qualifier for what is fresh in the value. */
const NEW = newVariable("self", undefined);
/** A data type may mention itself with ever larger arguments. Past this many parts in all, it is taken to keep a proof. */
const MOST_PARTS = 200;

interface Part {
  readonly type: Type;
  readonly holdsNew: boolean;
}

const partOf = ({ type, qualifier }: Qualified): Part => ({ type, holdsNew: qualifier.variables.includes(NEW) });

/** Whether what is new in a fresh value of `type` may be held by a function, or by fields that are apart and can come by more. */
export function canKeepProof(type: Type): boolean {
  const instances = new Map<DataType, Part[]>();

  function keeps(part: Part): boolean {
    const { type: inner, holdsNew } = part;
    if (inner.plain || (!holdsNew && !occurs(NEW, inner))) return false;
    if (inner.kind === "variable" || isArrow(inner)) return true;
    if (!isCompound(inner)) return false;
    if (inner.kind === "data" && inner.declaration.keepsApart) return canComeByMore(inner);
    const whole = holdsNew ? reaching(NEW) : EMPTY;
    const parts = substituteParts(inner, [{ variable: inner.self, qualifier: whole }]);
    if (holdsElements(inner)) return parts.some((each) => keeps({ type: each.type, holdsNew }));
    // A write side counts too: a function that is stored there may be handed what is new.
    if (inner.kind !== "data" || isCell(inner)) return [...new Set(parts)].map(partOf).some(keeps);
    const seen = instances.get(inner.declaration) ?? [];
    if (seen.some((other) => other.holdsNew === holdsNew && sameType(other.type, inner))) return false;
    instances.set(inner.declaration, [...seen, part]);
    const size = seen.reduce((sum, other) => sum + other.type.size, 0);
    return size > MOST_PARTS || fieldsOf(inner, parts, whole).map(partOf).some(keeps);
  }

  return keeps({ type, holdsNew: true });
}

/** Each field twice: with the read sides of the arguments `parts`, and with their write sides. */
function fieldsOf({ declaration }: TypeOf<"data">, parts: readonly Qualified[], whole: Qualifier): Qualified[] {
  const fields = declaration.constructors.flatMap((constructor) => constructor.fields);
  return ["write", "read"].flatMap((skipped) => {
    const given = declaration.slots.flatMap(({ parameter, side }, index) =>
      side === skipped ? [] : [{ variable: parameter, ...(parts[index] as Qualified) }],
    );
    return fields.map(({ type, qualifier }) => substitute({ type, qualifier: qualifier ?? whole }, given));
  });
}

/**
 * A value with no function, and no cell for anything but plain data, reaches for ever what it reached when it was built.
 * A `Top` may hide either, but nothing can use it.
 */
function canComeByMore(type: Type): boolean {
  const { types, declarations } = partsWithin(type);
  const parameters = new Set([...declarations].flatMap((each) => each.parameters));
  return [...types].some((each) => {
    if (each.kind === "variable") return !parameters.has(each.variable);
    return isArrow(each) || (isCell(each) && isCompound(each) && !each.parts.every((part) => part.type.plain));
  });
}

/** `type` and all that is in it, with the fields of its data types as they are declared. */
function partsWithin(type: Type): { types: Set<Type>; declarations: Set<DataType> } {
  const types = new Set([type]);
  const declarations = new Set<DataType>();
  for (const each of types) {
    if (!isCompound(each) || each.plain) continue;
    for (const part of each.parts) types.add(part.type);
    if (each.kind !== "data" || declarations.has(each.declaration)) continue;
    declarations.add(each.declaration);
    for (const { fields } of each.declaration.constructors) for (const field of fields) types.add(field.type);
  }
  return { types, declarations };
}

/** The variables that a type names, itself or in the declarations of its data types. */
export function mentionsOf(type: Type): { inQualifiers: Set<Variable>; asTypes: Set<Variable> } {
  const [inQualifiers, asTypes] = [new Set<Variable>(), new Set<Variable>()];
  const note = ({ free }: Type, bound: readonly Variable[]): void => {
    for (const [variable, ways] of free) {
      if (bound.includes(variable)) continue;
      if (ways & OCCURS.inQualifier) inQualifiers.add(variable);
      if (ways & OCCURS.asType) asTypes.add(variable);
    }
  };
  note(type, []);
  for (const { constructors, parameters } of partsWithin(type).declarations) {
    for (const field of constructors.flatMap(({ fields }) => fields)) {
      note(field.type, parameters);
      for (const variable of field.qualifier?.variables ?? [])
        if (!parameters.includes(variable)) inQualifiers.add(variable);
    }
  }
  return { inQualifiers, asTypes };
}

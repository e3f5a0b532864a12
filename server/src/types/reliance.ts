/**
 * Whether a fresh value may rely on being separate from an arena. Code that made it could prove that, and keep the proof in a
 * function or in fields that are apart. Putting the value in the arena would make the proof false. This is what a type can tell.
 */
import { sameType } from "./equality";
import { OCCURS, type DataType, type Qualified, type Type, type TypeOf, type Variable } from "./model";
import { EMPTY, reaching } from "./qualifier";
import { substitute, substituteParts } from "./substitution";
import { holdsElements, isArrow, isCompound, isContravariant, newVariable, occurs } from "./type";

/** Stands in a qualifier for what is fresh in the value. */
const NEW = newVariable("self", undefined);
/** A data type may mention itself with ever larger arguments. Past this many parts in all, it is taken to keep a proof. */
const MOST_PARTS = 200;

interface Visit {
  readonly type: Type;
  readonly holdsNew: boolean;
  readonly isApart: boolean;
}

/** Whether what is new in a fresh value of `type` may be held by a function, or by a cell among fields that are apart. */
export function canKeepProof(type: Type): boolean {
  const instances = new Map<DataType, Visit[]>();

  function keeps(visit: Visit): boolean {
    const { type: inner, holdsNew } = visit;
    if (inner.plain || (!holdsNew && !occurs(NEW, inner))) return false;
    if (inner.kind === "variable" || isArrow(inner)) return true;
    if (!isCompound(inner)) return false;
    const whole = holdsNew ? reaching(NEW) : EMPTY;
    const parts = substituteParts(inner, [{ variable: inner.self, qualifier: whole }]);
    const isApart = visit.isApart || (inner.kind === "data" && inner.declaration.keepsApart);
    const within = ({ type: part, qualifier }: Qualified): Visit => ({
      type: part,
      holdsNew: qualifier.variables.includes(NEW),
      isApart,
    });
    if (holdsElements(inner)) return parts.some((part) => keeps({ type: part.type, holdsNew, isApart }));
    if (inner.kind === "data" && inner.declaration.constructors.length > 0) {
      const seen = instances.get(inner.declaration) ?? [];
      if (seen.some((other) => isSame(other, visit))) return false;
      instances.set(inner.declaration, [...seen, visit]);
      const size = seen.reduce((sum, other) => sum + other.type.size, 0);
      return size > MOST_PARTS || fieldsOf(inner, parts, holdsNew).map(within).some(keeps);
    }
    const isCell = inner.kind === "ref" || inner.kind === "data";
    return parts
      .filter((_, index) => !isContravariant(inner, index))
      .map(within)
      .some((part) => (isCell && isApart && part.holdsNew) || keeps(part));
  }

  return keeps({ type, holdsNew: true, isApart: false });
}

function isSame(left: Visit, right: Visit): boolean {
  return left.holdsNew === right.holdsNew && left.isApart === right.isApart && sameType(left.type, right.type);
}

/**
 * As they are read; `parts` are the type's arguments. Beside a ◆ field, any field counts as holding what is new: it is taken to be
 * apart from that, whatever its own qualifier says.
 */
function fieldsOf({ declaration }: TypeOf<"data">, parts: readonly Qualified[], holdsNew: boolean): Qualified[] {
  const read = declaration.slots.flatMap(({ parameter, side }, index) =>
    side === "write" ? [] : [{ variable: parameter, ...(parts[index] as Qualified) }],
  );
  const owned = holdsNew ? reaching(NEW) : EMPTY;
  return declaration.constructors.flatMap(({ fields }) => {
    const hasMark = fields.some(({ isMarked }) => isMarked);
    return fields.map(({ type, qualifier }) =>
      substitute({ type, qualifier: hasMark ? reaching(NEW) : (qualifier ?? owned) }, read),
    );
  });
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
  const types = new Set([type]);
  const declarations = new Set<DataType>();
  for (const each of types) {
    if (!isCompound(each) || each.plain) continue;
    for (const part of each.parts) types.add(part.type);
    if (each.kind !== "data" || declarations.has(each.declaration)) continue;
    const { constructors, parameters } = each.declaration;
    declarations.add(each.declaration);
    for (const field of constructors.flatMap(({ fields }) => fields)) {
      types.add(field.type);
      note(field.type, parameters);
      for (const variable of field.qualifier?.variables ?? [])
        if (!parameters.includes(variable)) inQualifiers.add(variable);
    }
  }
  return { inQualifiers, asTypes };
}

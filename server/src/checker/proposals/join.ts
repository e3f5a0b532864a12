/** A common supertype, for proposing type arguments. It need not be the least, or even right: the ordinary rules check it. */
import { sameType } from "../../types/equality";
import type { Compound, Qualified, Qualifier, Type } from "../../types/model";
import { FRESH, isWildcard, qualifierOf, union } from "../../types/qualifier";
import { renaming, substituteParts } from "../../types/substitution";
import { isArrow, isCompound, isContravariant, qualified, rebuild, TOP } from "../../types/type";
import type { Context } from "../core/context";
import { uncovered } from "../core/qualifiers";
import { isFailure, trySubtype } from "../core/subtyping";

/** The qualifier with which `found` would have the type `wanted`. No hole is changed. */
export function fits(context: Context, found: Qualified, wanted: Type): Qualifier | undefined {
  if (found.type === wanted) return found.qualifier;
  const outcome = trySubtype(context, found, wanted);
  return isFailure(outcome) ? undefined : outcome;
}

export function isSubtype(context: Context, found: Type, wanted: Type): boolean {
  return fits(context, { type: found, qualifier: FRESH }, wanted) !== undefined;
}

/** Nothing, if the two types differ at the top. A difference further in becomes `Top`. */
export function join(context: Context, left: Type, right: Type): Type | undefined {
  if (sameType(left, right) || isSubtype(context, right, left)) return left;
  if (isSubtype(context, left, right)) return right;
  if (!isCompound(left) || !isCompound(right) || left.kind !== right.kind) return undefined;
  const parameters = isArrow(left) && isArrow(right) ? [renaming(right.parameter, left.parameter)] : [];
  const rightParts = substituteParts(right, [renaming(right.self, left.self), ...parameters]);
  const parts = left.parts.map((part, index) => {
    const other = rightParts[index] as Qualified;
    if (isContravariant(left, index)) return meet(context, left, part, other);
    return qualified(join(context, part.type, other.type) ?? TOP, union(part.qualifier, other.qualifier));
  });
  return rebuild(left, parts);
}

/** What both of two parameters, or write sides, take. */
function meet(context: Context, owner: Compound, left: Qualified, right: Qualified): Qualified {
  const type = isSubtype(context, left.type, right.type) ? left.type : right.type;
  if (isWildcard(left.qualifier, owner.self)) return { type, qualifier: right.qualifier };
  if (isWildcard(right.qualifier, owner.self)) return { type, qualifier: left.qualifier };
  const within = ({ variables }: Qualifier, other: Qualifier): Qualifier["variables"] =>
    variables.filter((each) => uncovered([each], other).length === 0);
  const variables = [...within(left.qualifier, right.qualifier), ...within(right.qualifier, left.qualifier)];
  return { type, qualifier: qualifierOf(variables, left.qualifier.fresh && right.qualifier.fresh) };
}

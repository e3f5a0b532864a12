/** A common supertype, for a proposal. It need not be the least, or even right: the ordinary rules check it. */
import { sameType } from "../../types/equality";
import type { Qualified, Qualifier, Type, Variable } from "../../types/model";
import { EMPTY, FRESH, isWildcard, qualifierOf, union, unionOf, withoutFresh } from "../../types/qualifier";
import { renaming, substituteParts } from "../../types/substitution";
import {
  asPart,
  compound,
  counterpart,
  holdsElements,
  isArrow,
  isCompound,
  isContravariant,
  newVariable,
  NOTHING,
  rebuild,
  sameShape,
  TOP,
} from "../../types/type";
import { needsInstantiating } from "../calls";
import type { Context } from "../core/context";
import { uncovered } from "../core/qualifiers";
import { isFailure, trySubtype } from "../core/subtyping";
import type { Guessing } from "./guessing";

/** The qualifier with which `found` would have the type `wanted`. No hole is changed. */
export function fits(context: Context, found: Qualified, wanted: Type): Qualifier | undefined {
  if (found.type === wanted) return found.qualifier;
  const outcome = trySubtype(context, found, wanted);
  return isFailure(outcome) ? undefined : outcome;
}

export function isSubtype(context: Context, found: Type, wanted: Type): boolean {
  return fits(context, { type: found, qualifier: FRESH }, wanted) !== undefined;
}

/** `type`, with nothing to be written to the references that it gives out. */
export function readOnly(type: Type): Type {
  if (!isCompound(type) || type.plain) return type;
  const parts = type.parts.map((part, index): Qualified => {
    if (!isContravariant(type, index)) return { type: readOnly(part.type), qualifier: part.qualifier };
    return type.kind === "ref" ? { type: NOTHING, qualifier: EMPTY } : part;
  });
  return rebuild(type, parts);
}

/** `type`, or a wider one, that `value` has too. Nothing, if their shapes differ. */
export function widen(guesser: Guessing, type: Type, value: Qualified): Type | undefined {
  if (!type.flawed && fits(guesser, value, type)) return type;
  return join(guesser, type, value.type);
}

/** Of a polymorphic type and another, the other: the polymorphic value may be instantiated to it. */
export function monomorphic(left: Type, right: Type): Type | undefined {
  return needsInstantiating(left, right) ? right : needsInstantiating(right, left) ? left : undefined;
}

/** A part that is not known yet gives way to the other side's. */
function join(guesser: Guessing, left: Type, right: Type): Type | undefined {
  if (left.kind === "unknown") return right;
  if (right.kind === "unknown" || sameType(left, right)) return left;
  if (!left.flawed && isSubtype(guesser, right, left)) return left;
  if (!right.flawed && isSubtype(guesser, left, right)) return right;
  if (left.kind === "nothing" || right.kind === "nothing") return left.kind === "nothing" ? right : left;
  if (!isCompound(left) || !isCompound(right) || !sameShape(left, right))
    return guesser.joinsAtTop ? undefined : monomorphic(left, right);

  const self = newVariable("self", left.self.site);
  const parameters = isArrow(left) && isArrow(right) ? [renaming(right.parameter, left.parameter)] : [];
  const rightParts = substituteParts(right, [renaming(right.self, self), ...parameters]);
  const parts: Qualified[] = [];
  const labels: string[] = [];
  for (const [index, part] of substituteParts(left, [renaming(left.self, self)]).entries()) {
    const other = rightParts[counterpart(right, left, index)];
    // Two records join in the fields that both have.
    if (!other) continue;
    if (left.kind === "record") labels.push(left.labels[index] as string);
    if (isContravariant(left, index)) {
      parts.push(meet(guesser, self, part, other));
      continue;
    }
    const type = join(guesser, part.type, other.type) ?? (guesser.joinsAtTop ? TOP : undefined);
    if (!type) return undefined;
    // A part may have to grow to have the joined type. In a list, that goes to the whole.
    const reaches = [part, other].map((each) => union(each.qualifier, growthOf(guesser, each.type, type)));
    parts.push(asPart(left, index, type, holdsElements(left) ? EMPTY : unionOf(reaches)));
  }
  if (left.kind !== "record") return rebuild(left, parts, self);
  return parts.length > 0 ? compound({ kind: "record", self, labels, parts }) : undefined;
}

function growthOf(context: Context, found: Type, wanted: Type): Qualifier {
  return withoutFresh(fits(context, { type: found, qualifier: FRESH }, wanted) ?? EMPTY);
}

/** What both of two parameters, or write sides, take. */
function meet(context: Context, self: Variable, left: Qualified, right: Qualified): Qualified {
  if (left.type.flawed !== right.type.flawed) return left.type.flawed ? right : left;
  const type = isSubtype(context, left.type, right.type) ? left.type : right.type;
  if (isWildcard(left.qualifier, self)) return { type, qualifier: right.qualifier };
  if (isWildcard(right.qualifier, self)) return { type, qualifier: left.qualifier };
  const within = ({ variables }: Qualifier, other: Qualifier): Qualifier["variables"] =>
    variables.filter((each) => uncovered([each], other).length === 0);
  const variables = [...within(left.qualifier, right.qualifier), ...within(right.qualifier, left.qualifier)];
  return { type, qualifier: qualifierOf(variables, left.qualifier.fresh && right.qualifier.fresh) };
}

/** Equality of types, up to the choice of binders. */
import type { Qualified, Qualifier, Type, Variable } from "./model";
import { isEmpty } from "./qualifier";
import { counterpart, isArrow, isCompound, sameShape } from "./type";

/** Two binders that stand at the same place on the two sides. */
interface Pairing {
  readonly left: Variable;
  readonly right: Variable;
  /** Whether they are parameters that reach nothing, so that mentioning them makes no difference. */
  readonly empty: boolean;
  readonly outer: Pairing | undefined;
}

export function sameType(left: Type, right: Type): boolean {
  return equalTypes(left, right, undefined);
}

export function sameQualified(left: Qualified, right: Qualified): boolean {
  return equalQualified(left, right, undefined);
}

function equalQualified(left: Qualified, right: Qualified, binders: Pairing | undefined): boolean {
  return equalQualifiers(left.qualifier, right.qualifier, binders) && equalTypes(left.type, right.type, binders);
}

function equalTypes(left: Type, right: Type, binders: Pairing | undefined): boolean {
  if (left === right && (!binders || left.free.size === 0)) return true;
  if (left.kind === "base") return right.kind === "base" && left.name === right.name;
  if (left.kind === "extern") return right.kind === "extern" && left.declaration === right.declaration;
  if (left.kind === "variable") {
    return (
      right.kind === "variable" &&
      identify(left.variable, "left", binders) === identify(right.variable, "right", binders)
    );
  }
  if (!isCompound(left) || !isCompound(right)) return left.kind === right.kind;
  if (!sameShape(left, right) || left.parts.length !== right.parts.length) return false;

  let inner: Pairing = { left: left.self, right: right.self, empty: false, outer: binders };
  for (let index = 0; index < left.parts.length; index++) {
    const [part, other] = [left.parts[index] as Qualified, right.parts[counterpart(right, left, index)]];
    const isRepeat =
      index > 0 && left.kind !== "record" && part === left.parts[index - 1] && other === right.parts[index - 1];
    if (!other || !(isRepeat || equalQualified(part, other, inner))) return false;
    if (index === 0 && isArrow(left) && isArrow(right))
      inner = { left: left.parameter, right: right.parameter, empty: isEmpty(part.qualifier), outer: inner };
  }
  return true;
}

function equalQualifiers(left: Qualifier, right: Qualifier, binders: Pairing | undefined): boolean {
  if (left.fresh !== right.fresh) return false;
  if (left.variables.length === 0 && right.variables.length === 0) return true;
  const members = (qualifier: Qualifier, side: "left" | "right"): (Pairing | Variable)[] =>
    qualifier.variables
      .map((variable) => identify(variable, side, binders))
      .filter((each) => !("empty" in each && each.empty));
  const leftMembers = members(left, "left");
  const rightMembers = new Set(members(right, "right"));
  return leftMembers.length === rightMembers.size && leftMembers.every((member) => rightMembers.has(member));
}

function identify(variable: Variable, side: "left" | "right", binders: Pairing | undefined): Pairing | Variable {
  for (let pairing = binders; pairing; pairing = pairing.outer) if (pairing[side] === variable) return pairing;
  return variable;
}

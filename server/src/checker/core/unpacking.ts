/** Unpacking: putting what a value reaches in place of its self-reference, before it is compared. */
import type { Qualified, Type } from "../../types/model";
import { mentions } from "../../types/qualifier";
import { substituteParts, substituteType } from "../../types/substitution";
import { holdsElements, isArrow, isCompound, occurs, qualified, rebuild } from "../../types/type";

/** su-ref, su-fun, su-all: a value that is not fresh can have its qualifier in place of its self-reference. */
export function unpack({ type, qualifier }: Qualified): Type {
  if (qualifier.fresh || !isCompound(type)) return type;
  const isUsed = (part: Qualified, index: number): boolean =>
    occurs(type.self, part.type) || (mentions(part.qualifier, type.self) && !(isArrow(type) && index === 0));
  if (!type.parts.some(isUsed)) return type;
  const theta = [{ variable: type.self, qualifier }];
  const parts = substituteParts(type, theta);
  // The qualifier of a parameter stays, since a self-reference there is the wildcard.
  if (isArrow(type)) parts[0] = { type: substituteType(type.parts[0].type, theta), qualifier: type.parts[0].qualifier };
  return rebuild(type, parts);
}

/**
 * Beyond the paper: an element reaches what its list reaches, so it can be unpacked with that; and so on inwards, for the
 * parts that cannot change. Nothing, if `value` holds no elements, or is fresh.
 */
export function unpackElements(value: Qualified): Type | undefined {
  return holdsElements(value.type) && !value.qualifier.fresh ? unpackInwards(value) : undefined;
}

function unpackInwards(value: Qualified): Type {
  const type = unpack(value);
  const isImmutable = holdsElements(type) || type.kind === "pair" || type.kind === "record";
  if (type.plain || !isImmutable || !isCompound(type)) return type;
  const parts = type.parts.map((part) => ({
    type: unpackInwards(holdsElements(type) ? qualified(part.type, value.qualifier) : part),
    qualifier: part.qualifier,
  }));
  return rebuild(type, parts);
}

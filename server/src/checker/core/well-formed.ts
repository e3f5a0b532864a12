/** Well-formed types (fig:closed): what an annotation may be, whether it is written or proposed. */
import { OCCURS, type Compound, type Qualified, type Type, type Variable } from "../../types/model";
import { mentions } from "../../types/qualifier";
import { isArrow, isCompound, isContravariant, occurs } from "../../types/type";

/** Whether `self` describes something that goes into `type`, and not only what comes out. `*` does not count. */
export function misplacesSelf(type: Compound, self: Variable): boolean {
  return type.parts.some((part, index) =>
    isContravariant(type, index)
      ? occurs(self, part.type, OCCURS.covariantly) || (mentions(part.qualifier, self) && !part.qualifier.fresh)
      : occurs(self, part.type, OCCURS.contravariantly),
  );
}

/** Only a function can give or take a value that is fresh; every read of a container gives the same one. */
function holdsFreshPart(type: Compound): boolean {
  return !isArrow(type) && type.parts.some((part) => part.qualifier.fresh);
}

export function hasFreshComponent(type: Type): boolean {
  return somewhereIn(type, holdsFreshPart);
}

/** Whether `holds` is true of `type`, or of a type inside it that is not plain data. */
export function somewhereIn(type: Type, holds: (compound: Compound) => boolean): boolean {
  if (type.plain || !isCompound(type)) return false;
  return (
    holds(type) || type.parts.some((part, index) => part !== type.parts[index - 1] && somewhereIn(part.type, holds))
  );
}

/** Whether an annotation could say this: it is all known, closed in the context, and well formed. */
export function couldBeWritten({ type, qualifier }: Qualified): boolean {
  if (type.flawed || !qualifier.variables.every((variable) => variable.inContext)) return false;
  for (const variable of type.free.keys()) if (!variable.inContext) return false;
  return !somewhereIn(type, (part) => holdsFreshPart(part) || misplacesSelf(part, part.self));
}

/** A function that is passed by name, and whose result is said to reach the function itself, as a written result is by default. */
import type { Culprit, Detail } from "../../checker/core/problem";
import { routeOf } from "../../checker/core/qualifiers";
import { isArrow } from "../../types/type";

/**
 * The parameters of a function that would pass its arguments on, if that may mend the mismatch. Subtyping unpacks only the
 * outermost self-reference, and knows no name; a call knows both.
 */
export function parametersOfWrapper({ value, found, failure }: Detail & { kind: "subtype" }): string[] | undefined {
  const { path, reason } = failure;
  const blamesSelf = typeof reason === "object" && path.length > 1 && routeOf(reason).at(-1)?.role === "self";
  if (!isNamed(value) || !blamesSelf || path.some((position) => position !== "result")) return undefined;
  const names: string[] = [];
  for (let { type } = found; isArrow(type) && names.length < path.length; type = type.parts[1].type)
    if (type.kind === "function") names.push(type.parameter.name || `x${names.length + 1}`);
  return names.length > 0 ? names : undefined;
}

function isNamed(value: Culprit): boolean {
  return value.kind === "name" || (value.kind === "field" && isNamed(value.operand));
}

/** No parameter hides a name that `callee` uses. */
export function wrapperText(callee: string, wanted: readonly string[]): string {
  const taken = new Set(callee.split(/[\s.]+/));
  const names = wanted.map((stem) => {
    let name = stem;
    while (taken.has(name)) name += "'";
    taken.add(name);
    return name;
  });
  return `fun ${names.length === 1 ? names.join() : `(${names.join(", ")})`} => ${callee}(${names.join(", ")})`;
}

/** Qualifiers as sets. Nothing here looks at the context. */
import type { Qualifier, Variable } from "./model";

export const EMPTY: Qualifier = { variables: [], fresh: false };
export const FRESH: Qualifier = { variables: [], fresh: true };

export function reaching(...variables: Variable[]): Qualifier {
  return { variables, fresh: false };
}

/** Up to this size, searching a list is faster than making a set. */
const SHORT = 12;

export function qualifierOf(variables: readonly Variable[], fresh = false): Qualifier {
  if (variables.length === 0) return fresh ? FRESH : EMPTY;
  if (variables.length > SHORT) return { variables: [...new Set(variables)], fresh };
  return {
    variables:
      variables.length === 1 ? variables : variables.filter((each, index) => variables.indexOf(each) === index),
    fresh,
  };
}

/** `*`: a parameter of the function `self` that takes any argument (f-wild). */
export function wildcard(self: Variable): Qualifier {
  return { variables: [self], fresh: true };
}

export function isWildcard(qualifier: Qualifier, self: Variable): boolean {
  return qualifier.fresh && mentions(qualifier, self);
}

export function selfIn(qualifier: Qualifier): Variable | undefined {
  return qualifier.variables.find((variable) => variable.role === "self");
}

export function isEmpty(qualifier: Qualifier): boolean {
  return !qualifier.fresh && qualifier.variables.length === 0;
}

export function mentions(qualifier: Qualifier, variable: Variable): boolean {
  return qualifier.variables.includes(variable);
}

export function union(left: Qualifier, right: Qualifier): Qualifier {
  if (left === right || isEmpty(right)) return left;
  return isEmpty(left) ? right : qualifierOf(left.variables.concat(right.variables), left.fresh || right.fresh);
}

export function unionOf(qualifiers: readonly Qualifier[]): Qualifier {
  if (qualifiers.length <= 4) return qualifiers.reduce(union, EMPTY);
  return qualifierOf(
    qualifiers.flatMap((each) => each.variables),
    qualifiers.some((each) => each.fresh),
  );
}

export function without(qualifier: Qualifier, variable: Variable): Qualifier {
  if (!mentions(qualifier, variable)) return qualifier;
  return { variables: qualifier.variables.filter((other) => other !== variable), fresh: qualifier.fresh };
}

export function withoutFresh(qualifier: Qualifier): Qualifier {
  return qualifier.fresh ? { variables: qualifier.variables, fresh: false } : qualifier;
}

/** `qualifier[replacement/variable]`. */
export function replace(qualifier: Qualifier, variable: Variable, replacement: Qualifier): Qualifier {
  return mentions(qualifier, variable) ? union(without(qualifier, variable), replacement) : qualifier;
}

export function sameSet(left: Qualifier, right: Qualifier): boolean {
  if (left.fresh !== right.fresh || left.variables.length !== right.variables.length) return false;
  const members = new Set(right.variables);
  return left.variables.every((variable) => members.has(variable));
}

/** The variable that is declared last. */
export function latest(variables: readonly Variable[]): Variable | undefined {
  let found = variables[0];
  for (const variable of variables) if (found && variable.order > found.order) found = variable;
  return found;
}

const isImplicit = (variable: Variable): boolean => variable.implicit !== undefined;

/** `qualifier` as the user knows it: a variable that the program does not bind gives way to what it reaches. */
export function withoutImplicit(qualifier: Qualifier, isHidden = isImplicit): Qualifier {
  if (!qualifier.variables.some(isHidden)) return qualifier;
  const pending = new Set(qualifier.variables);
  let { fresh } = qualifier;
  for (const variable of pending) {
    if (!isHidden(variable)) continue;
    fresh ||= variable.qualifier.fresh;
    for (const held of variable.qualifier.variables) pending.add(held);
  }
  return qualifierOf(
    [...pending].filter((variable) => !isHidden(variable)),
    fresh,
  );
}

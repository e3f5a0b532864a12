/** Which nested lambdas make one function at run time. */
import type { Expression, Lambda, Parameter } from "../syntax/tree";
import { isTypeParameter } from "../syntax/walk";

export interface FunctionShape {
  /** The value parameters. There are none if this is a type abstraction that delays its body. */
  readonly parameters: readonly Parameter[];
  readonly takesTypes: boolean;
  readonly body: Expression;
}

/**
 * Nothing happens between directly nested lambdas, so they are one function of several arguments,
 * and a type parameter that a value parameter follows has nothing to delay.
 */
export function functionOf(outermost: Lambda): FunctionShape {
  const nested: Lambda[] = [];
  for (let inner: Expression = outermost; inner.kind === "lambda"; inner = unwrapped(inner.body)) nested.push(inner);
  const last = nested.findLastIndex(({ parameter }) => !isTypeParameter(parameter));
  const all = nested.slice(0, Math.max(last, 0) + 1).map(({ parameter }) => parameter);
  return {
    parameters: all.filter((parameter) => !isTypeParameter(parameter)),
    takesTypes: all.some(isTypeParameter),
    body: (nested[last] ?? outermost).body,
  };
}

/** Brackets and annotations mean nothing at run time. */
export function unwrapped(expression: Expression): Expression {
  if (expression.kind === "group") return unwrapped(expression.inner);
  return expression.kind === "ascription" ? unwrapped(expression.value) : expression;
}

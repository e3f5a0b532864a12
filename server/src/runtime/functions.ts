/** Which nested lambdas make one function at run time. */
import type { Expression, Lambda, Parameter } from "../syntax/tree";
import { isTypeParameter } from "../syntax/walk";
import type { Binding } from "./namespace";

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

/**
 * The body of a type abstraction such as `fun [A] => Some(nil)`, which only builds data. No one can tell when that runs,
 * so it runs at once. The value can then be used where its type arguments are left out and no call follows.
 */
export function onlyBuildsData(
  lambda: Lambda,
  bindingOf: (name: Expression) => Binding | undefined,
): Expression | undefined {
  const constructs = (callee: Expression): boolean => {
    const binding = bindingOf(callee);
    return binding?.kind === "variable" && binding.constructs === true;
  };
  const isPart = (expression: Expression): boolean => {
    const part = unwrapped(expression);
    return part.kind === "literal" || part.kind === "lambda" || bindingOf(part)?.kind === "variable" || isData(part);
  };
  const isData = (data: Expression): boolean => {
    if (data.kind === "cons") return [...data.heads, data.tail].every(isPart);
    if (data.kind === "record") return data.fields.every(({ value }) => isPart(value));
    if (data.kind !== "call") return data.kind === "nil" || constructs(data);
    return constructs(data.callee) && data.arguments.every((each) => each.kind === "type" || isPart(each.value));
  };
  let body: Expression = lambda;
  while (body.kind === "lambda" && isTypeParameter(body.parameter)) body = unwrapped(body.body);
  return isData(body) ? body : undefined;
}

/** Brackets and annotations mean nothing at run time. */
export function unwrapped(expression: Expression): Expression {
  if (expression.kind === "group") return unwrapped(expression.inner);
  return expression.kind === "ascription" ? unwrapped(expression.value) : expression;
}

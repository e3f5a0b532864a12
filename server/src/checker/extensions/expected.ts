/** Decides when an expected type is pushed into an expression, and when the expression is inferred and then subtyped. */
import type { Conditional, Expression, Match, ValueArgument } from "../../syntax/tree";
import { branchBodies, descendantsOf, isTypeParameter, lastExpression } from "../../syntax/walk";
import { declarationsOf } from "../../syntax/declarations";
import { sameQualified } from "../../types/equality";
import { OCCURS, type Type } from "../../types/model";
import { expose, isArrow, occurs } from "../../types/type";
import { isAnnotated, matchesLambda } from "../core/abstraction";
import type { Context } from "../core/context";
import { variableNamedBy } from "../core/variables";
import { isOpenConstant } from "./constructors";

export const BUILT_IN_FORMS: ReadonlyMap<string, number> = new Map([
  ["Pair", 2],
  ["fst", 1],
  ["snd", 1],
]);

/** `Pair`, `fst` or `snd`, if `expression` is such a name and the program has not shadowed it. */
export function builtInForm(context: Context, expression: Expression): string | undefined {
  const name = expression.kind === "name" ? expression.name.text : "";
  return BUILT_IN_FORMS.has(name) && !context.lookUp("value", name) ? name : undefined;
}

export function pairComponents(context: Context, expression: Expression): [Expression, Expression] | undefined {
  if (
    expression.kind !== "call" ||
    expression.arguments.length !== 2 ||
    builtInForm(context, expression.callee) !== "Pair"
  )
    return undefined;
  const [first, second] = expression.arguments;
  return first?.kind === "value" && second?.kind === "value" ? [first.value, second.value] : undefined;
}

export function alternativesOf(choice: Conditional | Match): Expression[] {
  return choice.kind === "if" ? branchBodies(choice) : choice.arms.map(({ body }) => body);
}

/** The parts of a compound expression that need a type exactly when it does. */
function carriers(context: Context, expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "group":
      return [expression.inner];
    case "block": {
      const last = lastExpression(expression);
      return last ? [last] : [];
    }
    case "record":
      return expression.fields.map(({ value }) => value);
    case "cons":
      return expression.heads.slice(0, 1);
    default:
      return pairComponents(context, expression) ?? [];
  }
}

export function needsType(context: Context, expression: Expression, asResult = false): boolean {
  switch (expression.kind) {
    case "nil":
    case "if":
    case "match":
      return true;
    case "prefix":
      return expression.operator === "ref" && (!asResult || needsType(context, expression.operand, true));
    case "lambda":
      return !isAnnotated(expression) || needsType(context, expression.body, true);
    default:
      return carriers(context, expression).some((part) => needsType(context, part, asResult));
  }
}

/** Whether a `ref` gives `expression` its value, or a part of it. Only then can it take a type that is no supertype of its own. */
export function makesReference(context: Context, expression: Expression): boolean {
  if (expression.kind === "prefix") return expression.operator === "ref";
  if (expression.kind === "lambda") return makesReference(context, expression.body);
  const parts =
    expression.kind === "if" || expression.kind === "match"
      ? alternativesOf(expression)
      : carriers(context, expression);
  return parts.some((part) => makesReference(context, part));
}

/**
 * Whether this is a block whose value is a function with a parameter that names a variable of the block. An expected type cannot
 * name that variable, so it may fit only once the variable has left its scope.
 */
export function takesLocal(context: Context, expression: Expression): boolean {
  if (expression.kind !== "block") return false;
  const named: string[] = [];
  const values = [...carriers(context, expression)];
  for (const value of values) {
    if (value.kind !== "lambda") values.push(...carriers(context, value));
    else if (value.parameter.type) {
      for (const node of descendantsOf(value.parameter.type))
        if (node.kind === "qualifier") named.push(...node.names.map(({ text }) => text));
      values.push(value.body);
    }
  }
  return (
    named.length > 0 &&
    expression.statements.flatMap(declarationsOf).some(({ name }) => named.includes(name.text)) &&
    !defiesInference(context, expression)
  );
}

/** Whether inference alone is sure to give up on `expression`. */
export function defiesInference(context: Context, expression: Expression): boolean {
  switch (expression.kind) {
    case "nil":
      return true;
    case "name":
    case "field":
      return isOpenConstant(context, expression);
    case "match":
      return alternativesOf(expression).every((body) => defiesInference(context, body));
    case "if":
      return (
        expression.otherwise !== undefined && branchBodies(expression).every((body) => defiesInference(context, body))
      );
    case "prefix":
      return expression.operator === "ref" && defiesInference(context, expression.operand);
    case "lambda":
      return (
        (!isAnnotated(expression) && !isTypeParameter(expression.parameter)) ||
        defiesInference(context, expression.body)
      );
    default:
      return (
        leavesResultOpen(context, expression) ||
        carriers(context, expression).some((part) => defiesInference(context, part))
      );
  }
}

/** Whether this is a call like `throw(can)("no")`, whose omitted type argument no parameter mentions. */
function leavesResultOpen(context: Context, expression: Expression): boolean {
  if (expression.kind !== "call") return false;
  const values = expression.arguments.filter((argument): argument is ValueArgument => argument.kind === "value");
  const callee = variableNamedBy(context, expression.callee);
  const forall = callee && expose(callee.type);
  if (forall?.kind !== "forall" || values.length < expression.arguments.length) return false;
  for (let rest = forall.parts[1].type; isArrow(rest); rest = rest.parts[1].type) {
    if (occurs(forall.parameter, rest.parts[0].type, OCCURS.asType)) return false;
  }
  return occurs(forall.parameter, forall.parts[1].type, OCCURS.asType);
}

/** Whether `expression` needs a type, and `expected` has the right shape to be pushed into it. */
export function takesExpected(context: Context, expression: Expression, expected: Type): boolean {
  switch (expression.kind) {
    case "group":
    case "block":
      return carriers(context, expression).some((last) => takesExpected(context, last, expected));
    case "if":
      return expression.otherwise !== undefined;
    case "match":
      return true;
    case "nil":
      return expected.kind === "list";
    case "lambda":
      return matchesLambda(expected, expression) && needsType(context, expression);
    case "prefix":
      return expression.operator === "ref" && expected.kind === "ref" && sameQualified(...expected.parts);
    case "cons":
    case "record":
    case "call": {
      const shape = expression.kind === "cons" ? "list" : expression.kind === "record" ? "record" : "pair";
      return (
        expected.kind === shape &&
        !expected.parts.some((part) => occurs(expected.self, part.type)) &&
        needsType(context, expression)
      );
    }
    default:
      return false;
  }
}

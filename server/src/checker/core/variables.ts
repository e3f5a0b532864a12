/** Variables and ascriptions. */
import type { Ascription, Expression, Name } from "../../syntax/tree";
import type { DeclaredName } from "../../syntax/declarations";
import type { Qualified, Reported, Variable } from "../../types/model";
import { EMPTY, reaching } from "../../types/qualifier";
import { failed, qualified, reachesNothing } from "../../types/type";
import { readOutermost } from "./annotations";
import type { Checker } from "./checker";
import { Context } from "./context";
import type { Demand } from "./problem";
import { failedMeaning, isValue, moduleIn, variableOf, type Binding, type Module } from "./scope";

/** ti-var. */
export function inferName(checker: Checker, use: Reference): Qualified {
  const value = typeOfName(checker, use);
  // A variable of plain data reaches nothing, so this observes the variable exactly if it reaches something.
  checker.observe(value.qualifier, use.name, "use");
  return value;
}

/** ti-var, without its observation. */
export function typeOfName(checker: Checker, { name, module }: Reference): Qualified {
  checker.derivation?.applying("ti-var");
  const variable = variableOf(checker.resolve(name, "value", module));
  if (!variable || !isValue(variable))
    return failed(checker.report("unbound-name", name, checker.unbound(name, "value", module)));
  return reachesNothing(variable)
    ? { type: variable.type, qualifier: EMPTY }
    : qualified(variable.type, reaching(variable));
}

/** ti-as. An omitted outer qualifier is inferred. */
export function inferAscription(checker: Checker, { value, type: syntax }: Ascription): Qualified {
  checker.derivation?.applying("ti-as");
  const { type, qualifier } = readOutermost(checker, syntax);
  const demand: Demand = { kind: "annotation", type: syntax };
  if (!qualifier) return qualified(type, checker.checkType(value, type, demand));
  checker.check(value, { type, qualifier }, demand);
  return { type, qualifier };
}

/** Gives each name the meaning that causes no further error. */
export function bindAsFailed(context: Context, names: readonly DeclaredName[], proof: Reported): Binding[] {
  return names.map(({ name, namespace }) => context.bind(namespace, name, failedMeaning(namespace, name, proof)));
}

/** `expression` as a name, which may be a module's: `push`, or `stack.push`. */
export function referenceIn(context: Context, expression: Expression): Reference | undefined {
  if (expression.kind === "name") return { name: expression.name, module: undefined };
  if (expression.kind !== "field" || expression.operand.kind !== "name") return undefined;
  const module = expression.operand.name;
  return moduleIn(context.lookUp("value", module.text)) && { name: expression.name, module };
}

export interface Reference {
  readonly name: Name;
  readonly module: Name | undefined;
}

/** The variable that `expression` names, for a choice between rules. It is no use of the name. */
export function variableNamedBy(context: Context, expression: Expression): Variable | undefined {
  const reference = referenceIn(context, expression);
  if (!reference?.module) return variableOf(reference && context.lookUp("value", reference.name.text));
  const module = moduleIn(context.lookUp("value", reference.module.text)) as Module;
  return variableOf(context.memberOf(module, "value", reference.name.text));
}

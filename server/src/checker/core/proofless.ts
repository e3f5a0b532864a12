/** Functions that prove no separation from anything of their callers'. What they make relies on none, so any arena can take it, whatever its type. */
import type { Definition, Expression } from "../../syntax/tree";
import { arityOf, contains, signatureOf } from "../../syntax/walk";
import type { Qualified, Variable } from "../../types/model";
import { canKeepProof } from "../../types/reliance";
import { isArrow } from "../../types/type";
import type { Context } from "./context";
import type { Application, Premise } from "./problem";
import { saturate } from "./qualifiers";
import type { Binding } from "./scope";
import { variableNamedBy } from "./variables";

/** Notes that a call has made the fresh `value`, unless the callee is known to prove nothing. */
export function noteFreshResult(
  context: Context,
  { call, index, arrow }: Pick<Application, "call" | "index" | "arrow">,
  value: Qualified,
): void {
  const callee = arrow.kind === "function" ? variableNamedBy(context, call.callee) : undefined;
  const given = call.arguments.filter(({ kind }, place) => place <= index && kind === "value").length;
  // Any further argument goes to the function's result, which may be another's.
  if (callee && given <= callee.prooflessArity) return;
  context.premises.push({ kind: "result", span: call, value, maker: callee && { callee, given } });
}

/** Marks the `bindings` of a group of `definitions`, if checking them has added no premise since there were `count`. */
export function markProofless(
  context: Context,
  count: number,
  definitions: readonly Definition[],
  bindings: readonly Binding[],
): void {
  // Only a mark that can matter is set, since a change of it counts as a change of the function's type.
  const makers = definitions.flatMap(({ value }, index) => {
    const variable = bindings[index]?.meaning as Variable;
    return mayMakeProof(value, variable) ? [{ variable, arity: arityOf(value) }] : [];
  });
  if (makers.length === 0) return;
  // What the functions bind for themselves is in no arena of their callers'.
  const isOwn = ({ role, site }: Variable): boolean =>
    role === "binding" && definitions.some(({ name, value }) => site?.home === name.home && contains(value, site));
  const isHarmless = (premise: Premise): boolean => {
    if (premise.kind === "separation") return premise.sides.every((side) => [...saturate(side).keys()].every(isOwn));
    const { value, maker } = premise;
    const isWithinGroup = definitions.some(
      (each) => each.name === maker?.callee.site && maker.given <= arityOf(each.value),
    );
    return isWithinGroup || !canKeepProof(value.type);
  };
  if (context.premises.slice(count).every(isHarmless))
    for (const { variable, arity } of makers) variable.prooflessArity = arity;
}

function mayMakeProof(value: Expression, variable: Variable): boolean {
  if (value.kind !== "lambda") return false;
  const { type, qualifier } = signatureOf(value).lambdas.reduce<Qualified>(
    (outer) => (isArrow(outer.type) ? outer.type.parts[1] : outer),
    variable,
  );
  return qualifier.fresh && canKeepProof(type);
}

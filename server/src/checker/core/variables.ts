/** Variables and ascriptions. */
import type { Ascription, NameUse } from "../../syntax/tree";
import type { Qualified } from "../../types/model";
import { EMPTY, reaching } from "../../types/qualifier";
import { failed, qualified, reachesNothing } from "../../types/type";
import { readOutermost } from "./annotations";
import type { Checker } from "./checker";
import type { Demand } from "./problem";
import { isValue, variableOf } from "./scope";

/** ti-var. */
export function inferName(checker: Checker, use: NameUse): Qualified {
  const value = typeOfName(checker, use);
  // A variable of plain data reaches nothing, so this observes the variable exactly if it reaches something.
  checker.observe(value.qualifier, use.name, "use");
  return value;
}

/** ti-var, without its observation. */
export function typeOfName(checker: Checker, { name }: NameUse): Qualified {
  checker.derivation?.applying("ti-var");
  const variable = variableOf(checker.resolve(name, "value"));
  if (!variable || !isValue(variable))
    return failed(checker.report("unbound-name", name, { kind: "unbound", name, wanted: "value" }));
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

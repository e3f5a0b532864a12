/** Expressions whose parts must have one type: the branches of an `if`, the arms of a `match`, and the elements of a list. */
import type { Expression } from "../../syntax/tree";
import { OCCURS, type Qualified, type Qualifier, type Type } from "../../types/model";
import { EMPTY, union, unionOf } from "../../types/qualifier";
import { occurs, qualified } from "../../types/type";
import type { Checker, Joinable } from "../core/checker";
import { Context } from "../core/context";
import type { Demand } from "../core/problem";
import { subsume } from "../core/subsumption";
import { alternativesOf, defiesInference, needsType, takesExpected } from "./expected";
import { takesElementType } from "./lists";

/** One of several expressions that may give the value. `within` runs its argument in the scope that `body` has. */
export interface Branch {
  readonly body: Expression;
  /** Whether that scope may have names of its own. */
  readonly binds?: boolean;
  within(typeBody: () => Qualified): Qualified;
}

export function plainBranch(body: Expression): Branch {
  return { body, within: (typeBody) => typeBody() };
}

/** One branch is inferred, and the others are checked against it. The qualifier is the union. */
export function inferBranches(checker: Checker, branches: readonly Branch[], hint: Type | undefined): Qualified {
  const model = chooseModel(checker, branches);
  const { type, qualifier } = model.within(() => checker.infer(model.body, hint));
  const others = branches.filter((branch) => branch !== model);
  const demand: Demand = { kind: "sibling", what: "branch", model: model.body };
  return qualified(type, union(qualifier, checkBranches(checker, others, type, demand)));
}

export function checkBranches(
  checker: Checker,
  branches: readonly Branch[],
  expected: Type,
  demand: Demand,
): Qualifier {
  return unionOf(branches.map((branch) => checkBranch(checker, branch, expected, demand)));
}

/**
 * As for a block, an arm that does not need the type is compared once its names have left. Each name is then replaced by
 * what it stands for, which subtyping cannot do where a value is taken in.
 */
function checkBranch(checker: Checker, { body, within, binds }: Branch, expected: Type, demand: Demand): Qualifier {
  const namesInputs = [...expected.free.keys()].some((each) => occurs(each, expected, OCCURS.contravariantly));
  if (!binds || !namesInputs || expected.flawed || takesExpected(checker, body, expected))
    return within(() => qualified(expected, checker.checkType(body, expected, demand))).qualifier;
  const found = within(() => checker.inferFor(body, expected));
  return subsume(checker, body, found, expected, demand);
}

/** The branch whose type the others are checked against: the first, unless it needs a type that another can give. */
export function chooseModel(context: Context, branches: readonly Branch[]): Branch {
  const [first, second] = branches as [Branch, Branch];
  const yields = branches.length === 2 && needsType(context, first.body) && !needsType(context, second.body);
  const model = yields ? second : first;
  if (!defiesInference(context, model.body)) return model;
  return branches.find(({ body }) => !defiesInference(context, body)) ?? model;
}

/** `infer`; or, if the parts do not fit the first, `expression` checked against a proposal as against an ascription. */
export function inferJoined(
  checker: Checker,
  expression: Joinable,
  hint: Type | undefined,
  infer: () => Qualified,
): Qualified {
  return checker.orElse(expression, infer, () => {
    const type = checker.proposer?.commonType(expression, hint);
    // Only a type that is passed into the parts helps.
    const isUsable = type && (expression.kind !== "cons" || takesElementType(type));
    if (!isUsable || !checker.admits(qualified(type, EMPTY))) return infer();
    const demand: Demand =
      expression.kind === "cons"
        ? { kind: "sibling", what: "element", model: expression.heads[0] as Expression }
        : { kind: "sibling", what: "branch", model: alternativesOf(expression)[0] as Expression };
    checker.derivation?.applying("ti-join");
    const { errors } = checker;
    const value = qualified(type, checker.checkType(expression, type, demand));
    if (checker.errors === errors)
      checker.facts?.push({ kind: "proposed", sort: "join", expression, type: value, scope: checker.scope });
    return value;
  });
}

/** The rules that switch between modes, tc-sub and tq-sub, and how they report a failure. */
import type { Expression, Span } from "../../syntax/tree";
import { valuePart, withoutGroups } from "../../syntax/walk";
import type { Qualified, Qualifier, Reported, Type, TypeOf } from "../../types/model";
import { EMPTY, wildcard } from "../../types/qualifier";
import {
  compound,
  expose,
  isArrow,
  listType,
  newVariable,
  NOTHING,
  qualified,
  TOP,
  unknownType,
  UNUSED_SELF,
} from "../../types/type";
import { placeFresh } from "./placement";
import { subqualify } from "./conformance";
import type { Context } from "./context";
import type { Culprit, Demand, SubtypeFailure } from "./problem";
import { isFailure, subtype } from "./subtyping";
import { variableNamedBy } from "./variables";

/** tc-sub, after inference: the qualifier with which `found` has the type `wanted`. */
export function subsume(
  context: Context,
  expression: Expression,
  found: Qualified,
  wanted: Type,
  demand: Demand,
): Qualifier {
  const arity = isArrow(found.type) ? variableNamedBy(context, withoutGroups(expression))?.prooflessArity : 0;
  return conclude(context, expression, found, wanted, demand, subtype(context, found, wanted, arity));
}

export function conclude(
  context: Context,
  expression: Expression,
  found: Qualified,
  wanted: Type,
  demand: Demand,
  outcome: Qualifier | SubtypeFailure,
): Qualifier {
  if (isFailure(outcome)) {
    reportSubtypeFailure(context, valuePart(expression), found, wanted, outcome, demand);
    return EMPTY;
  }
  if (outcome !== found.qualifier) context.observe(outcome, expression, "annotation");
  return outcome;
}

export function reportSubtypeFailure(
  context: Context,
  value: Culprit,
  found: Qualified,
  wanted: Type,
  failure: SubtypeFailure,
  demand: Demand,
): Reported {
  const code = typeof failure.reason === "string" ? "type-mismatch" : "qualifier-mismatch";
  return context.report(code, value, { kind: "subtype", value, found, wanted, failure, demand });
}

/** tq-sub, after the type is checked: `found < expected`, which is then observed. */
export function bound(
  context: Context,
  expression: Expression,
  found: Qualifier,
  expected: Qualified,
  demand: Demand,
): void {
  const placed = placeFresh(context, { type: expected.type, qualifier: found }, expected.qualifier, expression);
  const excess = expected.type.flawed ? undefined : subqualify(context, placed, expected.qualifier);
  const value = valuePart(expression);
  if (excess) context.report("qualifier-mismatch", value, { kind: "excess", value, excess, demand });
  context.observe(expected.qualifier, demand.kind === "annotation" ? demand.type : expression, "annotation");
}

const SHAPES = {
  ref: "a reference",
  pair: "a pair",
  list: "a list",
  function: "a function",
  forall: "a polymorphic value",
} as const;

/** ti-exp: the exposed type of `found`, if it has the shape that `because` needs; otherwise the unknown type. */
export function exposeAs<Kind extends keyof typeof SHAPES>(
  context: Context,
  kind: Kind,
  found: Qualified,
  value: Span,
  because: string,
): TypeOf<Kind | "unknown"> {
  const type = expose(found.type);
  if (type.kind === kind || type.kind === "unknown") return type as TypeOf<Kind | "unknown">;
  if (type.kind === "nothing") return leastOfShape(kind) as TypeOf<Kind>;
  context.derivation?.note("ti-exp", false, found, ` is not ${SHAPES[kind]}`);
  const detail = { kind: "shape", value, found, wanted: SHAPES[kind], because } as const;
  return unknownType(context.report("type-mismatch", value, detail)) as TypeOf<"unknown">;
}

/** What `Nothing` is taken for when it is used: it takes anything in, and gives `Nothing` out. */
export function leastOfShape(kind: keyof typeof SHAPES): Type {
  const nothing = qualified(NOTHING, EMPTY);
  if (kind === "list") return listType(NOTHING);
  if (kind === "pair") return compound({ kind, self: UNUSED_SELF, parts: [nothing, nothing] });
  if (kind === "ref") return compound({ kind, self: UNUSED_SELF, parts: [qualified(TOP, EMPTY), nothing] });
  const self = newVariable("self", undefined);
  const parameter = newVariable(kind === "forall" ? "type" : "parameter", undefined);
  return compound({ kind, self, parameter, parts: [qualified(TOP, wildcard(self)), nothing] });
}

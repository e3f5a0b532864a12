/** One argument of a call: ti-app and ti-tapp, and ti-let for a function that is applied on the spot. */
import type { Call, Expression, Lambda, Span } from "../../syntax/tree";
import { valuePart } from "../../syntax/walk";
import type { Arrow, Qualified, Qualifier, Type } from "../../types/model";
import { EMPTY, FRESH } from "../../types/qualifier";
import { substituteType } from "../../types/substitution";
import { failed, occurs, unknownType } from "../../types/type";
import { abstraction } from "./abstraction";
import { eliminate } from "./avoidance";
import type { Checker } from "./checker";
import { placeFresh } from "./placement";
import { conform } from "./conformance";
import type { Application, Culprit, SubtypeFailure } from "./problem";
import { noteFreshResult } from "./proofless";
import { requireName } from "./references";
import { reportSubtypeFailure, subsume } from "./subsumption";
import { isFailure, subtype } from "./subtyping";

/** The part of `call` that is applied to its argument number `index`. */
export function calledPart(call: Call, index: number): Span {
  const previous = call.arguments[index - 1];
  if (!previous) return call.callee;
  return {
    start: call.start,
    end: previous.list === call.arguments[index]?.list ? previous.value.end : previous.list.end,
  };
}

/** ti-app. `inferred` is the type of the argument, if that is already found. */
export function applyToValue(
  checker: Checker,
  application: Application,
  argument: Expression,
  inferred?: Qualified,
): Qualified {
  const expected = domainOf(checker, application);
  const found = inferred
    ? subsume(checker, argument, inferred, expected, application)
    : checker.checkType(argument, expected, application);
  const qualifier = placeFresh(
    checker,
    { type: expected, qualifier: found },
    application.arrow.parts[0].qualifier,
    argument,
  );
  if (!expected.flawed) conform(checker, application, qualifier, valuePart(argument));
  return resultOf(checker, application, qualifier);
}

/** ti-tapp. */
export function applyToType(
  checker: Checker,
  application: Application,
  argument: Qualified,
  culprit: Culprit,
): Qualified {
  const bound = domainOf(checker, application);
  const { errors } = checker;
  const found = { type: argument.type, qualifier: FRESH };
  const outcome = subtype(checker, found, bound);
  // The type must meet its bound as it is: its qualifier is a separate argument, and cannot grow.
  const failure: SubtypeFailure | undefined = isFailure(outcome)
    ? outcome
    : outcome.variables.length > 0
      ? { path: [], found, wanted: { type: bound, qualifier: EMPTY }, reason: "shape" }
      : undefined;
  if (failure) reportSubtypeFailure(checker, culprit, found, bound, failure, application);
  else if (!argument.type.flawed) conform(checker, application, argument.qualifier, culprit);
  checker.observe(argument.qualifier, culprit, "annotation");
  // The rest of the call would be checked against an argument that is already known to be wrong.
  const error = checker.errorSince(errors);
  return error ? failed(error) : resultOf(checker, application, argument.qualifier, argument.type);
}

/** ti-let: `(fun x => body)(argument)`, the first argument of `call`, where `x` takes the argument's type. */
export function applyOnTheSpot(
  checker: Checker,
  call: Call,
  lambda: Lambda,
  argument: Expression,
  hint: Type | undefined,
): Qualified {
  checker.derivation?.applying("ti-let");
  const bound = checker.infer(argument);
  const callee = abstraction(
    checker,
    lambda,
    () => bound,
    () => checker.infer(lambda.body, hint),
  );
  checker.facts?.push({ kind: "typed", span: lambda, node: lambda, type: callee, scope: checker.scope });
  return resultOf(checker, { call, index: 0, arrow: callee.type as Arrow, reach: callee.qualifier }, bound.qualifier);
}

/** `T[q/f]`, under the premise ◆ ∉ q ∨ f ∉ T. */
function domainOf(checker: Checker, { call, index, arrow, reach }: Application): Type {
  const { type } = arrow.parts[0];
  if (!occurs(arrow.self, type)) return type;
  const unnamed = requireName(checker, reach, index === 0 ? valuePart(call.callee) : calledPart(call, index), "called");
  return unnamed ? unknownType(unnamed) : substituteType(type, [{ variable: arrow.self, qualifier: reach }]);
}

/** `Q ≪ₛ/ₓ ≪q/f`, and then `[s/x, q/f]`. What the result reaches is observed. */
function resultOf(
  checker: Checker,
  { call, index, arrow, reach }: Omit<Application, "kind" | "inferred">,
  argument: Qualifier,
  type?: Type,
): Qualified {
  if (arrow.parts[1].type.plain) return arrow.parts[1];
  const span = calledPart(call, index + 1);
  const substitution = [
    { variable: arrow.parameter, qualifier: argument, type },
    { variable: arrow.self, qualifier: reach },
  ];
  const value = eliminate(checker, arrow.parts[1], substitution, span);
  if (arrow.parts[1].qualifier.fresh) noteFreshResult(checker, { call, index, arrow }, value);
  checker.observe(value.qualifier, span, "result");
  return value;
}

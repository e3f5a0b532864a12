/** Functions and type abstractions: ti-abs, ti-tabs, tc-abs and tc-tabs. */
import type { Lambda } from "../../syntax/tree";
import { isTypeParameter, valuePart } from "../../syntax/walk";
import { OCCURS, type Arrow, type Qualified, type Qualifier, type Type, type Variable } from "../../types/model";
import { EMPTY, reaching } from "../../types/qualifier";
import { renaming, substitute, substituteDomain } from "../../types/substitution";
import { compound, failed, occurs, qualified, UNIT_VALUE, unknownType } from "../../types/type";
import { bindParameter, readDomain, roleOf } from "./annotations";
import { polarize } from "./avoidance";
import type { Checker } from "./checker";
import { placeFresh } from "./placement";
import { subqualify } from "./conformance";
import type { Demand } from "./problem";
import { conclude } from "./subsumption";
import { isFailure, subtype } from "./subtyping";

export function isAnnotated({ parameter }: Lambda): boolean {
  return parameter.sort === "unit" || parameter.type !== undefined;
}

export function matchesLambda(type: Type, { parameter }: Lambda): type is Arrow {
  return type.kind === (isTypeParameter(parameter) ? "forall" : "function");
}

/**
 * What the rules share. The self-reference enters the context with a hole, and the function reaches what its
 * parameter may reach, what the hole takes, and what its body observes.
 */
export function abstraction(
  checker: Checker,
  lambda: Lambda,
  domainOf: (self: Variable) => Qualified,
  resultOf: (self: Variable, parameter: Variable) => Qualified,
): Qualified {
  const mark = checker.mark();
  const self = checker.introduce("self", lambda.self);
  if (lambda.self) checker.bind("value", lambda.self, self);
  const domain = domainOf(self);
  const parameter = checker.introduce(roleOf(lambda.parameter), lambda.parameter.name, domain);
  bindParameter(checker, lambda.parameter, parameter);
  let result = UNIT_VALUE;
  const captures = checker.capturesOf(self, () => {
    result = resultOf(self, parameter);
    checker.observe(domain.qualifier, lambda.parameter, "annotation");
  });
  checker.leave(mark);
  // U[f/⁺f]: a self-reference may not stay where the function's result takes something in.
  if (occurs(self, result.type, OCCURS.contravariantly))
    result = qualified(polarize(result.type, self, reaching(self)), result.qualifier);
  const kind = isTypeParameter(lambda.parameter) ? "forall" : "function";
  return qualified(compound({ kind, self, parameter, parts: [domain, result] }), captures);
}

export function openResult(arrow: Arrow, self: Variable, parameter: Variable): Qualified {
  return substitute(arrow.parts[1], [renaming(arrow.self, self), renaming(arrow.parameter, parameter)]);
}

/** ti-abs and ti-tabs. */
export function inferLambda(checker: Checker, lambda: Lambda, hint: Type | undefined): Qualified {
  checker.derivation?.applying(isTypeParameter(lambda.parameter) ? "ti-tabs" : "ti-abs");
  const hinted = hint && matchesLambda(hint, lambda) ? hint : undefined;
  let excuse = hint?.kind === "unknown" ? hint.proof : undefined;
  const domainOf = (self: Variable): Qualified => {
    const { name } = lambda.parameter;
    if (isAnnotated(lambda) || isTypeParameter(lambda.parameter) || !name)
      return readDomain(checker, lambda.parameter, self);
    excuse ??= checker.report("needs-annotation", name, { kind: "parameter", lambda, name, expected: hint });
    return failed(excuse);
  };
  return abstraction(checker, lambda, domainOf, (self, parameter) =>
    checker.inferPart(lambda.body, excuse ? unknownType(excuse) : hinted && openResult(hinted, self, parameter).type),
  );
}

/** tc-abs and tc-tabs. An annotated parameter keeps its written type, and the function is then subtyped. */
export function checkLambda(checker: Checker, lambda: Lambda, expected: Arrow, demand: Demand): Qualifier {
  checker.derivation?.applying(expected.kind === "forall" ? "tc-tabs" : "tc-abs");
  const annotated = isAnnotated(lambda);
  const domainOf = (self: Variable): Qualified =>
    annotated
      ? readDomain(checker, lambda.parameter, self)
      : substituteDomain(expected, [renaming(expected.self, self)]);

  const reported = checker.problems.length;
  let blameBody: (() => void) | undefined;
  const found = abstraction(checker, lambda, domainOf, (self, parameter) => {
    const result = openResult(expected, self, parameter);
    const forResult: Demand = { kind: "result", self, of: demand };
    if (!annotated) {
      checker.check(lambda.body, result, forResult);
      return result;
    }
    // A written parameter may be wider than the expected one. The body may then fit only once subtyping narrows it.
    const reach = checker.checkType(lambda.body, result.type, forResult);
    const qualifier = placeFresh(checker, { type: result.type, qualifier: reach }, result.qualifier, lambda.body);
    const excess = result.type.flawed ? undefined : subqualify(checker, qualifier, result.qualifier);
    if (!excess) {
      checker.observe(result.qualifier, lambda.body, "annotation");
      return result;
    }
    const value = valuePart(lambda.body);
    const { scope } = checker;
    blameBody = () =>
      checker.report("qualifier-mismatch", value, { kind: "excess", value, excess, demand: forResult }, scope);
    return qualified(result.type, qualifier);
  });
  // A wrong result is usually captured as well, and is still one mistake.
  if (checker.failureOf(demand, reported)) return EMPTY;
  if (!annotated) return found.qualifier;

  const outcome = subtype(checker, found, expected);
  if (!blameBody || !isFailure(outcome) || outcome.path[0] !== "result")
    return conclude(checker, lambda, found, expected, demand, outcome);
  blameBody();
  return EMPTY;
}

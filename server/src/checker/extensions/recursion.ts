/** A `def` that calls itself. Its name is an ordinary variable, whose qualifier is found by iteration. */
import type { Definition, Expression, Lambda, TypeSyntax } from "../../syntax/tree";
import { isTypeParameter, signatureOf } from "../../syntax/walk";
import type { Qualified, Qualifier, Type } from "../../types/model";
import { EMPTY, union, without } from "../../types/qualifier";
import { qualified, UNKNOWN, UNKNOWN_VALUE } from "../../types/type";
import { readOutermost } from "../core/annotations";
import type { Checker } from "../core/context";
import { isAnnotated } from "./expected";
import type { Demand } from "../core/problem";

export function inferRecursive(checker: Checker, definition: Definition, outermost: Lambda): Qualified {
  const { lambdas, result, body } = signatureOf(outermost);
  const unannotated = lambdas.find((lambda) => !isAnnotated(lambda) && !isTypeParameter(lambda.parameter))?.parameter
    .name;
  if (unannotated || !result) {
    if (unannotated)
      checker.report("needs-annotation", unannotated, {
        kind: "parameter",
        lambda: outermost,
        name: unannotated,
        expected: undefined,
      });
    else checker.report("needs-annotation", definition.name, { kind: "recursion", definition });
    const mark = checker.mark();
    checker.bind("value", definition.name, checker.introduce("binding", definition.name, UNKNOWN_VALUE));
    checker.infer({ ...outermost, self: undefined }, UNKNOWN);
    checker.leave(mark);
    return UNKNOWN_VALUE;
  }

  const written = lambdas.reduceRight<TypeSyntax>(
    (inner, { self, parameter, curried, start }) => ({
      kind: "arrowType",
      self,
      parameter,
      result: inner,
      curried,
      start,
      end: inner.end,
    }),
    result.type,
  );
  const { type } = readOutermost(checker, written);
  // The signature is read once, above; the function is then checked against it as if it had no annotations.
  const bare = lambdas.reduceRight<Expression>(
    (inner, lambda) => ({
      ...lambda,
      self: undefined,
      parameter: { ...lambda.parameter, type: undefined },
      body: inner,
    }),
    body,
  );
  const demand: Demand = { kind: "annotation", type: result.type };
  const round = (assumed: Qualifier): Qualifier => checkAssuming(checker, definition, bare, type, assumed, demand);

  // A guess makes do with one round. Otherwise nested definitions would double the work at each level.
  if (checker.guessing) return qualified(type, round(EMPTY));
  for (let assumed = checker.trial(() => round(EMPTY)); ;) {
    const snapshot = checker.snapshot();
    checker.derivation?.begin("def-rec");
    const reached = round(assumed);
    const stable = reached.variables.length === assumed.variables.length;
    checker.derivation?.end(true, `assuming that ${definition.name.text} reaches `, assumed, ", it reaches ", reached);
    if (stable) return qualified(type, reached);
    checker.rewind(snapshot);
    assumed = reached;
  }
}

function checkAssuming(
  checker: Checker,
  definition: Definition,
  lambda: Expression,
  type: Type,
  assumed: Qualifier,
  demand: Demand,
): Qualifier {
  const mark = checker.mark();
  const itself = checker.introduce("binding", definition.name, qualified(type, assumed));
  checker.bind("value", definition.name, itself);
  const reached = checker.checkType(lambda, type, demand);
  checker.leave(mark);
  checker.forget(itself);
  return union(assumed, without(reached, itself));
}

/** A `def` that calls itself. Its name is an ordinary variable, whose qualifier is found by iteration. */
import type { Definition, Expression, Lambda, TypeSyntax } from "../../syntax/tree";
import { isTypeParameter, signatureOf } from "../../syntax/walk";
import type { Qualified, Qualifier, Type, Variable } from "../../types/model";
import { qualifierOf, union, without } from "../../types/qualifier";
import { failed, qualified, reachesNothing, unknownType } from "../../types/type";
import { isAnnotated } from "../core/abstraction";
import { readOutermost } from "../core/annotations";
import type { Checker } from "../core/checker";
import type { Demand } from "../core/problem";

export function inferRecursive(checker: Checker, definition: Definition, outermost: Lambda): Qualified {
  const { lambdas, result, body } = signatureOf(outermost);
  const unannotated = lambdas.find((lambda) => !isAnnotated(lambda) && !isTypeParameter(lambda.parameter))?.parameter
    .name;
  if (unannotated || !result) {
    const proof = unannotated
      ? checker.report("needs-annotation", unannotated, {
          kind: "parameter",
          lambda: outermost,
          name: unannotated,
          expected: undefined,
        })
      : checker.report("needs-annotation", definition.name, { kind: "recursion", definition });
    const mark = checker.mark();
    checker.bind("value", definition.name, checker.introduce("binding", definition.name, failed(proof)));
    checker.infer({ ...outermost, self: undefined }, unknownType(proof));
    checker.leave(mark);
    return failed(proof);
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

  for (let assumed = recall(checker, definition); ;) {
    const snapshot = checker.snapshot();
    checker.derivation?.begin("def-rec");
    const reached = round(assumed);
    const stable = reached.variables.length === assumed.variables.length;
    checker.derivation?.end(true, `assuming that ${definition.name.text} reaches `, assumed, ", it reaches ", reached);
    if (stable) return qualified(type, reached);
    checker.rewind(snapshot);
    remember(checker, definition, reached);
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

/** A variable, and its place in the context, where its namesake stands when the code around it is checked again. */
type Capture = readonly [variable: Variable, position: number];

/**
 * Each round of a definition checks the definitions inside it again. These go on from the qualifier that they had got to,
 * or the rounds would multiply at each level. Any start is sound, since the last round confirms what it assumes.
 */
const progress = new WeakMap<Checker, Map<Definition, readonly Capture[]>>();

function remember(checker: Checker, definition: Definition, { variables }: Qualifier): void {
  const captures = variables.map((variable): Capture => [variable, checker.variables.lastIndexOf(variable)]);
  progress.set(checker, (progress.get(checker) ?? new Map()).set(definition, captures));
}

function recall(checker: Checker, definition: Definition): Qualifier {
  const captures = progress.get(checker)?.get(definition) ?? [];
  return qualifierOf(
    captures.flatMap(([variable, position]) => {
      const now = variable.inContext ? variable : checker.variables[position];
      return now && now.site === variable.site && now.role === variable.role && !reachesNothing(now) ? [now] : [];
    }),
  );
}

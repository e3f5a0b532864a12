/** `fold`. The accumulator keeps the type and the qualifier of its start, so the step can run any number of times. */
import type { Fold } from "../../syntax/tree";
import { valuePart } from "../../syntax/walk";
import type { Qualified, Type } from "../../types/model";
import { failed } from "../../types/type";
import type { Checker } from "../core/checker";
import { Context } from "../core/context";
import type { Demand } from "../core/problem";
import { requireName } from "../core/references";
import { exposeAs } from "../core/subsumption";
import { Enclosure, siteAt } from "./enclosure";
import { defiesInference } from "./expected";
import { elementOf } from "./lists";

export function inferFold(checker: Checker, fold: Fold, hint: Type | undefined): Qualified {
  checker.derivation?.applying("ti-fold");
  const enclosure = new Enclosure(checker, fold);
  const element = foldedElement(checker, fold, enclosure);
  const demand: Demand = { kind: "fold", fold };
  const steps = (accumulator: Qualified): Qualified => {
    inStep(checker, fold, element, accumulator, () => checker.check(fold.body, accumulator, demand));
    return accumulator;
  };

  const asWritten = (): Qualified => {
    const start = checker.infer(fold.initial, hint?.kind === "unknown" ? hint : undefined);
    const unnamed = requireName(checker, start.qualifier, valuePart(fold.initial), "initial");
    return steps(unnamed ? failed(unnamed) : start);
  };
  const asProposed = (): Qualified => {
    const start = checker.proposer?.accumulator(fold, element, hint, enclosure.newArena);
    enclosure.enter();
    if (!start || start.qualifier.fresh || !checker.admits(start)) return asWritten();
    checker.check(fold.initial, start, demand);
    checker.facts?.push({
      kind: "proposed",
      sort: "start",
      expression: fold.initial,
      type: start,
      scope: checker.scope,
    });
    return steps(start);
  };
  const value = defiesInference(checker, fold.initial) ? asProposed() : checker.orElse(fold, asWritten, asProposed);
  return enclosure.close(element.type.kind === "unknown" && !value.type.plain ? element : value);
}

/** Checks the list, and gives the type of its elements. A fresh list is bound first, if that may be left out. */
export function foldedElement(checker: Checker, fold: Fold, enclosure: Enclosure): Qualified {
  const found = checker.infer(fold.list);
  const list = exposeAs(checker, "list", found, valuePart(fold.list), "`fold` goes over a list");
  if (list.kind === "unknown") return failed(list.proof);
  const { qualifier } = checker.proposer ? enclosure.name(found, siteAt(fold.list, fold.element)) : found;
  const unnamed = requireName(checker, qualifier, valuePart(fold.list), "folded");
  return unnamed ? failed(unnamed) : elementOf(list, qualifier);
}

export function inStep<T>(
  context: Context,
  fold: Fold,
  element: Qualified,
  accumulator: Qualified,
  typeStep: () => T,
): T {
  const mark = context.mark();
  context.bind("value", fold.element, context.introduce("parameter", fold.element, element));
  context.bind("value", fold.accumulator, context.introduce("parameter", fold.accumulator, accumulator));
  const outcome = typeStep();
  context.leave(mark);
  return outcome;
}

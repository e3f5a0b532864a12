/** Pairs and lists, which the paper describes in words (sec:vsprior). */
import type { Cons, Expression, Fold, Span } from "../../syntax/tree";
import { valuePart } from "../../syntax/walk";
import { sameType } from "../../types/equality";
import type { Qualified, Qualifier, Type, TypeOf } from "../../types/model";
import { reaching, union, unionOf, withoutFresh } from "../../types/qualifier";
import { substituteType } from "../../types/substitution";
import { compound, failed, listType, newVariable, qualified } from "../../types/type";
import type { Checker } from "../core/checker";
import type { Demand } from "../core/problem";
import { extract, partHint, requireName } from "../core/references";
import { conclude, exposeAs, subsume } from "../core/subsumption";
import { isFailure, trySubtype } from "../core/subtyping";
import { needsType } from "./expected";

type Components = readonly [Expression, Expression];

/** Each component keeps its qualifier, with the pair's self-reference for ◆. */
function pairOf(first: Qualified, second: Qualified): Qualified {
  const self = newVariable("self", undefined);
  const inside = ({ type, qualifier }: Qualified): Qualified =>
    qualified(type, qualifier.fresh ? union(reaching(self), withoutFresh(qualifier)) : qualifier);
  return qualified(
    compound({ kind: "pair", self, parts: [inside(first), inside(second)] }),
    union(first.qualifier, second.qualifier),
  );
}

export function inferPair(checker: Checker, [first, second]: Components, hint: Type | undefined): Qualified {
  checker.derivation?.applying("ti-pair");
  return pairOf(checker.infer(first, partHint(hint, "pair", 0)), checker.infer(second, partHint(hint, "pair", 1)));
}

export function checkPair(
  checker: Checker,
  pair: Expression,
  components: Components,
  expected: TypeOf<"pair">,
  demand: Demand,
): Qualifier {
  checker.derivation?.applying("tc-pair");
  const component = (index: 0 | 1): Qualified => {
    const { type } = expected.parts[index];
    return qualified(type, checker.checkType(components[index], type, demand));
  };
  return subsume(checker, pair, pairOf(component(0), component(1)), expected, demand);
}

/** `fst` and `snd` read a pair as `!` reads a reference. */
export function inferProjection(checker: Checker, form: string, operand: Expression, whole: Span): Qualified {
  checker.derivation?.applying(`ti-${form}`);
  const found = checker.infer(operand);
  const pair = exposeAs(checker, "pair", found, valuePart(operand), `\`${form}\` takes a pair`);
  if (pair.kind === "unknown") return failed(pair.proof);
  return extract(checker, pair, found.qualifier, pair.parts[form === "fst" ? 0 : 1], whole);
}

export function inferNil(checker: Checker, nil: Expression, hint: Type | undefined): Qualified {
  checker.derivation?.applying("nil");
  if (hint?.kind === "unknown") return failed(hint.proof);
  return failed(checker.report("needs-annotation", nil, { kind: "nil", value: nil, expected: hint }));
}

/** A stretch of a list whose elements all have one type, which its first element sets. */
interface Run {
  readonly first: Expression;
  readonly element: Type;
  readonly qualifiers: Qualifier[];
}

/**
 * `h :: t` infers `h` and checks `t` against a list of its type, so each later element must fit the one before.
 * The loop does what that rule does when it is applied again and again, with no recursion.
 */
export function typeCons(checker: Checker, cons: Cons, hint: Type | undefined, pushed?: Demand): Qualified {
  checker.derivation?.applying(pushed ? "tc-cons" : "ti-cons");
  const runs: Run[] = [];
  const hinted = partHint(hint, "list", 0);
  if (pushed && hinted) runs.push({ first: cons, element: hinted, qualifiers: [] });
  const demandOf = (run: Run): Demand =>
    pushed && run.first === cons ? pushed : { kind: "sibling", what: "element", model: run.first };

  for (const head of cons.heads) {
    const run = runs.at(-1);
    if (run && needsType(checker, head)) {
      run.qualifiers.push(checker.checkType(head, run.element, demandOf(run)));
      continue;
    }
    const { type, qualifier } = checker.infer(head, run?.element ?? hinted);
    if (run && (sameType(type, run.element) || !fitsInShape(checker, head, { type, qualifier }, run, demandOf(run))))
      run.qualifiers.push(qualifier);
    else runs.push({ first: head, element: type, qualifiers: [qualifier] });
  }

  let run = runs.pop() as Run;
  let rest = checker.checkType(cons.tail, listType(run.element), demandOf(run));
  for (;;) {
    const list = qualified(listType(run.element), unionOf([...run.qualifiers, rest]));
    const outer = runs.pop();
    if (!outer) return list;
    rest = subsume(checker, run.first, list, listType(outer.element), demandOf(outer));
    run = outer;
  }
}

/** Reports an element of the wrong shape at once, so that the elements after it are not held to its type. */
function fitsInShape(checker: Checker, head: Expression, found: Qualified, run: Run, demand: Demand): boolean {
  const outcome = trySubtype(checker, found, run.element);
  if (!isFailure(outcome) || typeof outcome.reason !== "string") return true;
  conclude(checker, head, found, run.element, demand, outcome);
  return false;
}

/** The accumulator keeps the type and the qualifier of its start, so the body can run any number of times. */
export function inferFold(checker: Checker, fold: Fold, hint: Type | undefined): Qualified {
  checker.derivation?.applying("ti-fold");
  const found = checker.infer(fold.list);
  const list = exposeAs(checker, "list", found, valuePart(fold.list), "`fold` goes over a list");
  const reach = found.qualifier;
  const unnamed = list.kind === "unknown" ? list.proof : requireName(checker, reach, valuePart(fold.list), "folded");
  const element = unnamed ? failed(unnamed) : elementOf(list as TypeOf<"list">, reach);
  const initial = checker.infer(fold.initial, hint?.kind === "unknown" ? hint : undefined);
  const fresh = requireName(checker, initial.qualifier, valuePart(fold.initial), "initial");
  const accumulator = fresh ? failed(fresh) : initial;

  const mark = checker.mark();
  checker.bind("value", fold.element, checker.introduce("parameter", fold.element, element));
  checker.bind("value", fold.accumulator, checker.introduce("parameter", fold.accumulator, accumulator));
  checker.check(fold.body, accumulator, { kind: "fold", fold });
  checker.leave(mark);
  return accumulator;
}

function elementOf(list: TypeOf<"list">, reach: Qualifier): Qualified {
  return qualified(substituteType(list.parts[0].type, [{ variable: list.self, qualifier: reach }]), reach);
}

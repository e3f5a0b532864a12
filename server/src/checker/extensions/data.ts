/** Pairs and lists, which the paper describes in words (sec:vsprior). */
import type { Cons, Expression, Fold, Span } from "../../syntax/tree";
import { valuePart } from "../../syntax/walk";
import { sameType } from "../../types/equality";
import type { Qualified, Qualifier, Type, TypeOf } from "../../types/model";
import { EMPTY, reaching, union, unionOf, withoutFresh } from "../../types/qualifier";
import { substituteType } from "../../types/substitution";
import { compound, listType, newVariable, qualified, UNKNOWN, UNKNOWN_VALUE } from "../../types/type";
import type { Checker } from "../core/context";
import { needsType } from "./expected";
import type { Demand } from "../core/problem";
import { extract, requireName } from "../core/references";
import { conclude, exposeAs, subsume } from "../core/subsumption";
import { isFailure, subtype } from "../core/subtyping";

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

function partHint(hint: Type | undefined, kind: "pair" | "list", index: number): Type | undefined {
  return hint?.kind === kind ? hint.parts[index]?.type : hint === UNKNOWN ? hint : undefined;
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
  return pair ? extract(checker, pair, found.qualifier, pair.parts[form === "fst" ? 0 : 1], whole) : UNKNOWN_VALUE;
}

export function inferNil(checker: Checker, nil: Expression, hint: Type | undefined): Qualified {
  checker.derivation?.applying("nil");
  if (checker.guessing && hint?.kind === "list") return qualified(hint, EMPTY);
  if (hint !== UNKNOWN) checker.report("needs-annotation", nil, { kind: "nil", value: nil, expected: hint });
  return UNKNOWN_VALUE;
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
    pushed && run === runs[0] ? pushed : { kind: "sibling", what: "element", model: run.first };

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

  const last = runs.at(-1) as Run;
  let rest = checker.checkType(cons.tail, listType(last.element), demandOf(last));
  for (let run = runs.pop(); run; run = runs.pop()) {
    const list = qualified(listType(run.element), unionOf([...run.qualifiers, rest]));
    const outer = runs.at(-1);
    if (!outer) return list;
    rest = subsume(checker, run.first, list, listType(outer.element), demandOf(outer));
  }
  return UNKNOWN_VALUE;
}

/** Reports an element of the wrong shape at once, so that the elements after it are not held to its type. */
function fitsInShape(checker: Checker, head: Expression, found: Qualified, run: Run, demand: Demand): boolean {
  const outcome = checker.trial(() => subtype(checker, found, run.element));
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
  const element =
    list && requireName(checker, reach, valuePart(fold.list), "folded")
      ? qualified(substituteType(list.parts[0].type, [{ variable: list.self, qualifier: reach }]), reach)
      : UNKNOWN_VALUE;
  const initial = checker.infer(fold.initial, hint === UNKNOWN ? hint : undefined);
  const accumulator = requireName(checker, initial.qualifier, valuePart(fold.initial), "initial")
    ? initial
    : UNKNOWN_VALUE;

  const mark = checker.mark();
  checker.bind("value", fold.element, checker.introduce("parameter", fold.element, element));
  checker.bind("value", fold.accumulator, checker.introduce("parameter", fold.accumulator, accumulator));
  checker.check(fold.body, accumulator, { kind: "fold", fold });
  checker.leave(mark);
  return accumulator;
}

/** Lists, which the paper describes in words (sec:vsprior). An element reaches what its list reaches. */
import type { Cons, Expression } from "../../syntax/tree";
import { sameType } from "../../types/equality";
import type { Qualified, Qualifier, Type, TypeOf } from "../../types/model";
import { unionOf } from "../../types/qualifier";
import { substituteType } from "../../types/substitution";
import { failed, listType, occurs, qualified } from "../../types/type";
import type { Checker } from "../core/checker";
import type { Demand } from "../core/problem";
import { partHint } from "../core/references";
import { conclude, subsume } from "../core/subsumption";
import { isFailure, trySubtype } from "../core/subtyping";
import { needsType } from "./expected";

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
    const { type, qualifier } = run ? checker.infer(head, run.element) : checker.inferPart(head, hinted);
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

/** Whether `type` is a list whose elements can be checked one by one: their type does not mention the list. */
export function takesElementType(type: Type): type is TypeOf<"list"> {
  return type.kind === "list" && !occurs(type.self, type.parts[0].type);
}

/** Each element against the expected type, whatever the one before it is. */
export function checkElements(checker: Checker, cons: Cons, expected: TypeOf<"list">, demand: Demand): Qualifier {
  checker.derivation?.applying("tc-cons");
  const heads = cons.heads.map((head) => checker.checkType(head, expected.parts[0].type, demand));
  return unionOf([...heads, checker.checkType(cons.tail, expected, demand)]);
}

/** An element of a list that reaches `reach`, which is not fresh. */
export function elementOf(list: TypeOf<"list">, reach: Qualifier): Qualified {
  return qualified(substituteType(list.parts[0].type, [{ variable: list.self, qualifier: reach }]), reach);
}

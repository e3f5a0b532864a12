/** Pairs, which the paper describes in words (sec:vsprior). */
import type { Expression, Span } from "../../syntax/tree";
import { valuePart } from "../../syntax/walk";
import type { Qualified, Qualifier, Type, TypeOf } from "../../types/model";
import { reaching, union, withoutFresh } from "../../types/qualifier";
import { compound, failed, newVariable, qualified } from "../../types/type";
import type { Checker } from "../core/checker";
import type { Demand } from "../core/problem";
import { extract, partHint } from "../core/references";
import { exposeAs, subsume } from "../core/subsumption";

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

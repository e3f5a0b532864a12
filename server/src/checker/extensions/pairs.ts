/** Pairs, which the paper describes in words (sec:vsprior). */
import type { Expression, Span } from "../../syntax/tree";
import { valuePart } from "../../syntax/walk";
import type { Qualified, Qualifier, Type, TypeOf, Variable } from "../../types/model";
import { reaching, union, unionOf, withoutFresh } from "../../types/qualifier";
import { compound, failed, newVariable, qualified } from "../../types/type";
import type { Checker } from "../core/checker";
import type { Demand } from "../core/problem";
import { extract, partHint } from "../core/references";
import { exposeAs, subsume } from "../core/subsumption";

type Components = readonly [Expression, Expression];

/** Each component keeps its qualifier, with the whole's self-reference for ◆. The whole reaches them all. */
export function assemble(
  components: readonly Qualified[],
  make: (self: Variable, parts: Qualified[]) => Type,
): Qualified {
  const self = newVariable("self", undefined);
  const parts = components.map(({ type, qualifier }) =>
    qualified(type, qualifier.fresh ? union(reaching(self), withoutFresh(qualifier)) : qualifier),
  );
  return qualified(make(self, parts), unionOf(components.map(({ qualifier }) => qualifier)));
}

function pairOf(first: Qualified, second: Qualified): Qualified {
  return assemble([first, second], (self, parts) =>
    compound({ kind: "pair", self, parts: parts as [Qualified, Qualified] }),
  );
}

export function inferPair(checker: Checker, [first, second]: Components, hint: Type | undefined): Qualified {
  checker.derivation?.applying("ti-pair");
  return pairOf(
    checker.inferPart(first, partHint(hint, "pair", 0)),
    checker.inferPart(second, partHint(hint, "pair", 1)),
  );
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

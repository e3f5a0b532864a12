/** Chooses the fixes to try for each kind of problem. */
import { useArena } from "./arenas";
import { addArms, mendUnreachable } from "./arms";
import { bindValue } from "./bind-value";
import type { Candidates, Situation } from "./candidate";
import { correctArity, correctField, dropBrackets, readSubject, reshape, testByMatching } from "./data-slips";
import { mendFreshContents } from "./fresh-contents";
import { annotateNil, annotateOpenLet, annotateParameters, annotateResult } from "./missing-annotations";
import { resolveSharing } from "./sharing";
import { callInWrapper, correctName, readReference } from "./slips";
import { writeTypeArguments } from "./type-arguments";
import { widen } from "./widen";

/** The least permissive first. */
export function candidatesFor(situation: Situation): Candidates[] {
  const { detail } = situation.problem;
  switch (detail.kind) {
    case "parameter":
      return annotateParameters(situation, detail);
    case "nil":
      return [...testByMatching(situation, detail.value), ...annotateNil(situation, detail)];
    case "recursion":
      return annotateResult(situation, detail.definition);
    case "typeArguments":
      return writeTypeArguments(situation, detail);
    case "unnamed":
      return bindValue(situation, detail.value);
    case "overlap":
      return resolveSharing(situation, detail);
    case "unbound":
      return correctName(situation, detail);
    case "shape":
      return [
        ...readReference(situation, detail.value, detail.found),
        ...testByMatching(situation, detail.value),
        ...dropBrackets(situation, detail.value),
      ];
    case "subtype": {
      const { reason } = detail.failure;
      if (typeof reason === "string")
        return [
          ...readReference(situation, detail.value, detail.found),
          ...reshape(situation, detail),
          ...annotateOpenLet(situation, detail),
        ];
      return [
        ...callInWrapper(situation, detail),
        ...widen(situation, reason, detail.demand, detail.found.qualifier),
        ...mendFreshContents(situation, detail),
      ];
    }
    case "excess":
      return [...widen(situation, detail.excess, detail.demand), ...useArena(situation, detail.excess, detail.demand)];
    case "noField":
      return correctField(situation, detail);
    case "pattern":
      return readSubject(situation, detail);
    case "arity":
      return correctArity(situation, detail);
    case "missingCases":
      return addArms(situation, detail);
    case "unreachable":
      return mendUnreachable(situation, detail);
    case "unplaceable":
    case "message":
      return [];
  }
}

/** For an error that another fix brings to light: only what gives a fresh value a name or a place, or a function its result type. */
export function sequelsFor(situation: Situation): Candidates {
  const { detail } = situation.problem;
  if (detail.kind === "excess") return useArena(situation, detail.excess, detail.demand).flat();
  if (detail.kind === "recursion")
    return annotateResult(situation, detail.definition)
      .flat()
      .map(({ edits }) => ({ title: "Add result types", edits }));
  return detail.kind === "unnamed" ? bindValue(situation, detail.value).flat() : [];
}

/** Chooses the fixes to try for each kind of problem. */
import { useArena } from "./arenas";
import { bindValue } from "./bind-value";
import type { Candidates, Situation } from "./candidate";
import { annotateNil, annotateParameters, annotateResult } from "./missing-annotations";
import { resolveSharing } from "./sharing";
import { correctName, readReference } from "./slips";
import { writeTypeArguments } from "./type-arguments";
import { widen } from "./widen";

/** The least permissive first. */
export function candidatesFor(situation: Situation): Candidates[] {
  const { detail } = situation.problem;
  switch (detail.kind) {
    case "parameter":
      return annotateParameters(situation, detail);
    case "nil":
      return annotateNil(situation, detail);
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
      return readReference(situation, detail.value, detail.found);
    case "subtype": {
      const { reason } = detail.failure;
      if (typeof reason === "string") return readReference(situation, detail.value, detail.found);
      return widen(situation, reason, detail.demand, detail.found.qualifier);
    }
    case "excess":
      return [...widen(situation, detail.excess, detail.demand), ...useArena(situation, detail.excess, detail.demand)];
    case "noField":
    case "pattern":
    case "missingCases":
    case "message":
      return [];
  }
}

/** For an error that another fix brings to light: only what gives a fresh value a name or a place. */
export function sequelsFor(situation: Situation): Candidates {
  const { detail } = situation.problem;
  if (detail.kind === "excess") return useArena(situation, detail.excess, detail.demand).flat();
  return detail.kind === "unnamed" ? bindValue(situation, detail.value).flat() : [];
}

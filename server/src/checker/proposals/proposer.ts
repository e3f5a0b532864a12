/** What the rules hear of the guesses. Each is made in a context of its own, which is then thrown away. */
import type { Qualified, Type } from "../../types/model";
import { asPart, isCompound, isContravariant, NOTHING, qualified, rebuild } from "../../types/type";
import type { Checker, Proposer } from "../core/checker";
import { guessAccumulator } from "./accumulator";
import { guessJoined } from "./common-type";
import { Guesser } from "./guesser";

export function proposerFor(checker: Checker): Proposer {
  const guess = <T>(ask: (guesser: Guesser) => T): T => {
    const guesser = new Guesser(checker);
    const answer = ask(guesser);
    guesser.undoFillings(0);
    return answer;
  };
  return {
    typeArguments: (...request) =>
      guess((guesser) =>
        guesser.typeArguments(...request).map(({ parameter, type, qualifier, source, isTakenIn, isPartlyKnown }) => {
          const known = isTakenIn && type.flawed ? undefined : completed(type);
          const sourceLacksAnnotation = !known && isPartlyKnown && !guesser.hasMetMistake;
          return { parameter, type: known, qualifier, source, sourceLacksAnnotation };
        }),
      ),
    commonType(expression, hint) {
      const { value, isWidened } = guess((guesser) => guessJoined(guesser, expression, hint));
      return isWidened ? completed(value.type) : undefined;
    },
    accumulator(...request) {
      const { value, isWidened } = guess((guesser) => guessAccumulator(guesser, ...request));
      const type = isWidened && value.type.kind !== "unknown" ? completed(value.type) : undefined;
      return type && qualified(type, value.qualifier);
    },
  };
}

/** `type` with `Nothing` for what is not known, provided that only comes out of it: no value of it was ever seen. */
function completed(type: Type): Type | undefined {
  if (!type.flawed) return type;
  if (!isCompound(type)) return NOTHING;
  const parts: Qualified[] = [];
  for (const [index, part] of type.parts.entries()) {
    const known = isContravariant(type, index) && part.type.flawed ? undefined : completed(part.type);
    if (!known) return undefined;
    parts.push(known === part.type ? part : asPart(type, index, known, part.qualifier));
  }
  return rebuild(type, parts);
}

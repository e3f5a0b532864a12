/** What the rules hear of the guesses. Each is made in a context of its own, which is then thrown away. */
import type { Checker, Proposer } from "../core/checker";
import { Guesser } from "./guesser";

export function proposerFor(checker: Checker): Proposer {
  const guess = <T>(ask: (guesser: Guesser) => T): T => {
    const guesser = new Guesser(checker);
    const answer = ask(guesser);
    guesser.undoFillings(0);
    return answer;
  };
  return {
    typeArguments: (callee, call, index, hint) =>
      guess((guesser) => guesser.typeArguments(callee, call, index, hint)).map((proposed) =>
        proposed.type?.flawed ? { ...proposed, type: undefined } : proposed,
      ),
  };
}

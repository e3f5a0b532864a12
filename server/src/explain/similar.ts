/** Finds the names that a wrong one may be a slip for. */
import { distance } from "fastest-levenshtein";
import { isCapitalised } from "../syntax/tokens";

/** The `candidates` that are close to `name`, nearest first. `builtIn` are those that people spell out, as in `Integer`. */
export function similarNames(name: string, candidates: readonly string[], builtIn: readonly string[] = []): string[] {
  // Any one letter is one slip away from any other.
  const tolerance = name.length === 1 ? 0 : Math.max(1, Math.floor(name.length / 3));
  const typed = name.toLowerCase();
  return (
    [...candidates, ...builtIn]
      .filter(
        (candidate) =>
          candidate !== name && (Math.abs(candidate.length - typed.length) <= tolerance || builtIn.includes(candidate)),
      )
      .map((candidate) => ({
        candidate,
        cost: slipsBetween(typed, candidate.toLowerCase(), builtIn.includes(candidate)),
      }))
      // Who writes `Red` does not mean `read`.
      .filter(({ candidate, cost }) => cost <= (isCapitalised(candidate) === isCapitalised(name) ? tolerance : 0))
      .toSorted((left, right) => left.cost - right.cost || left.candidate.localeCompare(right.candidate, "en"))
      .map(({ candidate }) => candidate)
  );
}

/** Two swapped letters are one slip, and so is spelling out a built-in name: `Integer`, `Boolean`, `Reference`. */
function slipsBetween(typed: string, candidate: string, isBuiltIn: boolean): number {
  const edits = distance(typed, candidate);
  const swapped = edits === 2 && [...typed].toSorted().join("") === [...candidate].toSorted().join("");
  return swapped || (isBuiltIn && edits > 1 && typed.startsWith(candidate)) ? 1 : edits;
}

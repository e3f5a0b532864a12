/** Arenas: a fresh value may be given where an arena is allowed, and then reaches the arena. */
import type { Qualifier, Variable } from "./model";
import { latest, reaching, union, withoutFresh } from "./qualifier";
import { expose, reachesNothing } from "./type";

/** A type variable is never one, whatever its bound: its qualifier may be ∅, and the value would then reach nothing. */
export function isArena(variable: Variable): boolean {
  const isValue = variable.role === "binding" || variable.role === "parameter";
  return isValue && expose(variable.type).kind === "arena" && !reachesNothing(variable);
}

/** The arena that takes the ◆ of `found`, when it is held to `allowed`. Of several, it is the one declared last. */
export function arenaFor(found: Qualifier, allowed: Qualifier): Variable | undefined {
  if (!found.fresh || allowed.fresh) return undefined;
  return latest(allowed.variables.filter(isArena));
}

export function placedIn(arena: Variable, found: Qualifier): Qualifier {
  return union(withoutFresh(found), reaching(arena));
}

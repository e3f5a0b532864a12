// A scope is a list of entries `{ name, type }`, where `isCall` marks a name that is an expression and not a variable.
import { isPlain } from "../types/plain-types";

/** The variables that a qualifier can name, or those of them that have the type `only`. */
export function namesIn(scope, only) {
  return scope.filter(({ type, isCall }) => !isCall && (only ? type === only : !isPlain(type))).map(({ name }) => name);
}

/** The entry, or now and then the expression that gave it its value, which may be fresh. */
export function perhapsAnew({ random }, entry, probability = 0.3) {
  if (!entry.value || !random.chance(probability)) return entry;
  // No expected type gets past the name, so the value is inferred and then compared while it is fresh.
  const name = random.chance(0.5) ? `(${entry.value})` : `({ let made = (${entry.value}); made })`;
  return { ...entry, name, isCall: true };
}

/** Guesses the accumulator of a `fold`: its start, widened until it covers a step. */
import type { Fold } from "../../syntax/tree";
import { arenaFor, placedIn } from "../../types/arena";
import { sameQualified, sameType } from "../../types/equality";
import type { Compound, Qualified, Qualifier, Type, Variable } from "../../types/model";
import { EMPTY, isEmpty, qualifierOf, sameSet, union } from "../../types/qualifier";
import { holdsElements, isCompound, ownQualifier, qualified, rebuild, sameShape } from "../../types/type";
import { instantiateValue, needsInstantiating } from "../calls";
import type { NewArena } from "../core/checker";
import { uncovered } from "../core/qualifiers";
import { Enclosure } from "../extensions/enclosure";
import { defiesInference } from "../extensions/expected";
import { foldedElement, inStep } from "../extensions/fold";
import type { Guess, Guessing } from "./guessing";
import { fits, widen } from "./join";
import { promote } from "./promotion";

export function guessFold(guesser: Guessing, fold: Fold, hint: Type | undefined): Qualified {
  const enclosure = new Enclosure(guesser, fold);
  const { value } = guessAccumulator(guesser, fold, foldedElement(guesser, fold, enclosure), hint, enclosure.newArena);
  guesser.observe(value.qualifier, fold, "annotation");
  return enclosure.close(value);
}

export function guessAccumulator(
  guesser: Guessing,
  fold: Fold,
  element: Qualified,
  hint: Type | undefined,
  newArena: NewArena,
): Guess {
  let arena: Variable | undefined;
  /** The accumulator, with the type `type`, once it covers `value` too. */
  const covering = (reach: Qualifier, value: Qualified, type: Type): Qualified => {
    const found = fits(guesser, value, type) ?? value.qualifier;
    const named = found.fresh ? placedIn(arenaFor(found, reach) ?? (arena ??= newArena()), found) : found;
    return qualified(type, union(reach, qualifierOf(uncovered(named.variables, reach))));
  };

  const needsHint = defiesInference(guesser, fold.initial);
  const own = guesser.infer(fold.initial, needsHint ? hint : undefined);
  const isInstance = hint !== undefined && needsInstantiating(own.type, hint);
  const start = isInstance ? instantiateValue(guesser, fold.initial, own, hint) : own;
  const isUsable = (expected: Type | undefined, ...values: Qualified[]): expected is Type =>
    expected !== undefined &&
    sameShape(expected, start.type) &&
    !expected.flawed &&
    values.every((value) => fits(guesser, value, expected));
  const startType = start.type.flawed && isUsable(hint, start) ? hint : start.type;
  let accumulator = covering(EMPTY, start, startType);

  guesser.repeat(() => {
    const before = accumulator;
    const step = guessStep(guesser, fold, element, before);
    const joined = needsInstantiating(before.type, step.type)
      ? withDefaultParameter(step.type)
      : (widen(guesser, before.type, step) ?? before.type);
    const type = joined !== before.type && isUsable(hint, before, step) ? hint : joined;
    accumulator = covering(covering(EMPTY, before, type).qualifier, step, type);
    // Only a type that has qualifiers inside it can come to mention more because the accumulator reaches more.
    const reachMatters = isCompound(type) && hasInnerQualifiers(type);
    return sameType(type, before.type) && (!reachMatters || sameSet(accumulator.qualifier, before.qualifier));
  });
  return { value: accumulator, isWidened: needsHint || isInstance || !sameQualified(accumulator, start) };
}

/** The type of a step, with the list's qualifier for the element and the accumulator's own for the accumulator. */
function guessStep(guesser: Guessing, fold: Fold, element: Qualified, accumulator: Qualified): Qualified {
  const outer = guesser.variables.length;
  return inStep(guesser, fold, element, accumulator, () => {
    const own = guesser.variables.slice(outer);
    const step = guesser.infer(fold.body, accumulator.type);
    return promote(step, (variable) => own.includes(variable)) ?? step;
  });
}

/** A step that is built on a polymorphic start, such as `id`, has met no value yet, and would take only an `A^∅`. */
function withDefaultParameter(type: Type): Type {
  if (type.kind !== "function") return type;
  const [parameter, result] = type.parts;
  const own = isEmpty(parameter.qualifier) ? ownQualifier(parameter.type) : undefined;
  return own ? rebuild(type, [qualified(parameter.type, own), result]) : type;
}

function hasInnerQualifiers(type: Compound): boolean {
  return [...new Set(type.parts)].some(
    (part) => !part.type.plain && (!holdsElements(type) || (isCompound(part.type) && hasInnerQualifiers(part.type))),
  );
}

/**
 * Overlap, where some variables are fields that are apart. A variable counts as shared only if a route from each side meets
 * there, and the two routes do not pass through two fields that are apart.
 */
import { formatCount, LimitExceeded, LIMITS } from "../../limits";
import type { Qualifier, Variable } from "../../types/model";
import { qualifierOf } from "../../types/qualifier";
import { saturate, type QualifierOperations } from "../core/qualifiers";

/** Whether one pattern bound the two to fields of one value, and the later field is marked ◆. */
export function areApart({ field: left }: Variable, { field: right }: Variable): boolean {
  if (!left || !right || left.match !== right.match || left.index === right.index) return false;
  return left.match.constructor.fields[Math.max(left.index, right.index)]?.isMarked === true;
}

/** How far a route from each side has got. */
export interface RoutePair {
  readonly left: Variable;
  readonly right: Variable;
  readonly previous: RoutePair | undefined;
}

/**
 * Follows both routes together, always from the later variable. The fields of one value enter the context together, so two
 * routes that pass through two of them are at those two at the same time. Gives the steps at which the routes meet, or at
 * which the later variable is a hole that could take the other.
 */
export function meetings(left: Qualifier, right: Qualifier): RoutePair[] {
  const met: RoutePair[] = [];
  const pending: RoutePair[] = [];
  const seen = new Map<Variable, Set<Variable>>();
  const visit = (step: RoutePair): void => {
    const partners = seen.get(step.left) ?? new Set();
    if (partners.has(step.right) || areApart(step.left, step.right)) return;
    seen.set(step.left, partners.add(step.right));
    if (pending.push(step) > LIMITS.overlapSteps)
      throw new LimitExceeded(`telling these apart takes more than ${formatCount(LIMITS.overlapSteps)} steps`);
  };
  for (const one of left.variables)
    for (const other of right.variables) visit({ left: one, right: other, previous: undefined });
  for (const step of pending) {
    const later = laterOf(step);
    if (step.left === step.right || later.role === "self") met.push(step);
    else if (later === step.left)
      for (const held of later.qualifier.variables) visit({ left: held, right: step.right, previous: step });
    else for (const held of later.qualifier.variables) visit({ left: step.left, right: held, previous: step });
  }
  return met;
}

function laterOf({ left, right }: RoutePair): Variable {
  return left.order > right.order ? left : right;
}

export function passesField({ variables }: Qualifier): boolean {
  return variables.some((variable) => variable.passesField);
}

/** `operations`, which know nothing of fields. The routes are followed only if they find an overlap that fields could undo. */
export function withApartFields(operations: QualifierOperations): QualifierOperations {
  return {
    unify: operations.unify,
    overlap(left, right, locals, permitted) {
      const coarse = operations.overlap(left, right, locals, permitted);
      if (("shared" in coarse && coarse.shared.length === 0) || !passesField(left) || !passesField(right))
        return coarse;
      const shared = [...saturate(qualifierOf(meetings(left, right).map(laterOf))).keys()];
      const hole = shared.find((variable) => variable.role === "self");
      return hole ? { hole } : { shared };
    },
  };
}

/** What a view of a derivation draws the eye to. */
import type { DerivationNode } from "../../../server/src/features/views/view-models";

/** Filling a hole and avoiding a variable are the point of the algorithm. */
export function highlightOf(rule: string): "hole" | "avoidance" | undefined {
  return rule.startsWith("qu-") ? "hole" : rule.startsWith("av-") ? "avoidance" : undefined;
}

/** The top of the tree, and the way to each failure and each highlight. */
export function stepsToOpen<Place>(root: DerivationNode<Place>): Set<DerivationNode<Place>> {
  const open = new Set([root]);
  const isWorthSeeing = (step: DerivationNode<Place>): boolean => {
    const leadsOn = step.premises.filter(isWorthSeeing).length > 0;
    if (leadsOn) open.add(step);
    return leadsOn || step.failed || highlightOf(step.rule) !== undefined;
  };
  isWorthSeeing(root);
  return open;
}

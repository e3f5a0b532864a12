/** How far out of an expression a part can be moved, without changing the order of effects. */
import type { Inspection } from "../../analysis/inspection";
import { BUILT_IN_FORMS } from "../../checker/extensions/expected";
import { declarationAt } from "../../explain/declarations";
import type { Call, Node, Span } from "../../syntax/tree";
import { arityOf, childrenOf, isPattern, isTypeSyntax } from "../../syntax/walk";

/** Evaluating it has no effect, and gives the same whenever it is done. */
function isInert(node: Node): boolean {
  if (node.kind === "group" || node.kind === "record" || node.kind === "field") return childrenOf(node).every(isInert);
  return ["literal", "name", "nil", "lambda"].includes(node.kind) || isTypeSyntax(node) || isPattern(node);
}

/** A function of several parameters does nothing until it has them all. */
function argumentsBeforeAnyEffect(inspection: Inspection, { callee }: Call): number {
  const occurrence = callee.kind === "name" ? inspection.occurrences().get(callee.name) : undefined;
  if (callee.kind === "name" && !occurrence) return BUILT_IN_FORMS.get(callee.name.text) ?? 1;
  const declared = declarationAt(inspection, occurrence?.binding?.site)?.node;
  return declared?.kind === "definition" && declared.value.kind === "lambda" ? arityOf(declared.value) : 1;
}

/** Whether `child` is evaluated exactly once each time that `parent` is, before any effect of `parent`. */
function comesFirstIn(inspection: Inspection, parent: Node, child: Span): boolean {
  const earlier = childrenOf(parent).filter((sibling) => sibling.end <= child.start);
  switch (parent.kind) {
    case "lambda":
    case "while":
    case "block":
      return false;
    case "if":
    case "match":
      return earlier.length === 0;
    case "fold":
      return child.end <= parent.body.start && earlier.every(isInert);
    case "operation":
      return (
        earlier.length === 0 ||
        (earlier.length === 1 && earlier.every(isInert) && !/[&|]/.test(parent.operators[0] ?? ""))
      );
    case "call":
      return earlier.every(isInert) && earlier.length <= argumentsBeforeAnyEffect(inspection, parent);
    default:
      return earlier.every(isInert);
  }
}

/** The outermost of `ancestors` that evaluates `part` before any effect, or else `part`. They go from the outside in. */
export function outermostHost(inspection: Inspection, ancestors: readonly Node[], part: Span): Span {
  let host = part;
  for (const ancestor of ancestors.toReversed()) {
    if (!comesFirstIn(inspection, ancestor, host)) break;
    host = ancestor;
  }
  return host;
}

/**
 * Two small sets for each variable, which answer most qualifier questions without walking the context.
 *
 * - Its anchors are the nearest variables that cannot be traded for their qualifier: those with ◆ or a hole.
 * - Its roots are the variables at which its reach ends. Two saturations meet only if they share a root.
 *
 * An alias shares the sets of what it stands for. A set that would be large is `undefined`, and callers then walk.
 */
import type { Qualifier, Variable } from "../../types/model";
import { EMPTY, isEmpty } from "../../types/qualifier";

const LARGEST_SUMMARY = 48;

/** Whether q-var can replace the variable by its qualifier. */
export function isTransparent(variable: Variable): boolean {
  return variable.role !== "self" && !variable.qualifier.fresh;
}

export function summarise(variable: Variable): void {
  variable.passesField = variable.qualifier.variables.some((held) => held.passesField);
  if (isEmpty(variable.qualifier) && variable.role !== "self")
    return void (variable.roots = variable.anchors = EMPTY.variables);
  const itself = [variable];
  // What a hole holds can still change, so the summaries stop at a self-reference.
  const below = variable.role === "self" ? EMPTY.variables : gather(variable.qualifier, "roots");
  variable.roots = below?.length === 0 && !isTransparent(variable) ? itself : below;
  variable.anchors = isTransparent(variable) ? gather(variable.qualifier, "anchors") : itself;
}

export function gather({ variables }: Qualifier, summary: "roots" | "anchors"): readonly Variable[] | undefined {
  if (variables.length <= 1) return variables[0] ? variables[0][summary] : variables;
  const gathered = new Set<Variable>();
  for (const variable of variables) {
    const members = variable[summary];
    if (!members) return undefined;
    for (const member of members) gathered.add(member);
    if (gathered.size > LARGEST_SUMMARY) return undefined;
  }
  return [...gathered];
}

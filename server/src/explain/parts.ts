/** Which part of which value a name stands for, if a pattern binds it or a path of fields reads it. */
import type { Inspection } from "../analysis/inspection";
import { currentSite } from "../analysis/item";
import { moduleIn, variableOf } from "../checker/core/scope";
import type { Expression, Field, Name, Node, Pattern, Span } from "../syntax/tree";
import { childrenOf, isPattern, pathTo, valuePart } from "../syntax/walk";
import type { Constructor, Variable } from "../types/model";
import { expose } from "../types/type";

/** One step into a value. `by` is the pattern or the access that takes it. */
export type Step = { readonly by: Pattern | Field } & (
  | { readonly kind: "data"; readonly constructor: Constructor; readonly index: number }
  | { readonly kind: "record"; readonly label: string }
  | { readonly kind: "pair"; readonly index: number }
  | { readonly kind: "list"; readonly index: number; readonly isRest: boolean }
);

export interface Part {
  readonly inspection: Inspection;
  readonly whole: Expression;
  /** From the whole inwards. With none, this is the whole itself. */
  readonly steps: readonly Step[];
}

export function sameSpan(left: Span, right: Span): boolean {
  return left.start === right.start && left.end === right.end;
}

/** The name that `expression` is: `push`, or the last word of a module's `stack.push`. */
export function nameIn(inspection: Inspection, expression: Expression): Name | undefined {
  const value = valuePart(expression);
  if (value.kind === "name") return value.name;
  const prefix = value.kind === "field" && value.operand.kind === "name" ? value.operand.name : undefined;
  return prefix && moduleIn(inspection.occurrences().get(prefix)?.binding) && (value as Field).name;
}

export function variableAt(inspection: Inspection, name: Name | undefined): Variable | undefined {
  return variableOf(name && inspection.occurrences().get(name)?.binding);
}

export function variableIn(inspection: Inspection, expression: Expression): Variable | undefined {
  return variableAt(inspection, nameIn(inspection, expression));
}

/** What `variable` stands for, if a `match` or a `let` with a pattern binds it, by a name or without one. */
export function partBoundTo(from: Inspection, { site, role }: Variable): Part | undefined {
  const inspection = site && role === "binding" ? from.document.inspectSite(site) : undefined;
  if (!site || !inspection) return undefined;
  const span = currentSite(site);
  const around = pathTo(inspection.item.statement, span);
  const path = around.slice(0, around.findIndex((node) => node !== around[0] && sameSpan(node, span)) + 1);
  const patterns = path.filter(isPattern) as Pattern[];
  const owner = path.at(-1 - Math.max(patterns.length, 1));
  const whole = owner?.kind === "match" ? owner.subject : owner?.kind === "destructuring" ? owner.value : undefined;
  if (!whole || (patterns.length === 0 && path.at(-1) !== whole)) return undefined;
  const steps = patterns.slice(1).map((inner, index) => stepInto(inspection, patterns[index] as Pattern, inner));
  return { inspection, whole, steps };
}

function stepInto(inspection: Inspection, by: Pattern, inner: Node): Step {
  const index = childrenOf(by).indexOf(inner);
  if (by.kind === "recordPattern") return { by, kind: "record", label: by.fields[index]?.name.text ?? "" };
  if (by.kind === "consPattern") return { by, kind: "list", index, isRest: inner === by.tail };
  const constructor = by.kind === "constructorPattern" ? variableAt(inspection, by.name)?.constructs : undefined;
  return constructor ? { by, kind: "data", constructor, index } : { by, kind: "pair", index };
}

/** What `node` reads, if it is a field, as `r.a.b` is. */
export function partReadBy(inspection: Inspection, node: Node | undefined): Part | undefined {
  const steps: Step[] = [];
  let whole = node;
  for (; whole?.kind === "field" && !nameIn(inspection, whole); whole = whole.operand) {
    const label = whole.name.text;
    const owner = inspection.typeOf(whole.operand)?.type;
    const type = owner && expose(owner);
    const constructor = type?.kind === "data" ? type.declaration.constructors[0] : undefined;
    const index = constructor?.fields.findIndex((field) => field.label?.text === label) ?? -1;
    steps.push(constructor ? { by: whole, kind: "data", constructor, index } : { by: whole, kind: "record", label });
  }
  return steps.length > 0 ? { inspection, whole: whole as Expression, steps: steps.toReversed() } : undefined;
}

/** Tells a step from the others that could be taken at the same place. */
export function keyOfStep(step: Step): string {
  return step.kind === "record" ? step.label : String(step.index);
}

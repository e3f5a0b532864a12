/** Traces a demand back to the type argument that it comes from. */
import type { Inspection } from "../analysis/inspection";
import type { FactOf } from "../checker/core/facts";
import type { Application, Demand, Excess, InferredArgument } from "../checker/core/problem";
import { routeOf, uncovered } from "../checker/core/qualifiers";
import type { Call, Expression } from "../syntax/tree";
import { valuePart } from "../syntax/walk";
import { OCCURS, type Qualified, type Type, type Variable } from "../types/model";
import { nameAt } from "../types/naming";
import { printTypeArgument } from "../types/print";
import { qualifierOf, sameSet, union, withoutFresh, withoutImplicit } from "../types/qualifier";
import { expose, isArrow, occurs } from "../types/type";
import { declarationAt, siteOfName } from "./declarations";
import { isBuiltIn, originOf } from "./demands";
import { variableIn } from "./parts";

const MOST_HOPS = 20;

/** A callee's declared type, laid along the arguments of one call. */
export interface Outline {
  readonly typeParameters: readonly Variable[];
  /** One for each argument. */
  readonly domains: readonly Qualified[];
  readonly result: Type | undefined;
}

export function outlineOf(inspection: Inspection, call: Call): Outline {
  const typeParameters: Variable[] = [];
  const domains: Qualified[] = [];
  let result = inspection.typeOf(call.callee)?.type;
  while (result && domains.length < call.arguments.length) {
    const arrow = expose(result);
    if (!isArrow(arrow)) return { typeParameters, domains, result: undefined };
    if (arrow.kind === "forall") typeParameters.push(arrow.parameter);
    if (arrow.kind === "function" || call.arguments[domains.length]?.kind === "type") domains.push(arrow.parts[0]);
    result = arrow.parts[1].type;
  }
  return { typeParameters, domains, result };
}

/** Whether the type of this parameter depends on a type argument of the same call. */
export function isGeneric(inspection: Inspection, { call, index }: Application): boolean {
  const { typeParameters, domains } = outlineOf(inspection, call);
  const domain = domains[index];
  return typeParameters.some((each) => domain?.type.free.has(each) || domain?.qualifier.variables.includes(each));
}

/** A type argument that was inferred at an earlier call, and does not allow what its result is given later. */
export interface NarrowArgument extends InferredArgument {
  readonly inspection: Inspection;
  readonly fact: FactOf<"instantiated">;
  /** All the type arguments of that place, with this one widened. Absent if what is missing has no name there. */
  readonly widened: string | undefined;
}

export function narrowArgumentBehind(from: Inspection, demand: Demand, excess: Excess): NarrowArgument | undefined {
  const origin = originOf(demand);
  const own = origin.kind === "parameter" ? origin : undefined;
  // In `set(cells, 0, b)`, it is an earlier argument that has fixed what the last may reach.
  const earlier = own?.call.arguments
    .slice(0, own.index)
    .flatMap(({ kind, value }) => (kind === "value" ? [value] : []));
  const starts =
    origin.kind === "assignment" ? [origin.target] : own ? [sourceOf(from, own.call), ...(earlier ?? [])] : [];
  const allowed = withoutFresh(withoutImplicit(excess.allowed));
  for (const { inspection, call } of starts.flatMap((start) => [...callsBehind(from, start)])) {
    const { typeParameters, result } = outlineOf(inspection, call);
    const isTakenIn = ({ name }: Variable): boolean =>
      typeParameters.some((each) => each.name === name && result && occurs(each, result, OCCURS.contravariantly));
    for (const fact of inspection.all("instantiated").filter((each) => each.call === call)) {
      const narrow = fact.inferred.find(
        ({ parameter, argument }) =>
          !argument.type.plain &&
          isTakenIn(parameter) &&
          sameSet(withoutFresh(withoutImplicit(argument.qualifier)), allowed),
      );
      if (narrow) return { ...narrow, inspection, fact, widened: widenedArguments(inspection, fact, narrow, excess) };
    }
  }
  return undefined;
}

/** The expression that `call` gets its function from. */
function sourceOf(inspection: Inspection, call: Call): Expression {
  const [first] = call.arguments;
  return isBuiltIn(inspection, call) && first?.kind === "value" ? first.value : call.callee;
}

/** The calls that made `start`, or the value that it is a part of, the latest first. */
function* callsBehind(from: Inspection, start: Expression): Generator<{ inspection: Inspection; call: Call }> {
  let [inspection, expression] = [from, start];
  for (let hops = 0; hops < MOST_HOPS; hops++) {
    const value = valuePart(expression);
    if (value.kind === "call") {
      yield { inspection, call: value };
      expression = sourceOf(inspection, value);
    } else if (value.kind === "prefix" || (value.kind === "field" && !variableIn(inspection, value)))
      expression = value.operand;
    else {
      const declaration = declarationAt(inspection, siteOfName(inspection, value));
      if (declaration?.node.kind !== "definition") return;
      [inspection, expression] = [declaration.inspection, declaration.node.value];
    }
  }
}

function widenedArguments(
  inspection: Inspection,
  { scope, inferred }: FactOf<"instantiated">,
  narrow: InferredArgument,
  excess: Excess,
): string | undefined {
  const place = inspection.place(scope);
  const isVisible = (variable: Variable): boolean => nameAt(variable, place) !== undefined;
  const missing = uncovered(excess.found.variables, excess.allowed).map((variable) =>
    routeOf({ ...excess, variable }).find(isVisible),
  );
  const named = missing.filter((variable) => variable !== undefined);
  const hasImplicit = inferred.some(({ argument }) => argument.qualifier.variables.some((each) => each.implicit));
  if (excess.found.fresh || hasImplicit || named.length < missing.length) return undefined;
  const written = inferred.map((each) => {
    const { type, qualifier } = each.argument;
    const wider = each === narrow ? union(qualifier, qualifierOf(named)) : qualifier;
    return printTypeArgument({ type, qualifier: wider }, each.parameter, place);
  });
  return `[${written.join(", ")}]`;
}

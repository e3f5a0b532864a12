/** Describes who asked for a type: a parameter, an annotation, a reference that is assigned to. */
import type { Inspection } from "../analysis/inspection";
import { absoluteSpanOf, currentSite } from "../analysis/item";
import { calledPart } from "../checker/core/application";
import type { Application, Demand, InferredArgument } from "../checker/core/problem";
import type { Call } from "../syntax/tree";
import { pathTo, valuePart } from "../syntax/walk";
import type { Constructor } from "../types/model";
import type { Related } from "./diagnostic";
import { variableIn } from "./parts";
import { code, fieldWords, listOf, type Wording } from "./wording";

/** Whether `call` starts with `Pair`, `fst` or `snd`, which are forms and not variables. */
export function isBuiltIn(inspection: Inspection, { callee }: Call): boolean {
  return callee.kind === "name" && !inspection.occurrences().has(callee.name);
}

export function calleeName(wording: Wording, { call }: Pick<Application, "call">): string {
  // In `fst(pair)(x)`, the function is the component.
  if (isBuiltIn(wording.inspection, call)) return wording.quote(calledPart(call, 1), "the function");
  const callee = valuePart(call.callee);
  return callee.kind === "lambda" ? "the function" : wording.quote(callee, "the function");
}

/** The constructor that `call` calls, and how many of its fields come before the argument number `index`. */
export function fieldGiven(
  inspection: Inspection,
  { call, index }: Pick<Application, "call" | "index">,
): { constructor: Constructor; position: number } | undefined {
  const constructor = variableIn(inspection, call.callee)?.constructs;
  const position = call.arguments.slice(0, index).filter(({ kind }) => kind === "value").length;
  return constructor && call.arguments[index]?.kind === "value" ? { constructor, position } : undefined;
}

export function parameterName(wording: Wording, application: Application): string {
  const { arrow } = application;
  const callee = calleeName(wording, application);
  const field = arrow.kind === "function" && fieldGiven(wording.inspection, application);
  if (field) return `${fieldWords(field.constructor, field.position)} of ${callee}`;
  if (arrow.kind === "forall") return `the bound of ${code(arrow.parameter.name)} in ${callee}`;
  return arrow.parameter.name
    ? `the parameter ${code(arrow.parameter.name)} of ${callee}`
    : `this parameter of ${callee}`;
}

/** The parameter's declaration; or the callee, if the parameter has no name or is in the prelude. */
export function parameterSite(wording: Wording, { arrow, call }: Application, message: string): Related {
  const { site } = arrow.parameter;
  const inFile = site && !currentSite(site).home.inPrelude;
  return { span: inFile ? absoluteSpanOf(site) : wording.inspection.item.absolute(valuePart(call.callee)), message };
}

export function originOf(demand: Demand): Exclude<Demand, { kind: "result" }> {
  return demand.kind === "result" ? originOf(demand.of) : demand;
}

export function describeDemand(wording: Wording, demand: Demand): string {
  switch (demand.kind) {
    case "parameter":
      return parameterName(wording, demand);
    case "annotation":
      return "the annotation";
    case "result": {
      const origin = originOf(demand);
      if (origin.kind === "annotation") return "the annotated result";
      if (origin.kind !== "parameter") return `the result of a function for ${describeDemand(wording, origin)}`;
      const { name } = origin.arrow.parameter;
      return `the result of ${name ? code(name) : "the function"} in ${calleeName(wording, origin)}`;
    }
    case "assignment":
      return `the reference ${wording.quote(valuePart(demand.target), "")}`.trimEnd();
    case "fold":
      return "the start of the `fold`";
    case "sibling": {
      const isArm = pathTo(wording.inspection.item.statement, demand.model).some(
        (node) => node.kind === "match" && node.arms.some(({ body }) => body === demand.model),
      );
      const branch = isArm ? "an earlier arm" : "the other branch";
      return { branch, element: "the element before", operand: "the left side" }[demand.what];
    }
    case "construct":
      return "this place";
  }
}

/** Where the demand is made. `wants` finishes the sentence, as in "allows only `x`". */
export function demandSite(wording: Wording, demand: Demand, wants: string): Related[] {
  const { item } = wording.inspection;
  const origin = originOf(demand);
  const message = `${describeDemand(wording, demand)} ${wants}`;
  switch (origin.kind) {
    case "parameter":
      return [parameterSite(wording, origin, message)];
    case "annotation":
      return [{ span: item.absolute(origin.type), message }];
    case "assignment":
      return [{ span: item.absolute(valuePart(origin.target)), message }];
    case "fold":
      return [{ span: item.absolute(valuePart(origin.fold.initial)), message }];
    case "sibling":
      return [{ span: item.absolute(valuePart(origin.model)), message }];
    case "construct":
      return [];
  }
}

export function describeInferred(wording: Wording, inferred: readonly InferredArgument[]): string[] {
  const known = inferred.filter(({ argument }) => !argument.type.flawed);
  const equations = known.map((each) => code(`${each.parameter.name} = ${wording.typeArgument(each)}`));
  return known.length === 0 ? [] : [`inferred for this call: ${listOf(equations)}`];
}

export function inferredFor(wording: Wording, demand: Demand): string[] {
  const origin = originOf(demand);
  return origin.kind === "parameter" ? describeInferred(wording, origin.inferred) : [];
}

/** Tells an escape, which no annotation can allow, from a qualifier that is only too narrow. */
import type { Demand, Excess } from "../../checker/core/problem";
import { routeOf, uncovered } from "../../checker/core/qualifiers";
import type { Type, Variable } from "../../types/model";
import { expose } from "../../types/type";
import { calleeName, describeDemand, originOf } from "../demands";
import { isGeneric } from "../instantiations";
import type { Wording } from "../wording";

/** A parameter marked ◆ alone, as the handle that `withFile` passes to its body is. */
export function isLent({ role, qualifier }: Variable): boolean {
  return role === "parameter" && qualifier.fresh && qualifier.variables.length === 0;
}

/** Whether `variable` lives less long than the place that the value is meant for. */
function outlives(wording: Wording, demand: Demand, variable: Variable): boolean {
  if (!isLent(variable)) return false;
  if (demand.kind === "result") return variable.order > outermostSelf(demand).order;
  const isLocal = wording.inspection.place(undefined).variableNamed(variable.name) !== variable && !variable.inContext;
  if (!isLocal || (demand.kind !== "assignment" && demand.kind !== "parameter")) return false;
  const placeIsOlder =
    demand.reach.variables.length > 0 && demand.reach.variables.every((holder) => holder.order < variable.order);
  return placeIsOlder && (demand.kind === "assignment" || expose(variable.type).kind === "extern");
}

function outermostSelf(demand: Demand & { kind: "result" }): Variable {
  return demand.of.kind === "result" ? outermostSelf(demand.of) : demand.self;
}

/** The route to a variable that escapes. The checker may have stopped at ◆, though the fresh `type` holds such a variable. */
export function escapeRoute(wording: Wording, demand: Demand, excess: Excess, type?: Type): Variable[] | undefined {
  const held = type && !excess.variable ? [...type.free.keys()] : [];
  return uncovered([...excess.found.variables, ...held], excess.allowed)
    .map((variable) => routeOf({ ...excess, variable }))
    .find((route) => route.slice(-1).some((last) => outlives(wording, demand, last)));
}

export function escapeHeadline(wording: Wording, name: string, demand: Demand): string {
  if (demand.kind === "assignment") return `${name} escapes into ${describeDemand(wording, demand)}`;
  if (demand.kind === "parameter") return `${name} escapes into ${calleeName(wording, demand)}`;
  const origin = originOf(demand);
  return `${name} escapes ${origin.kind === "parameter" ? `from ${calleeName(wording, origin)} ` : ""}through this function's result`;
}

/** Why no annotation helps, if that is so. */
export function whyItCannotLeave(wording: Wording, name: string, demand: Demand): string | undefined {
  if (demand.kind === "assignment")
    return `the reference was made before ${name}, so no type of its contents can allow it; finish with ${name} inside its function`;
  const origin = originOf(demand);
  return origin.kind === "parameter" && isGeneric(wording.inspection, origin)
    ? `the type of the result is chosen outside this function, where ${name} has no name; finish with ${name} inside, and return only what does not reach it`
    : undefined;
}

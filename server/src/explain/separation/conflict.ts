/** The two routes that make a separation check fail. They are found by the rule that the checker applied. */
import type { Detail } from "../../checker/core/problem";
import { saturate, uncovered } from "../../checker/core/qualifiers";
import { meetings, passesField, type RoutePair } from "../../checker/extensions/apart";
import type { Variable } from "../../types/model";
import { qualifierOf, reaching } from "../../types/qualifier";
import { routeTo } from "../routes";

export type Overlap = Detail & { readonly kind: "overlap" };

/** The routes from the function and from the argument. They end at one variable, or at two that a caller could alias. */
export interface Conflict {
  readonly fromFunction: readonly Variable[];
  readonly fromArgument: readonly Variable[];
  /** The parameter that takes any argument, if the two sides only may overlap. */
  readonly unknown: Variable | undefined;
}

function goesThroughFields({ qualifier, application }: Overlap): boolean {
  return passesField(qualifier) && passesField(application.reach);
}

/** All that the two sides count as sharing. */
export function sharedIn(overlap: Overlap): Variable[] {
  const { qualifier, application } = overlap;
  if (goesThroughFields(overlap)) {
    const met = meetings(qualifier, application.reach).filter(({ left, right }) => left === right);
    return [...saturate(qualifierOf(met.map(({ left }) => left))).keys()];
  }
  const byFunction = saturate(application.reach);
  return [...saturate(qualifier).keys()].filter((variable) => byFunction.has(variable));
}

export function conflictOf(overlap: Overlap): Conflict {
  return (goesThroughFields(overlap) ? conflictThroughFields(overlap) : undefined) ?? plainConflict(overlap);
}

function forbiddenAmong(shared: Iterable<Variable>, { application }: Overlap): Variable[] {
  return uncovered(
    [...shared].filter((variable) => variable.role !== "self"),
    application.arrow.parts[0].qualifier,
  );
}

function plainConflict(overlap: Overlap): Conflict {
  const { qualifier, application, hole } = overlap;
  const byArgument = saturate(qualifier);
  const byFunction = saturate(application.reach);
  const forbidden = forbiddenAmong(
    [...byArgument.keys()].filter((variable) => byFunction.has(variable)),
    overlap,
  );
  // Where the routes first meet: a forbidden variable that no other forbidden one leads to.
  const beyond = saturate(qualifierOf(forbidden.flatMap((variable) => variable.qualifier.variables)));
  const meeting = forbidden.find((variable) => !beyond.has(variable));
  if (meeting || !hole) {
    const routeIn = (reached: typeof byArgument): Variable[] => (meeting ? routeTo(reached, meeting) : []);
    return { fromFunction: routeIn(byFunction), fromArgument: routeIn(byArgument), unknown: undefined };
  }

  const isThreatened = (variable: Variable): boolean => variable.order <= hole.order;
  const argumentHasHole = byArgument.has(hole) && [...byFunction.keys()].some(isThreatened);
  const [withHole, other] = argumentHasHole ? [byArgument, byFunction] : [byFunction, byArgument];
  const toUnknown = routeTo(withHole, withHole.get(hole) ?? hole);
  const threatened = [...other.keys()].find(isThreatened) ?? hole;
  const toThreatened = routeTo(other, threatened.role === "self" ? (other.get(threatened) ?? threatened) : threatened);
  const [fromArgument, fromFunction] = argumentHasHole ? [toUnknown, toThreatened] : [toThreatened, toUnknown];
  return { fromFunction, fromArgument, unknown: toUnknown.at(-1) };
}

/** The shortest route from each side may be one of a pair that the rule excuses, so the two are followed together. */
function conflictThroughFields(overlap: Overlap): Conflict | undefined {
  const steps = meetings(overlap.qualifier, overlap.application.reach);
  const met = steps.filter(({ left, right }) => left === right).toSorted((a, b) => b.left.order - a.left.order);
  const firstBeyond = (choose: (reached: Iterable<Variable>) => Variable | undefined): Routes | undefined => {
    for (const step of met) {
      const reached = saturate(reaching(step.left));
      const target = choose(reached.keys());
      if (target) return routesOf(step, routeTo(reached, target).slice(1));
    }
    return undefined;
  };
  const certain = firstBeyond((reached) => forbiddenAmong(reached, overlap)[0]);
  if (certain) return { fromArgument: certain.left, fromFunction: certain.right, unknown: undefined };

  const threat = steps.find(({ left, right }) => left !== right);
  const routes = threat ? routesOf(threat) : firstBeyond((reached) => [...reached].find(({ role }) => role === "self"));
  if (!routes) return undefined;
  const [fromArgument, fromFunction] = [beforeHole(routes.left), beforeHole(routes.right)];
  const argumentHasHole = !threat || threat.left.order > threat.right.order;
  return { fromArgument, fromFunction, unknown: (argumentHasHole ? fromArgument : fromFunction).at(-1) };
}

interface Routes {
  readonly left: Variable[];
  readonly right: Variable[];
}

function routesOf(last: RoutePair, onwards: readonly Variable[] = []): Routes {
  const steps: RoutePair[] = [];
  for (let step: RoutePair | undefined = last; step; step = step.previous) steps.push(step);
  const along = (side: keyof Routes): Variable[] => [...new Set(steps.toReversed().map((step) => step[side]))];
  return { left: [...along("left"), ...onwards], right: [...along("right"), ...onwards] };
}

/** A hole is shown as the parameter that leads to it. */
function beforeHole(route: Variable[]): Variable[] {
  return route.length > 1 && route.at(-1)?.role === "self" ? route.slice(0, -1) : route;
}

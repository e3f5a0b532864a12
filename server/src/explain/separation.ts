/** Explains a failed separation check: what the two sides share, and by which routes. */
import type { Application, Culprit, Detail } from "../checker/core/problem";
import { saturate, uncovered } from "../checker/core/qualifiers";
import { valuePart } from "../syntax/walk";
import type { Qualifier, Variable } from "../types/model";
import { mentions, qualifierOf, withoutFresh } from "../types/qualifier";
import { calleeName, describeInferred, parameterName, parameterSite } from "./demands";
import type { Explanation } from "./diagnostic";
import { routeTo, siteOf, traceRoute } from "./routes";
import { code, type Wording } from "./wording";

type Overlap = Detail & { readonly kind: "overlap" };

/** The routes from the function and from the argument. They end at one variable, or at two that a caller could alias. */
export interface Conflict {
  readonly fromFunction: readonly Variable[];
  readonly fromArgument: readonly Variable[];
  /** The parameter that takes any argument, if the two sides only may overlap. */
  readonly unknown: Variable | undefined;
}

export function conflictOf({ qualifier, application, hole }: Overlap): Conflict {
  const byArgument = saturate(qualifier);
  const byFunction = saturate(application.reach);
  const shared = [...byArgument.keys()].filter((variable) => byFunction.has(variable) && variable.role !== "self");
  const forbidden = uncovered(shared, application.arrow.parts[0].qualifier);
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

const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth"];

function argumentSubject({ call }: Application, argument: Culprit): string {
  const values = call.arguments.filter((each) => each.kind === "value");
  const position = values.findIndex((each) => valuePart(each.value) === argument);
  if (position < 0) return "the type argument";
  return values.length === 1
    ? "the argument"
    : ORDINALS[position]
      ? `the ${ORDINALS[position]} argument`
      : `argument ${position + 1}`;
}

/** The earlier argument, or else the callee, through which the function reaches `variable`. */
export function functionSide(wording: Wording, { call, index }: Application, variable: Variable | undefined): Culprit {
  const { inspection } = wording;
  const earlier = call.arguments.slice(0, index).findLast((argument) => {
    const qualifier: Qualifier | undefined =
      argument.kind === "value"
        ? inspection.typeOf(argument.value)?.qualifier
        : inspection.all("written").find((fact) => fact.syntax === argument.value)?.type.qualifier;
    return variable && qualifier && mentions(qualifier, variable);
  });
  return earlier?.kind === "type" ? earlier.value : valuePart(earlier?.value ?? call.callee);
}

export function explainSeparation(wording: Wording, overlap: Overlap): Explanation {
  const { application, value } = overlap;
  const { fromFunction, fromArgument, unknown } = conflictOf(overlap);
  const callee = calleeName(wording, application);
  const side = functionSide(wording, application, fromFunction[0]);
  const isCallee = side === valuePart(application.call.callee);
  const routes = [
    traceRoute(wording, side, isCallee ? callee : argumentSubject(application, side), fromFunction),
    traceRoute(wording, value, argumentSubject(application, value), fromArgument),
  ];

  const permitted = withoutFresh(application.arrow.parts[0].qualifier);
  const parameter = application.arrow.parameter.name
    ? code(application.arrow.parameter.name)
    : parameterName(wording, application);
  const partner = isCallee ? callee : "the earlier argument";
  const rule = `${parameter} is marked ◆, so it may share ${wording.allowance(permitted)} with ${partner}`;
  const notes = [...routes.map((route) => `  ${route.text}`), rule, ...describeInferred(wording, application.inferred)];
  const related = [
    ...routes.flatMap((route) => route.related),
    parameterSite(
      wording,
      application,
      `${callee} marks ${application.arrow.parameter.name ? `its parameter ${parameter}` : "this parameter"} ◆`,
    ),
  ];

  const valueCount = application.call.arguments.filter((argument) => argument.kind === "value").length;
  const sides = isCallee ? `${callee} and its argument` : `${valueCount === 2 ? "the" : "two"} arguments of ${callee}`;
  const shared = fromArgument.at(-1);
  if (!unknown) {
    const name = shared ? wording.name(shared) : "one thing";
    const subject = isCallee ? `${sides} both` : valueCount === 2 ? `both sides of ${callee}` : sides;
    return { headline: `${subject} reach ${name}`, label: `this must not reach ${name} too`, notes, related };
  }
  const other = (shared === unknown ? fromFunction.at(-1) : shared) ?? unknown;
  const name = wording.name(unknown);
  const cause =
    unknown.role === "self"
      ? `${name} stands for all that its function reaches, which is not yet known here`
      : other === unknown
        ? `${name} takes any argument, so nothing is known about what else it reaches`
        : `${name} takes any argument, so a caller could pass ${wording.name(other)} for it; mark it ◆ to rule that out`;
  const headline =
    other === unknown
      ? `${sides} may share more than ${name}`
      : `${sides} may overlap, because ${name} could reach ${wording.name(other)}`;
  return {
    headline,
    label: `this must be separate from ${partner}`,
    notes: notes.toSpliced(2, 0, cause),
    related: [...related, ...siteOf(unknown, `${name} takes any argument`)],
  };
}

/** Explains a failed separation check: what the two sides share, and by which routes. */
import type { Application, Culprit, Detail } from "../checker/core/problem";
import { saturate, uncovered } from "../checker/core/qualifiers";
import { valuePart } from "../syntax/walk";
import type { Qualifier, Variable } from "../types/model";
import { isArena } from "../types/arena";
import { mentions, qualifierOf, selfIn, withoutFresh } from "../types/qualifier";
import { lostQualifier } from "./causes";
import { annotationsAt } from "./declarations";
import { calleeName, describeInferred, parameterName, parameterSite } from "./demands";
import type { Explanation, Related } from "./diagnostic";
import { routeTo, siteOf, traceRoute } from "./routes";
import { describeUses, type Side } from "./shared-uses";
import { code, listOf, type Wording } from "./wording";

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

export function sidesOf(wording: Wording, overlap: Overlap): Side[] {
  const { fromFunction, fromArgument } = conflictOf(overlap);
  return [
    { node: functionSide(wording, overlap.application, fromFunction[0]), route: fromFunction },
    { node: overlap.value, route: fromArgument },
  ];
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
  const routeLines = routes.filter(({ text }) => text.includes("→")).map(({ text }) => `  ${text}`);
  const rules = [rule, ...describeInferred(wording, application.inferred)];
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
    const name = shared?.implicit === "arena" ? "the same fresh value" : shared ? wording.name(shared) : "one thing";
    const subject = !isCallee && valueCount === 2 ? `both sides of ${callee}` : sides;
    const verb = `${shared?.implicit === "arena" ? "may " : ""}${isCallee ? "both " : ""}reach`;
    const isItself = isCallee && name === callee;
    const why = shared ? whyShared(wording, shared, overlap, isItself) : [];
    return {
      headline: isItself ? `the argument of ${callee} reaches ${callee} itself` : `${subject} ${verb} ${name}`,
      label: `this must not reach ${name}${isItself ? "" : " too"}`,
      notes: [...routeLines, ...rules, ...why],
      related: [...related, ...(shared ? freshSource(wording, shared) : [])],
    };
  }
  const other = (shared === unknown ? fromFunction.at(-1) : shared) ?? unknown;
  const name = wording.name(unknown);
  const headline =
    other === unknown
      ? `${sides} may share more than ${name}`
      : `${sides} may overlap, because ${name} could reach ${wording.name(other)}`;
  const lost = lostQualifier(annotationsAt(wording.inspection, unknown.site));
  return {
    headline,
    label: `this must be separate from ${partner}`,
    notes: [...routeLines, ...whyUnknown(wording, unknown, other), ...(lost ? [lost.note] : []), ...rules],
    related: [...related, ...siteOf(unknown, `${name} takes any argument`), ...(lost?.related ?? [])],
  };
}

function whyShared(wording: Wording, shared: Variable, overlap: Overlap, isCallee: boolean): string[] {
  if (shared.implicit === "arena")
    return ["fresh values that get one type, from a type argument or in a `fold`, are not told apart"];
  if (shared.implicit) return ["the elements of one list are not told apart: each reaches what the list does"];
  const name = wording.name(shared);
  if (isArena(shared)) return [`${name} is an arena, and all its values count as sharing; use one arena for each side`];
  if (!isCallee) return describeUses(wording, shared, sidesOf(wording, overlap));
  const held = shared.qualifier.variables.filter((each) => each.role !== "self").map((each) => wording.name(each));
  const state = [...held, ...(shared.qualifier.fresh ? ["state of its own"] : [])];
  return state.length > 0 ? [`${name} reaches ${listOf(state)}, and so does whatever uses ${name}`] : [];
}

/** The call or the fold whose fresh values `variable` stands for. */
function freshSource({ inspection }: Wording, variable: Variable): Related[] {
  const fact = inspection.all("enclosed").find(({ variables }) => variables.includes(variable));
  if (!fact || variable.implicit !== "arena") return [];
  const what = fact.expression.kind === "fold" ? "`fold`" : "call";
  return [
    { span: inspection.item.absolute(fact.expression), message: `the fresh values of this ${what} count as one` },
  ];
}

/** Why `unknown`, which takes any argument, is not known to be separate from `other`. */
function whyUnknown(wording: Wording, unknown: Variable, other: Variable): string[] {
  const [name, otherName] = [wording.name(unknown), wording.name(other)];
  if (unknown.role === "self") return [`${name} stands for all that its function reaches, which is not yet known here`];
  if (other === unknown) return [`${name} takes any argument, so nothing is known about what else it reaches`];
  const cause =
    unknown.role === "parameter"
      ? `${name} takes any argument, so a caller could pass ${otherName} for it; mark it ◆ to rule that out`
      : `a caller could make ${name} reach ${otherName}; the bound ${code(`${unknown.name} <: ${unknown.role === "type" ? "Top^◆" : "◆"}`)} rules that out`;
  const isMarked = other.role !== "binding" && other.qualifier.fresh && !selfIn(other.qualifier);
  return isMarked && other.order < unknown.order
    ? [cause, `the ◆ on ${otherName} looks only backwards: it says nothing of ${name}, which comes after it`]
    : [cause];
}

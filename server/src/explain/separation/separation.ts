/** Explains a failed separation check: what the two sides share, and by which routes. */
import type { Application, Culprit } from "../../checker/core/problem";
import { uncovered } from "../../checker/core/qualifiers";
import { isTransparent } from "../../checker/core/summaries";
import { documentOf } from "../../analysis/document";
import { valuePart } from "../../syntax/walk";
import type { Qualifier, Variable } from "../../types/model";
import { isArena } from "../../types/arena";
import { mentions, selfIn, withoutFresh } from "../../types/qualifier";
import { lostQualifier } from "../causes";
import { collisionOf, explainCollision } from "./colliding-parts";
import { conflictOf, type Conflict, type Overlap } from "./conflict";
import { annotationsAt } from "../declarations";
import { calleeName, describeInferred, fieldGiven, parameterName, parameterSite } from "../demands";
import type { Explanation, Related } from "../diagnostic";
import { partBoundTo } from "../parts";
import { siteOf, traceRoute } from "../routes";
import { describeUses, type Side } from "./shared-uses";
import { code, fieldWords, labelOf, listOf, ORDINALS, type Wording } from "../wording";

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

function isForeign({ inspection }: Wording, { site }: Variable): boolean {
  return site?.home.file !== undefined && site.home.file !== inspection.document.file;
}

/** If the routes meet at a function of another file, they go on to its state, which cannot be seen from here. */
export function onToState(wording: Wording, overlap: Overlap): Conflict {
  const conflict = conflictOf(overlap);
  const permitted = overlap.application.arrow.parts[0].qualifier;
  const onwards: Variable[] = [];
  let last = conflict.unknown ? undefined : conflict.fromArgument.at(-1);
  while (last && isForeign(wording, last) && isTransparent(last)) {
    last = uncovered(last.qualifier.variables, permitted).find(({ name }) => name);
    if (last) onwards.push(last);
  }
  const { fromFunction, fromArgument, unknown } = conflict;
  return { fromFunction: [...fromFunction, ...onwards], fromArgument: [...fromArgument, ...onwards], unknown };
}

/** What to call the two sides, and the rule that they break. */
interface Framing {
  readonly subjects: readonly [string, string];
  /** The two together, where they may overlap. */
  readonly sides: string;
  /** What comes before the name of what is shared. */
  readonly bothReach: string;
  readonly partner: string;
  readonly rules: readonly string[];
  readonly mark: string;
}

function framingOfCall(wording: Wording, { application, value }: Overlap, side: Culprit, may: string): Framing {
  const callee = calleeName(wording, application);
  const isCallee = side === valuePart(application.call.callee);
  const { name } = application.arrow.parameter;
  const parameter = name ? code(name) : parameterName(wording, application);
  const partner = isCallee ? callee : "the earlier argument";
  const permitted = wording.allowance(withoutFresh(application.arrow.parts[0].qualifier));
  const valueCount = application.call.arguments.filter((argument) => argument.kind === "value").length;
  const sides = isCallee ? `${callee} and its argument` : `${valueCount === 2 ? "the" : "two"} arguments of ${callee}`;
  return {
    subjects: [isCallee ? callee : argumentSubject(application, side), argumentSubject(application, value)],
    sides,
    bothReach: `${!isCallee && valueCount === 2 ? `both sides of ${callee}` : sides} ${may}${isCallee ? "both " : ""}reach`,
    partner,
    rules: [
      `${parameter} is marked ◆, so it may share ${permitted} with ${partner}`,
      ...describeInferred(wording, application.inferred),
    ],
    mark: `${callee} marks ${name ? `its parameter ${parameter}` : "this parameter"} ◆`,
  };
}

/** A constructor's parameters are its fields. */
function framingOfFields(wording: Wording, { application }: Overlap, side: Culprit, may: string): Framing | undefined {
  const { call } = application;
  const later = fieldGiven(wording.inspection, application);
  const index = call.arguments.findIndex(({ kind, value }) => kind === "value" && valuePart(value) === side);
  const earlier = index < 0 ? undefined : fieldGiven(wording.inspection, { call, index });
  if (!later || !earlier) return undefined;
  const { constructor, position } = later;
  const callee = calleeName(wording, application);
  const sides = `${fieldWords(constructor, earlier.position, position)} of ${callee}`;
  const [partner, marked] = [fieldWords(constructor, earlier.position), fieldWords(constructor, position)];
  return {
    subjects: [partner, marked],
    sides,
    bothReach: `${sides} must be apart, but both ${may}reach`,
    partner,
    rules: [`${labelOf(constructor, position)} is marked ◆, so it may share nothing with the fields before it`],
    mark: `${callee} marks ${marked} ◆`,
  };
}

export function explainSeparation(wording: Wording, overlap: Overlap): Explanation {
  const { application, value } = overlap;
  const { fromFunction, fromArgument, unknown } = onToState(wording, overlap);
  const shared = fromArgument.at(-1);
  const side = functionSide(wording, application, fromFunction[0]);
  const may = shared?.implicit === "arena" ? "may " : "";
  const { subjects, sides, bothReach, partner, rules, mark } =
    framingOfFields(wording, overlap, side, may) ?? framingOfCall(wording, overlap, side, may);
  const routes = [
    traceRoute(wording, side, subjects[0], fromFunction),
    traceRoute(wording, value, subjects[1], fromArgument),
  ];
  const routeLines = routes.filter(({ text }) => text.includes("→")).map(({ text }) => `  ${text}`);
  const related = [...routes.flatMap((route) => route.related), parameterSite(wording, application, mark)];

  if (!unknown) {
    const name = shared?.implicit === "arena" ? "the same fresh value" : shared ? wording.name(shared) : "one thing";
    const callee = calleeName(wording, application);
    const isItself = side === valuePart(application.call.callee) && name === callee;
    const collision = collisionOf(wording.inspection, sidesOf(wording, overlap));
    const parts = collision && explainCollision(wording, collision);
    const why = parts?.notes ?? (shared ? whyShared(wording, shared, overlap, isItself) : []);
    return {
      headline: isItself ? `the argument of ${callee} reaches ${callee} itself` : `${bothReach} ${name}`,
      label: `this must not reach ${name}${isItself ? "" : " too"}`,
      notes: [...routeLines, ...rules, ...why],
      related: [
        ...related,
        ...(parts?.related ?? []),
        ...(shared ? [...freshSource(wording, shared), ...foreignSource(wording, shared)] : []),
      ],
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
  if (shared.implicit && partBoundTo(wording.inspection, shared)) return [];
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

/** Where another file declares what is shared. */
function foreignSource(wording: Wording, shared: Variable): Related[] {
  const file = shared.site?.home.file;
  if (!file || shared.implicit || !isForeign(wording, shared)) return [];
  const isExported = documentOf(file).exports.lookUp("value", shared.name)?.meaning === shared;
  const what = `there is one ${code(shared.name)} for all the files that use ${code(file.name)}`;
  return siteOf(shared, isExported ? what : `${what}, although it is not exported`);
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

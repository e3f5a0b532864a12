/** Explains a value that does not fit its place: in its shape, or in what it reaches. */
import type { Demand, Detail, Position } from "../checker/core/problem";
import { routeOf } from "../checker/core/qualifiers";
import type { Variable } from "../types/model";
import { expose } from "../types/type";
import { calleeName, demandSite, describeDemand, inferredFor, originOf } from "./demands";
import type { Explanation } from "./diagnostic";
import { siteOf, traceRoute } from "./routes";
import type { Wording } from "./wording";

/** A parameter marked ◆ alone, as the handle that `withFile` passes to its body is. */
function isLent({ role, qualifier }: Variable): boolean {
  return role === "parameter" && qualifier.fresh && qualifier.variables.length === 0;
}

/** Whether `variable` lives less long than the place that the value is meant for. */
function outlives(demand: Demand, variable: Variable, wording: Wording): boolean {
  if (variable.role !== "parameter") return false;
  if (demand.kind === "result") return isLent(variable) && variable.order > outermostSelf(demand).order;
  const isLocal = wording.inspection.place(undefined).variableNamed(variable.name) !== variable && !variable.inContext;
  if (!isLocal || !variable.qualifier.fresh || (demand.kind !== "assignment" && demand.kind !== "parameter"))
    return false;
  const placeIsOlder =
    demand.reach.variables.length > 0 && demand.reach.variables.every((holder) => holder.order < variable.order);
  return placeIsOlder && isLent(variable) && (demand.kind === "assignment" || expose(variable.type).kind === "extern");
}

function outermostSelf(demand: Demand & { kind: "result" }): Variable {
  return demand.of.kind === "result" ? outermostSelf(demand.of) : demand.self;
}

function escapeHeadline(wording: Wording, name: string, demand: Demand): string {
  if (demand.kind === "assignment") return `${name} escapes into ${describeDemand(wording, demand)}`;
  if (demand.kind === "parameter") return `${name} escapes into ${calleeName(wording, demand)}`;
  const origin = originOf(demand);
  return `${name} escapes ${origin.kind === "parameter" ? `from ${calleeName(wording, origin)} ` : ""}through this function's result`;
}

function freshAdvice(demand: Demand): string {
  const origin = originOf(demand);
  return origin.kind === "parameter" && origin.inferred.length > 0
    ? "a type argument can stand only for values that have a name, so bind this one with `let` outside the call"
    : "a fresh value (◆) reaches something that has no name here, so no variable covers it";
}

export function explainExcess(wording: Wording, { value, excess, demand }: Detail & { kind: "excess" }): Explanation {
  const place = describeDemand(wording, demand);
  const wants = `allows ${wording.allowance(excess.allowed, "only values that reach nothing")}`;
  const subject = wording.subject(value);
  const route = routeOf(excess);
  const forbidden = route.at(-1);
  const demandedAt = demandSite(wording, demand, wants);
  const inferred = inferredFor(wording, demand);
  if (!forbidden)
    return {
      headline: `${subject} is fresh, but ${place} ${wants}`,
      label: "this is fresh (◆)",
      notes: [freshAdvice(demand), ...inferred],
      related: demandedAt,
    };

  const name = wording.name(forbidden);
  const traced = traceRoute(wording, value, subject, route);
  const escapes = outlives(demand, forbidden, wording);
  const label = subject === name ? "" : `this reaches ${name}`;
  const notes = [
    ...(traced.informative ? [`  ${traced.text}`] : []),
    `${place} ${wants}`,
    ...(escapes ? [] : howToWiden(demand)),
    ...inferred,
  ];
  const related = [...traced.related, ...demandedAt];
  if (escapes) {
    const lifetime = siteOf(forbidden, `${name} is meant to last only as long as this function runs`);
    return { headline: escapeHeadline(wording, name, demand), label, notes, related: [...lifetime, ...related] };
  }
  const headline =
    subject === name ? `${place} does not allow ${name}` : `${subject} reaches ${name}, which ${place} does not allow`;
  return { headline, label, notes, related };
}

function howToWiden(demand: Demand): string[] {
  if (demand.kind === "fold")
    return ["each step of a `fold` must stay within the qualifier of its start; an annotation can widen that"];
  if (demand.kind === "assignment") return ["what a reference may hold is fixed where it is made"];
  return [];
}

const POSITION_WORDS: Readonly<Record<Position, string>> = {
  parameter: "the parameter",
  result: "the result",
  bound: "the bound",
  write: "the write side",
  read: "the read side",
  contents: "the contents",
  first: "the first component",
  second: "the second component",
  element: "the elements",
};
const LONGEST_PATH = 6;

/** "the result of the parameter". */
function describePath(path: readonly Position[]): string {
  const words = path.map((position) => POSITION_WORDS[position]).toReversed();
  return (words.length > LONGEST_PATH ? [...words.slice(0, 3), "…", ...words.slice(-2)] : words).join(" of ");
}

export function explainSubtyping(wording: Wording, detail: Detail & { kind: "subtype" }): Explanation {
  const { value, found, wanted, failure, demand } = detail;
  const { path, reason } = failure;
  const where = describePath(path);
  const isSibling = originOf(demand).kind === "sibling";
  const verb = isSibling
    ? "has the type"
    : demand.kind === "assignment"
      ? "holds"
      : demand.kind === "result"
        ? "is"
        : "expects";
  const related = demandSite(wording, demand, `${verb} ${wording.type(wanted)}`);
  const wholeTypes =
    path.length === 0 ? [] : [`  expected ${wording.type(wanted)}`, `  found    ${wording.type(found.type)}`];
  const context = [
    ...wholeTypes,
    ...(demand.kind === "construct" ? [demand.rule] : []),
    ...inferredFor(wording, demand),
  ];

  if (typeof reason === "string") {
    const [expected, actual] = [wording.type(failure.wanted.type), wording.type(failure.found.type)];
    const headline = `expected ${expected}, found ${actual}${where && `, in ${where}`}`;
    const exposed = expose(found.type);
    const advice =
      reason === "bounds"
        ? ["two polymorphic types fit only if their bounds are equal"]
        : path.length === 0 && exposed.kind === "ref" && exposed.parts[1].type.kind === wanted.kind
          ? ["this is a reference; `!` reads its contents"]
          : path.length === 0 &&
              exposed.kind === wanted.kind &&
              demand.kind === "parameter" &&
              demand.arrow.kind === "forall"
            ? ["to meet the bound, this type would have to reach more, and a type argument cannot grow"]
            : [];
    return {
      headline,
      label: where ? "" : `this is ${wording.type(found.type)}`,
      notes: [...context, ...advice],
      related,
    };
  }

  const route = routeOf(reason);
  const forbidden = route.at(-1);
  const name = forbidden ? wording.name(forbidden) : "a fresh value (◆)";
  const subject = wording.subject(value);
  const incoming =
    path.filter((position) => position === "parameter" || position === "bound" || position === "write").length % 2 ===
    1;
  // A self-reference or a parameter that nobody named shows only in the whole types.
  const nameless = [failure.found, failure.wanted].some(({ type, qualifier }) =>
    [...type.free.keys(), ...qualifier.variables].some((variable) => !variable.name),
  );
  const parts = nameless
    ? []
    : [`in ${where}, expected ${wording.qualified(failure.wanted)} but found ${wording.qualified(failure.found)}`];
  const traced = traceRoute(wording, value, subject, route);
  const notes = [
    ...(route.length > 1
      ? [
          `  ${route
            .map((variable) => wording.plainName(variable))
            .slice(0, 40)
            .join(" → ")}`,
        ]
      : []),
    ...parts,
  ];
  const promisesFresh = !incoming && path.at(-1) === "result" && reason.allowed.fresh;
  const all = {
    notes: [...notes, ...context, ...(promisesFresh ? ["◆ on a result promises a new value from each call"] : [])],
    related: [...traced.related, ...related],
  };
  const isOwnParameter =
    forbidden && isLent(forbidden) && wording.place.variableNamed(forbidden.name) !== forbidden && !forbidden.inContext;
  if (isOwnParameter && !incoming && path.includes("result")) {
    const origin = originOf(demand);
    const from = origin.kind === "parameter" ? ` from ${calleeName(wording, origin)}` : "";
    return { headline: `${name} escapes${from} through ${where} of ${subject}`, ...all };
  }
  if (path.includes("contents")) {
    const invariant =
      "a reference is both written and read, so its contents must match exactly; `Ref[A .. B]` tells the two apart";
    return {
      ...all,
      headline: `the two types disagree on whether ${where} may reach ${name}`,
      notes: [...all.notes, invariant],
    };
  }
  if (!incoming)
    return {
      headline: `${where} of ${subject} may reach ${name}, which ${describeDemand(wording, demand)} does not allow`,
      ...all,
    };
  const offered =
    forbidden && forbidden.role !== "self"
      ? name
      : forbidden || reason.allowed.fresh
        ? "every argument"
        : "a fresh or separate argument (◆)";
  return {
    headline: `${where} of ${subject} does not accept ${offered}, as ${describeDemand(wording, demand)} needs it to`,
    ...all,
  };
}

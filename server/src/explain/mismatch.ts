/** Explains a type that does not fit its place: in its shape, or in a qualifier inside it. */
import type { Detail, Position } from "../checker/core/problem";
import { routeOf } from "../checker/core/qualifiers";
import { expose } from "../types/type";
import { causeOf } from "./causes";
import { calleeName, demandSite, describeDemand, inferredFor, originOf } from "./demands";
import type { Explanation } from "./diagnostic";
import { isLent, whyItCannotLeave } from "./escapes";
import { traceRoute } from "./routes";
import type { Wording } from "./wording";

type Mismatch = Detail & { readonly kind: "subtype" };

const POSITION_WORDS: Readonly<Partial<Record<Position, string>>> = {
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
  const words = path
    .map((position) => POSITION_WORDS[position] ?? `the ${position.replace(/ (.*)/, " `$1`")}`)
    .toReversed();
  return (words.length > LONGEST_PATH ? [...words.slice(0, 3), "…", ...words.slice(-2)] : words).join(" of ");
}

function isIncoming(path: readonly Position[]): boolean {
  return (
    path.filter((position) => position === "parameter" || position === "bound" || position === "write").length % 2 === 1
  );
}

export function explainSubtyping(wording: Wording, detail: Mismatch): Explanation {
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
  const incoming = isIncoming(path);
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
  const cause = causeOf(wording, demand, reason, failure.wanted.type, name);
  const all = {
    notes: [
      ...notes,
      ...context,
      ...(cause ? [cause.note] : []),
      ...(promisesFresh ? ["◆ on a result promises a new value from each call"] : []),
    ],
    related: [...traced.related, ...related, ...(cause?.related ?? [])],
  };
  const isOwnParameter =
    forbidden && isLent(forbidden) && wording.place.variableNamed(forbidden.name) !== forbidden && !forbidden.inContext;
  if (isOwnParameter && !incoming && path.includes("result")) {
    const origin = originOf(demand);
    const from = origin.kind === "parameter" ? ` from ${calleeName(wording, origin)}` : "";
    const why = whyItCannotLeave(wording, name, demand);
    return {
      ...all,
      headline: `${name} escapes${from} through ${where} of ${subject}`,
      notes: why ? [...wholeTypes, why] : all.notes,
    };
  }
  if (cause?.headline) return { ...all, headline: cause.headline };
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

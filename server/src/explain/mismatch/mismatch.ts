/** Explains a type that does not fit its place: in its shape, or in a qualifier inside it. */
import type { Position } from "../../checker/core/problem";
import { routeOf } from "../../checker/core/qualifiers";
import type { DataType } from "../../types/model";
import { printQualifier } from "../../types/print";
import { expose } from "../../types/type";
import { causeOf } from "../causes";
import { calleeName, demandSite, describeDemand, inferredFor, originOf } from "../demands";
import type { Explanation } from "../diagnostic";
import { parametersOfWrapper, wrapperText } from "./curried";
import { isLent, whyItCannotLeave } from "./escapes";
import { missingLabels, slipsForMissing } from "./fields";
import { freshContents } from "./fresh-contents";
import { explainOpenType } from "./open-types";
import { traceRoute } from "../routes";
import { refusalOf } from "../separation/placement";
import { adviseOnMismatch, type Mismatch } from "./shape-advice";
import { code, listOf, type Wording } from "../wording";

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
    .map(
      (position) =>
        POSITION_WORDS[position] ?? `the ${position.replace(/ (.*)/, " `$1`").replace(/^argument/, "type argument")}`,
    )
    .toReversed();
  return (words.length > LONGEST_PATH ? [...words.slice(0, 3), "…", ...words.slice(-2)] : words).join(" of ");
}

export function isIncoming(path: readonly Position[]): boolean {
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

  if (failure.missingField !== undefined) return { ...explainMissingFields(wording, detail, context), related };
  if (typeof reason === "string") {
    const [expected, actual] = [wording.type(failure.wanted.type), wording.type(failure.found.type)];
    const isBound = demand.kind === "parameter" && demand.arrow.kind === "forall";
    const advice =
      reason === "bounds"
        ? "two polymorphic types fit only if their bounds are equal"
        : path.length > 0
          ? undefined
          : isBound && expose(found.type).kind === wanted.kind
            ? "to meet the bound, this type would have to reach more, and a type argument cannot grow"
            : adviseOnMismatch(wording, detail);
    const open = explainOpenType(wording, detail);
    return {
      headline:
        open.notes.length > 0 && demand.kind === "assignment"
          ? `${describeDemand(wording, demand)} was made to hold only ${wording.type(wanted)}, and this is ${wording.type(found.type)}`
          : `expected ${expected}, found ${actual}${where && `, in ${where}`}`,
      label: where ? "" : `this is ${wording.type(found.type)}`,
      notes: [...context, ...(advice ? [advice] : []), ...open.notes],
      related: [...related, ...open.related],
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
  if (failure.refusedBy) {
    const hidden = explainHiddenSharing(wording, detail, failure.refusedBy, name);
    return { ...hidden, notes: [...hidden.notes, ...context], related: [...traced.related, ...related] };
  }
  if (failure.refusingArena) {
    const refusal = refusalOf(wording, `${where} of ${subject}`, failure.refusingArena);
    return { ...refusal, notes: [...refusal.notes, ...context], related };
  }
  const passedOn = parametersOfWrapper(detail);
  if (passedOn) {
    const wrapper = code(wrapperText(wording.inspection.source(value), passedOn));
    return {
      headline: `the result of ${subject} may reach all that it has been given, which ${describeDemand(wording, demand)} does not allow`,
      notes: [...wholeTypes, `the checker can tell what that is only where ${subject} is called, so pass ${wrapper}`],
      related,
    };
  }
  const fresh = freshContents(wording, detail);
  if (fresh?.headline)
    return { headline: fresh.headline, notes: [...wholeTypes, fresh.note], related: [...related, ...fresh.related] };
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
  if (path.at(-1) === "contents" && path.at(-2)?.startsWith("argument") && failure.wanted.type.kind === "top")
    return {
      headline: `${describePath(path.slice(0, -1))} of ${subject} is ${code(printQualifier(failure.found.qualifier, wording.place))}, but ${describeDemand(wording, demand)} needs ${code(printQualifier(failure.wanted.qualifier, wording.place))}`,
      notes: [...context, "the type both takes in and gives out values with that qualifier, so it must match exactly"],
      related,
    };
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

function explainMissingFields(
  wording: Wording,
  { value, failure, demand }: Mismatch,
  context: readonly string[],
): Explanation {
  const incoming = isIncoming(failure.path);
  const labels = missingLabels(failure, incoming);
  const fields = `${labels.length === 1 ? "field" : "fields"} ${listOf(labels.map(code))}`;
  const subject = value.kind === "record" ? "this record" : wording.subject(value);
  const part = [describePath(failure.path), subject].filter(Boolean).join(" of ");
  const place = describeDemand(wording, demand);
  const isSibling = originOf(demand).kind === "sibling";
  const [slip] = slipsForMissing(failure, incoming);
  return {
    headline: incoming
      ? `${part} needs the ${fields}, which ${place} does not give`
      : `${part} lacks the ${fields}, which ${place} ${isSibling ? "has" : "needs"}`,
    label: failure.path.length > 0 || value.kind === "record" ? "" : `this is ${wording.type(failure.found.type)}`,
    notes: [...context, ...(slip ? [`is ${code(slip)} meant to be ${code(failure.missingField ?? "")}?`] : [])],
  };
}

/** An argument of `owner` fits only if each value of it is taken to reach `name`, which the type would not show. */
function explainHiddenSharing(
  wording: Wording,
  { value, failure, demand }: Mismatch,
  owner: DataType,
  name: string,
): Explanation & { notes: string[] } {
  const [from, to] = isIncoming(failure.path) ? [failure.wanted, failure.found] : [failure.found, failure.wanted];
  const [actual, claimed] = [wording.type(from.type), wording.type(to.type)];
  const subject = wording.subject(value);
  const two = owner.isContainer ? `two fields in ${subject}` : `two values that come from ${subject}`;
  const reliance = owner.keepsApart
    ? "promises that its ◆ fields share nothing"
    : "may give such values out as fresh, or as separate";
  return {
    headline: `${two} could both reach ${name}, which the type in ${describeDemand(wording, demand)} would hide`,
    notes: [
      `${actual} names ${name}, and ${claimed} counts it as a part of each value`,
      `but ${code(owner.name)} ${reliance}, so two that both lead to ${name} would pass as separate; keep ${name} in the type argument, or write this type where the value is built`,
    ],
  };
}

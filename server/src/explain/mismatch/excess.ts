/** Explains a value that has the right shape, but reaches more than its place allows. */
import type { Culprit, Demand, Detail, Excess } from "../../checker/core/problem";
import { routeOf } from "../../checker/core/qualifiers";
import type { Expression, Node } from "../../syntax/tree";
import { valuePart } from "../../syntax/walk";
import { isArena } from "../../types/arena";
import type { Variable } from "../../types/model";
import { causeOf } from "../causes";
import { declarationAt, siteBehind, typeArgumentsBefore } from "../declarations";
import { demandSite, describeDemand, inferredFor, originOf } from "../demands";
import type { Explanation } from "../diagnostic";
import { escapeHeadline, escapeRoute, whyItCannotLeave } from "./escapes";
import { isGeneric } from "../instantiations";
import { siteOf, traceRoute } from "../routes";
import { code, type Wording } from "../wording";

export function explainExcess(wording: Wording, { value, excess, demand }: Detail & { kind: "excess" }): Explanation {
  const type = wording.inspection.typeOf(value as Expression)?.type;
  const escape = escapeRoute(wording, demand, excess, type);
  if (escape) return explainEscape(wording, value, escape, excess, demand);
  const place = describeDemand(wording, demand);
  const wants = allows(wording, excess);
  const subject = wording.subject(value);
  const route = routeOf(excess);
  const forbidden = route.at(-1);
  const name = forbidden ? wording.name(forbidden) : "a fresh value (◆)";
  const cause = causeOf(wording, demand, excess, type, name);
  const traced = traceRoute(wording, value, subject, route);
  const headline = !forbidden
    ? `${subject} is fresh, but ${place} ${wants}`
    : subject === name
      ? `${place} does not allow ${name}`
      : `${subject} reaches ${name}, which ${place} does not allow`;
  return {
    headline: cause?.headline ?? headline,
    label: !forbidden ? "this is fresh (◆)" : subject === name ? "" : `this reaches ${name}`,
    notes: [
      ...(traced.informative ? [`  ${traced.text}`] : []),
      ...(forbidden ? [`${place} ${wants}`] : []),
      ...(cause ? [cause.note] : []),
      ...(cause?.headline ? [] : advice(wording, forbidden, excess, demand)),
      ...inferredFor(wording, demand),
    ],
    related: [...traced.related, ...demandSite(wording, demand, wants), ...(cause?.related ?? [])],
  };
}

function allows(wording: Wording, { allowed }: Excess): string {
  return `allows ${wording.allowance(allowed, "only values that reach nothing")}`;
}

function explainEscape(
  wording: Wording,
  value: Culprit,
  route: readonly Variable[],
  excess: Excess,
  demand: Demand,
): Explanation {
  const lent = route.at(-1) as Variable;
  const name = wording.name(lent);
  const subject = wording.subject(value);
  const traced = traceRoute(wording, value, subject, route);
  const reason = whyItCannotLeave(wording, name, demand);
  const wants = reason ? `cannot reach ${name}` : allows(wording, excess);
  return {
    headline: escapeHeadline(wording, name, demand),
    label: subject === name ? "" : `this reaches ${name}`,
    notes: [
      ...(traced.informative ? [`  ${traced.text}`] : []),
      reason ?? `${describeDemand(wording, demand)} ${wants}`,
    ],
    related: [
      ...siteOf(lent, `${name} is meant to last only as long as this function runs`),
      ...traced.related,
      ...demandSite(wording, demand, reason && demand.kind === "assignment" ? `outlives ${name}` : wants),
    ],
  };
}

/** Whether this is a `let` of a `ref`, whose contents an annotation can widen. */
function makesReference(node: Node | undefined): boolean {
  if (node?.kind !== "definition") return false;
  const value = valuePart(node.value.kind === "ascription" ? node.value.value : node.value);
  return value.kind === "prefix" && value.operator === "ref";
}

const FIXED_CONTENTS = "what a reference may hold is fixed where it is made";

/** `forbidden` is absent if the value is fresh. */
function advice(wording: Wording, forbidden: Variable | undefined, { allowed }: Excess, demand: Demand): string[] {
  const { inspection } = wording;
  const isBoundFresh = forbidden?.role === "binding" && !forbidden.implicit && forbidden.qualifier.fresh;
  const arena = allowed.variables.find((variable) => isArena(variable) && !variable.implicit);
  if (arena && isBoundFresh && !isArena(forbidden)) {
    const reason = `an arena takes only a value that has no name yet, since other code may rely on ${wording.name(forbidden)} being separate`;
    const annotated = code(`let ${forbidden.name}: …^${wording.plainName(arena)} = …`);
    return [arena.order < forbidden.order ? `${reason}; put it in the arena where it is made: ${annotated}` : reason];
  }
  if (demand.kind === "assignment") {
    const declaration = declarationAt(inspection, siteBehind(inspection, demand.target));
    const isLater = isBoundFresh && demand.reach.variables.every((holder) => holder.order < forbidden.order);
    if (declaration?.parameter && !forbidden)
      return ["to let it take new values, add a parameter `home: Arena` before it, and write `^home` on its contents"];
    if (!makesReference(declaration?.node) || (forbidden && !isLater)) return [FIXED_CONTENTS];
    const also = forbidden ? `, and on ${wording.name(forbidden)}` : "";
    return [
      FIXED_CONTENTS,
      `to let it take values that are made later, put \`let heap = arena()\` before it, and write \`^heap\` on its contents${also}`,
    ];
  }
  if (demand.kind === "fold") return ["no type was found for the start of this `fold` that covers every step"];
  if (forbidden) return [];
  const origin = originOf(demand);
  const isWritten = origin.kind === "parameter" && typeArgumentsBefore(origin.call, origin.index).length > 0;
  return isWritten && isGeneric(inspection, origin)
    ? [
        "a type argument that is written covers only what has a name, even with ◆; one that is left out can take a fresh value",
      ]
    : ["a fresh value (◆) reaches something that has no name here, so no variable covers it"];
}

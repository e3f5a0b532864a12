/** Signature help, which follows a run of calls such as `f(a)(b, c)` from one pair of brackets to the next. */
import type { Document } from "../../analysis/document";
import { shorten } from "../../explain/wording";
import type { Argument, Call, Span } from "../../syntax/tree";
import { descendantsOf } from "../../syntax/walk";
import type { Arrow, Type } from "../../types/model";
import { placeWith, type Place } from "../../types/naming";
import { printPart } from "../../types/print";
import { EMPTY, wildcard } from "../../types/qualifier";
import { expose, isArrow } from "../../types/type";
import { commentAbove } from "../reading/comments";

export interface SignatureHelp {
  readonly label: string;
  /** Where each parameter is in `label`. */
  readonly parameters: readonly Span[];
  readonly active: number;
  readonly comment: string | undefined;
}

export function signatureHelp(document: Document, offset: number): SignatureHelp | undefined {
  const { text } = document;
  // An unclosed call ends at its last token, so the space that was typed after it is passed over.
  let cursor = offset;
  while (cursor > 0 && /\s/.test(text.charAt(cursor - 1))) cursor--;
  const item = document.itemAt(cursor);
  if (!item) return undefined;
  const at = cursor - item.start;
  const isOpen = (call: Call, { list }: Argument): boolean => {
    const last = call.arguments.findLast((each) => each.list === list)?.value;
    const closed =
      ")]".includes(text.charAt(item.start + list.end - 1)) && (last?.end !== list.end || last.start === list.start);
    return list.start < at && (at < list.end || (at === list.end && !closed));
  };
  const inspection = document.inspect(item);
  for (const call of descendantsOf(item.statement)
    .filter((node) => node.kind === "call")
    .toReversed()) {
    const open = call.arguments.find((argument) => isOpen(call, argument));
    const callee = open && inspection.typed(call.callee);
    const arrows = callee ? arrowsOf(callee.type.type) : [];
    if (!open || !callee || arrows.length === 0) continue;

    const isPassed = ({ list, value }: Argument): boolean =>
      list === open.list
        ? value.end < at && /^[\s)]*,/.test(inspection.source({ start: value.end, end: at }))
        : list.end <= open.list.start;
    const active = parameterIndex(arrows, [...call.arguments.filter(isPassed), open]);
    const name = call.callee.kind === "name" ? call.callee.name : undefined;
    const site = name && inspection.occurrences().get(name)?.binding?.site;
    return {
      ...describe(name?.text ?? "", arrows, inspection.place(callee.scope)),
      active,
      comment: site && commentAbove(document, site),
    };
  }
  return undefined;
}

function arrowsOf(type: Type): Arrow[] {
  const arrows: Arrow[] = [];
  for (let rest = expose(type); isArrow(rest) && !(rest.alias && arrows.length > 0); rest = rest.parts[1].type)
    arrows.push(rest);
  return arrows;
}

/** The parameter that takes the last of `given`. A value argument skips the type parameters that are inferred. */
function parameterIndex(arrows: readonly Arrow[], given: readonly Argument[]): number {
  let index = -1;
  for (const argument of given) {
    do index++;
    while (argument.kind === "value" && arrows[index]?.kind === "forall");
  }
  return Math.min(index, arrows.length - 1);
}

function describe(name: string, arrows: readonly Arrow[], outer: Place): Pick<SignatureHelp, "label" | "parameters"> {
  const place = placeWith(
    outer,
    arrows.flatMap((arrow) => [arrow.self, arrow.parameter]),
  );
  const parameters: Span[] = [];
  let label = name;
  for (const {
    kind,
    self,
    parameter,
    parts: [domain],
  } of arrows) {
    const type = shorten(printPart(domain, wildcard(self), self, place), 200);
    const text =
      kind === "forall"
        ? `${parameter.name}${type === "Top" ? "" : ` <: ${type}`}`
        : parameter.name
          ? `${parameter.name}: ${type}`
          : type;
    parameters.push({ start: label.length + 1, end: label.length + 1 + text.length });
    label += kind === "forall" ? `[${text}]` : `(${text})`;
  }
  const {
    self,
    parts: [, result],
  } = arrows.at(-1) as Arrow;
  const named = result.qualifier.variables.every((variable) => variable.name);
  return {
    label: `${label}: ${shorten(printPart(named ? result : { ...result, qualifier: EMPTY }, EMPTY, self, place), 200)}`,
    parameters,
  };
}

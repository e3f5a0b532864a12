/** Signature help, which follows a run of calls such as `f(a)(b, c)` from one pair of brackets to the next. */
import type { Document } from "../../analysis/document";
import { variableOf } from "../../checker/core/scope";
import { shorten } from "../../explain/wording";
import { partitionPoint } from "../../search";
import { scanAll } from "../../syntax/scanner";
import { CLOSER_OF, CLOSERS, type Token } from "../../syntax/tokens";
import type { Argument, Span } from "../../syntax/tree";
import { descendantsOf } from "../../syntax/walk";
import type { Arrow, Constructor, Type, Variable } from "../../types/model";
import { placeWith, type Place } from "../../types/naming";
import { printPart } from "../../types/print";
import { printDataHead, printField } from "../../types/print-data";
import { EMPTY, wildcard, withoutImplicit } from "../../types/qualifier";
import { expose, isArrow } from "../../types/type";
import { commentAbove } from "../reading/comments";
import { occurrencesIn } from "../reading/references";

export interface SignatureHelp {
  readonly label: string;
  /** Where each parameter is in `label`. */
  readonly parameters: readonly Span[];
  readonly active: number;
  readonly comment: string | undefined;
}

export function signatureHelp(document: Document, offset: number): SignatureHelp | undefined {
  const item = document.itemBefore(offset);
  if (!item) return undefined;
  const { tokens } = scanAll(document.text.slice(item.start, item.end));
  const typed = tokens.filter(({ start, kind }) => item.start + start < offset && kind !== "flaw");
  // An unclosed call ends at its last token, so the space, comments and unclosed string after that are passed over.
  const at = Math.min(offset - item.start, typed.at(-1)?.end ?? 0);
  const commasIn = (list: Span): number | undefined =>
    list.start < at && at <= list.end ? commasWhileOpen(typed, list.start) : undefined;
  const inspection = document.inspect(item);
  for (const node of descendantsOf(item.statement).toReversed()) {
    if (node.kind === "constructorPattern") {
      const opener = typed[partitionPoint(typed, ({ start }) => start < node.name.end)];
      const active = opener?.kind === "(" ? commasIn({ start: opener.start, end: Infinity }) : undefined;
      const use = inspection.occurrences().get(node.name);
      const constructor = variableOf(use?.binding)?.constructs;
      if (active === undefined || !constructor?.fields.length) continue;
      return {
        ...describeConstructor(constructor, [], inspection.place(use?.scope)),
        active: Math.min(active, constructor.fields.length - 1),
        comment: commentAbove(document, constructor.site),
      };
    }
    if (node.kind !== "call") continue;
    const open = node.arguments.find(({ list }) => commasIn(list) !== undefined);
    const callee = open && inspection.typed(node.callee);
    const arrows = callee ? arrowsOf(callee.type.type) : [];
    if (!open || !callee || arrows.length === 0) continue;

    const earlier = node.arguments.slice(0, node.arguments.indexOf(open));
    const here = Array.from({ length: 1 + (commasIn(open.list) ?? 0) }, () => open);
    const active = parameterIndex(arrows, [...earlier, ...here]);
    const name = node.callee.kind === "name" || node.callee.kind === "field" ? node.callee.name : undefined;
    const site = occurrencesIn(inspection).find((occurrence) => occurrence.name === name)?.declaration;
    const constructor = name && variableOf(inspection.occurrences().get(name)?.binding)?.constructs;
    const place = inspection.place(callee.scope);
    return {
      ...(constructor
        ? describeConstructor(constructor, constructor.owner.parameters, place)
        : describe(name?.text ?? "", arrows, place)),
      active,
      comment: site && commentAbove(document, site),
    };
  }
  return undefined;
}

/** How many commas of its own follow the bracket at `opener`, unless it is closed within `tokens`. */
function commasWhileOpen(tokens: readonly Token[], opener: number): number | undefined {
  let [depth, commas] = [0, 0];
  for (const { kind } of tokens.slice(partitionPoint(tokens, ({ start }) => start < opener))) {
    if (CLOSER_OF.has(kind)) depth++;
    else if (CLOSERS.has(kind) && --depth === 0) return undefined;
    else if (kind === "," && depth === 1) commas++;
  }
  return commas;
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

/** As it is declared, and not as the curried function that it is. A pattern takes no type arguments. */
function describeConstructor(
  { site, owner, fields }: Constructor,
  typeParameters: readonly Variable[],
  place: Place,
): Pick<SignatureHelp, "label" | "parameters"> {
  const parameters: Span[] = [];
  let label = site.text;
  const addList = (open: string, texts: readonly string[], close: string): void => {
    for (const [index, text] of texts.entries()) {
      label += index === 0 ? open : ", ";
      parameters.push({ start: label.length, end: label.length + text.length });
      label += index === texts.length - 1 ? text + close : text;
    }
  };
  addList(
    "[",
    typeParameters.map(({ name }) => name),
    "]",
  );
  addList(
    "(",
    fields.map((field) => shorten(printField(field, owner, place), 200)),
    ")",
  );
  return { label: `${label}: ${printDataHead(owner)}`, parameters };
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
  const named = withoutImplicit(result.qualifier).variables.every((variable) => variable.name);
  return {
    label: `${label}: ${shorten(printPart(named ? result : { ...result, qualifier: EMPTY }, EMPTY, self, place), 200)}`,
    parameters,
  };
}

/** Fixes for small slips: a misspelt name, a reference where its contents are wanted, and a name where a call is. */
import type { Detail } from "../../checker/core/problem";
import { parametersOfWrapper, wrapperText } from "../../explain/mismatch/curried";
import { declaredBelow } from "../../explain/names/siblings";
import { constructorName } from "../../explain/constructors";
import { constructorsMeant } from "../../explain/matching/patterns";
import { arrowAfter } from "../../explain/mismatch/shape-advice";
import { similarNames } from "../../explain/similar";
import { constructorBehindType, nearestNames, type Unbound } from "../../explain/names/unbound";
import { code, Wording } from "../../explain/wording";
import type { Span } from "../../syntax/tree";
import { pathTo } from "../../syntax/walk";
import type { Qualified } from "../../types/model";
import { nameAt } from "../../types/naming";
import { expose } from "../../types/type";
import { isPunned } from "../labels";
import { insertion, replacement, type Edit } from "../rewriting/edits";
import type { Candidates, Fix, Situation } from "./candidate";
import { reorder } from "./order";

export const MOST_NAMES = 3;

export function correctName(situation: Situation, detail: Unbound): Candidates[] {
  const { document, inspection, problem } = situation;
  const { name, wanted } = detail;
  document.finish();
  const below = detail.module ? undefined : declaredBelow(inspection, name, wanted === "type" ? "type" : "value");
  if (below) return reorder(situation, below);
  const wording = new Wording(inspection, problem.scope);
  const change = (span: Span, text: string): Fix[] => [
    { title: `Change to ${code(text)}`, edits: [replacement(inspection.item.absolute(span), text)] },
  ];
  const behind = constructorBehindType(wording, name);
  const constructor = behind && constructorName(behind.constructor, wording.place);
  if (behind && constructor) return [change({ start: behind.type.start, end: behind.member.end }, constructor)];
  const whole = { start: (name.module ?? name).start, end: name.end };
  return namesMeant(wording, detail)
    .slice(0, MOST_NAMES)
    .map((text) => [
      ...change(text.includes(".") ? whole : name, text),
      ...(isPunned(inspection, name) ? change(name, `${name.text}: ${text}`) : []),
    ]);
}

function namesMeant(wording: Wording, detail: Unbound): string[] {
  const { place } = wording;
  const { name, wanted, module } = detail;
  if (module) return similarNames(name.text, [...new Set(module.exported().map(({ site }) => site.text))]);
  const { close, others } = constructorsMeant(wording, name);
  if (close.length + others.length > 0) return [...close, ...others];
  const owner = wanted === "type" ? place.variableNamed(name.text)?.constructs?.owner : undefined;
  const type = owner && nameAt(owner, place);
  return type ? [type] : nearestNames(place, detail);
}

export function readReference({ inspection }: Situation, value: Span, found: Qualified): Candidates[] {
  if (expose(found.type).kind !== "ref") return [];
  const { item } = inspection;
  const arrow = arrowAfter(inspection, value);
  if (arrow) return [[{ title: "Assign with `:=`", edits: [replacement(item.absolute(arrow), ":=")] }]];
  const [parent, node] = pathTo(item.statement, value).slice(-2);
  const { start, end } = item.absolute(value);
  const isTight = node?.kind === "name" || node?.kind === "call" || node?.kind === "prefix" || node?.kind === "field";
  // `!` binds less tightly than a call or a fold that follows.
  const isFollowed =
    (parent?.kind === "call" && parent.callee === node) ||
    (parent?.kind === "fold" && parent.list === node) ||
    parent?.kind === "field" ||
    (node?.end ?? 0) > value.end;
  const [before, after] = [
    `${isFollowed ? "(" : ""}!${isTight ? "" : "("}`,
    `${isTight ? "" : ")"}${isFollowed ? ")" : ""}`,
  ];
  const edits: Edit[] = [insertion(start, before), ...(after ? [insertion(end, after)] : [])];
  const other = parent?.kind === "operation" && parent.operands[0] === node ? parent.operands[1] : undefined;
  if (parent && other && node?.kind === "prefix" && node.operator === "ref") {
    const brackets = [insertion(item.start + node.operand.start, "("), insertion(item.start + parent.end, ")")];
    return [[{ title: "Put the whole value in the reference", edits: brackets }]];
  }
  const both = other
    ? [{ title: "Read both references with `!`", edits: [...edits, insertion(item.start + other.start, "!")] }]
    : [];
  return [[{ title: "Read the reference with `!`", edits }, ...both]];
}

export function callInWrapper({ inspection }: Situation, detail: Detail & { kind: "subtype" }): Candidates[] {
  const parameters = parametersOfWrapper(detail);
  if (!parameters) return [];
  const text = wrapperText(inspection.source(detail.value), parameters);
  return [[{ title: `Change to ${code(text)}`, edits: [replacement(inspection.item.absolute(detail.value), text)] }]];
}

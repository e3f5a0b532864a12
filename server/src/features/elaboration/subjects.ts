/** A pattern takes a fresh value apart without naming it. A proposal that mentions that value needs a `let` for it first. */
import type { Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import type { Destructuring, Match, Name, Span } from "../../syntax/tree";
import { descendantsOf } from "../../syntax/walk";
import type { Variable } from "../../types/model";
import { keepLayout } from "../layout/keep-layout";
import { lineStartAt, newlineOf } from "../positions";
import { applyEdits, insertion, replacement, type Edit } from "../rewriting/edits";
import type { NameSupply } from "./names";
import { variablesOf, type Proposal } from "./proposals";

/** For each of an item's proposals, the variables that it mentions and that neither the program nor a proposal binds. */
export function unnamedIn(proposals: readonly Proposal[]): Map<Proposal, Variable[]> {
  const bound = new Set(proposals.flatMap(({ binds = [] }) => binds));
  const isUnnamed = (variable: Variable): boolean => variable.implicit !== undefined && !bound.has(variable);
  return new Map(proposals.map((each) => [each, each.types.flatMap(variablesOf).filter(isUnnamed)]));
}

/** Edits that name the subjects among `unnamed`, one in each item. What a nested pattern takes apart can get no name. */
export function nameSubjects(document: Document, unnamed: readonly Variable[], supply: NameSupply): Edit[] | undefined {
  const byItem = new Map<Inspection, Edit[]>();
  for (const { site } of unnamed) {
    const inspection = site && site.home.file === document.file ? document.inspectSite(site) : undefined;
    const node = site && inspection && !byItem.has(inspection) ? takingApart(inspection, site) : undefined;
    if (inspection && node) byItem.set(inspection, naming(document, inspection, node, supply.next("subject")));
  }
  const kept = byItem.size > 0 && document.parses() ? keepLayout(document, [...byItem.values()].flat()) : undefined;
  if (!kept || !("edits" in kept)) return undefined;
  const before = problemCount(document);
  const after = document.withText(applyEdits(document.text, kept.edits), () => problemCount(document));
  return after === before ? kept.edits : undefined;
}

function takingApart({ item }: Inspection, site: Name): Match | Destructuring | undefined {
  const isAtSite = ({ start, end }: Span): boolean => start === site.start && end === site.end;
  return descendantsOf(item.statement)
    .filter((node) => node.kind === "match" || node.kind === "destructuring")
    .find((node) => isAtSite(node.kind === "match" ? node.subject : node.value));
}

/** The subject's text stays where it is, as other edits may lie in it. */
function naming({ text }: Document, { item }: Inspection, node: Match | Destructuring, name: string): Edit[] {
  const { start, end } = item.absolute(node);
  if (node.kind === "match")
    return [
      replacement({ start, end: start + "match".length }, `{ let ${name} =`),
      insertion(item.start + node.subject.end, `; match ${name}`),
      insertion(end, " }"),
    ];
  const head = { start, end: item.start + node.pattern.end };
  const margin = text.slice(lineStartAt(text, start), start);
  const separator = /^[ \t]*$/.test(margin) ? newlineOf(text) + margin : "; ";
  return [
    replacement(head, `let ${name}`),
    insertion(end, `${separator}${text.slice(head.start, head.end)} = ${name}`),
  ];
}

function problemCount(document: Document): number {
  return document
    .finish()
    .items.reduce((count, item) => count + item.parseErrors.length + (item.checked?.problems.length ?? 0), 0);
}

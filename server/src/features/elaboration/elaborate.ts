/** `rt annotate`: writes out every proposal, so that the program checks by the rules alone. */
import type { Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import { absoluteSpanOf } from "../../analysis/item";
import { calledPart } from "../../checker/core/application";
import { partitionPoint } from "../../search";
import type { Variable } from "../../types/model";
import { keepLayout, keepLayoutInPart } from "../layout/keep-layout";
import { referencesTo } from "../reading/references";
import { applyEdits, compose, offsetMapper, type Edit } from "../rewriting/edits";
import { renamingEdit } from "../rewriting/rename";
import { clashesOf, namesIn, NameSupply, siteToRename, Twins } from "./names";
import { proposalsIn, variablesOf, type Proposal } from "./proposals";
import { canBeSpelt, spell } from "./spelling";
import { nameSubjects, unnamedIn } from "./subjects";

export interface Renamed {
  readonly offset: number;
  readonly from: string;
  readonly to: string;
}

/** Its offsets are those of the text as it was. */
export interface Annotation {
  readonly edits: Edit[];
  /** The declarations that got another name, so that a proposal could mention what it needs. */
  readonly renamed: Renamed[];
  /** The proposals that mention something with no name there, or have no place in the text. */
  readonly unwritable: number[];
  /** Those that are left out because no indentation would keep their statement's meaning. */
  readonly disturbing: number[];
}

interface Proposed {
  readonly inspection: Inspection;
  readonly proposals: readonly Proposal[];
}

export function annotate(document: Document): Annotation {
  const items = document.finish().items.map((item): Proposed => {
    const inspection = document.inspect(item);
    return { inspection, proposals: proposalsIn(inspection) };
  });
  const taken = namesIn(document.text);
  const supply = new NameSupply(taken);
  const first = unshadow(document, items, supply) ?? bindSubjects(document, items, supply);
  if (!first) return writeOut(document, items, taken);

  const between = applyEdits(document.text, first.edits);
  const rest = document.withText(between, () => annotate(document));
  const back = originMapper(first.edits);
  return {
    edits: compose(first.edits, between, rest.edits),
    renamed: [...first.renamed, ...rest.renamed.map((each) => ({ ...each, offset: back(each.offset) }))],
    unwritable: rest.unwritable.map(back),
    disturbing: rest.disturbing.map(back),
  };
}

/** An alias would not do, as it does not cover what it stands for. A broken statement may hide a use, so then no name changes. */
function unshadow(
  document: Document,
  items: readonly Proposed[],
  supply: NameSupply,
): Pick<Annotation, "edits" | "renamed"> | undefined {
  const clashes = items.flatMap(({ inspection, proposals }) =>
    proposals.flatMap((each) => clashesOf(inspection, each)),
  );
  const sites = new Set(clashes.flatMap((clash) => siteToRename(document, clash) ?? []));
  if (!document.parses()) return undefined;
  const renamings = [...sites].map((site) => {
    const to = supply.next(site.text === "_" ? "unnamed" : `${site.text}_`);
    const edits = referencesTo(document, site).map((reference) => renamingEdit(reference, to));
    return { renamed: { offset: absoluteSpanOf(site).start, from: site.text, to }, edits };
  });
  const edits = renamings.flatMap((each) => each.edits);
  const kept = edits.length > 0 ? keepLayout(document, edits) : undefined;
  return kept && "edits" in kept ? { edits: kept.edits, renamed: renamings.map(({ renamed }) => renamed) } : undefined;
}

function bindSubjects(
  document: Document,
  items: readonly Proposed[],
  supply: NameSupply,
): Pick<Annotation, "edits" | "renamed"> | undefined {
  const unnamed = items.flatMap(({ proposals }) => [...unnamedIn(proposals).values()].flat());
  const edits = nameSubjects(document, unnamed, supply);
  return edits && { edits, renamed: [] };
}

/** Where the text at an offset was before `edits`, which are in order. */
function originMapper(edits: readonly Edit[]): (offset: number) => number {
  const move = offsetMapper(edits);
  return (offset) => {
    const last = edits[partitionPoint(edits, ({ end }) => move(end) <= offset) - 1];
    return last ? last.end + offset - move(last.end) : offset;
  };
}

function writeOut(document: Document, items: readonly Proposed[], taken: ReadonlySet<string>): Annotation {
  const outcomes = items
    .filter(({ proposals }) => proposals.length > 0)
    .map(({ inspection, proposals }) => {
      const unnamed = unnamedIn(proposals);
      const blocked = proposals.filter(
        (each) => !canBeSpelt(each) || unnamed.get(each)?.length || clashesOf(inspection, each).length > 0,
      );
      const left = withDependants(blocked, proposals);
      const written = proposals.filter((each) => !left.has(each));
      const offsetsOf = (some: Iterable<Proposal>): number[] =>
        [...new Set([...some].map((each) => inspection.item.start + offsetOf(each)))].toSorted((a, b) => a - b);
      const edits = spell(inspection, written, new Twins(new NameSupply(taken)));
      return { edits, written: offsetsOf(written), unwritable: offsetsOf(blocked) };
    });
  const kept = keepLayoutInPart(
    document,
    outcomes.flatMap(({ edits }) => edits),
  );
  const dropped = new Set(kept.dropped);
  return {
    edits: kept.edits,
    renamed: [],
    unwritable: outcomes.flatMap(({ unwritable }) => unwritable),
    disturbing: outcomes.flatMap(({ edits, written }) => (edits.some((edit) => dropped.has(edit)) ? written : [])),
  };
}

function offsetOf(proposal: Proposal): number {
  return proposal.sort === "arguments" ? calledPart(proposal.node, proposal.index).end : proposal.node.start;
}

/** Proposals that share an implicit variable are written together or not at all. */
function withDependants(blocked: readonly Proposal[], all: readonly Proposal[]): Set<Proposal> {
  const implicitIn = ({ types, binds = [] }: Proposal): Variable[] =>
    [...binds, ...types.flatMap(variablesOf)].filter(({ implicit }) => implicit);
  const left = new Set(blocked);
  for (const proposal of left) {
    const shared = new Set(implicitIn(proposal));
    for (const other of shared.size > 0 ? all : [])
      if (implicitIn(other).some((each) => shared.has(each))) left.add(other);
  }
  return left;
}

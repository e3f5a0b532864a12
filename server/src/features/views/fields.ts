/** What the Reachability graph shows of fields: which part of which value a variable is, and which parts are apart. */
import type { Document } from "../../analysis/document";
import { currentSite } from "../../analysis/item";
import { areApart } from "../../checker/extensions/apart";
import { partBoundTo, partReadBy, variableIn, type Part, type Step } from "../../explain/parts";
import type { Variable } from "../../types/model";

export class Parts {
  private readonly known = new Map<Variable, Part | undefined>();

  constructor(private readonly document: Document) {}

  /** What `variable` stands for, if a pattern binds it or its `let` reads a field. */
  of(variable: Variable): Part | undefined {
    if (!this.known.has(variable)) this.known.set(variable, this.find(variable));
    return this.known.get(variable);
  }

  private find(variable: Variable): Part | undefined {
    const { site, role, implicit } = variable;
    const inspection = site && role === "binding" && implicit !== "arena" && this.document.inspectSite(site);
    if (!inspection) return undefined;
    return (
      partBoundTo(inspection, variable) ?? partReadBy(inspection, inspection.definitionOf(currentSite(site))?.value)
    );
  }

  /** The way from `whole` to `variable`, such as `.left`, if the one is a part of the other. */
  wayTo(variable: Variable, whole: Variable): string | undefined {
    const part = this.of(variable);
    if (!part) return undefined;
    const outer = whole.implicit ? this.of(whole) : undefined;
    const isWhole = outer ? outer.whole === part.whole : variableIn(part.inspection, part.whole) === whole;
    const steps = isWhole ? part.steps.slice(outer?.steps.length ?? 0) : [];
    return steps.length > 0 ? steps.map((step) => `.${nameOf(step)}`).join("") : undefined;
  }
}

function nameOf(step: Step): string {
  switch (step.kind) {
    case "record":
      return step.label;
    case "data":
      return step.constructor.fields[step.index]?.label?.text ?? String(step.index + 1);
    case "pair":
      return step.index === 0 ? "fst" : "snd";
    case "list":
      return step.isRest ? "rest" : "element";
  }
}

/** Groups of `variables` of which every two are apart. Of two fields that may share, only the earlier joins a group. */
export function apartGroups(variables: Iterable<Variable>): Variable[][] {
  const groups: Variable[][] = [];
  const fields = [...variables].filter(({ field }) => field).toSorted((left, right) => left.order - right.order);
  for (const variable of fields) {
    const group = groups.find((members) => members.every((member) => areApart(member, variable)));
    if (group) group.push(variable);
    else groups.push([variable]);
  }
  return groups.filter((group) => group.length > 1);
}

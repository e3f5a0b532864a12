/** Lets a reference take values that are made later, by way of an arena. */
import type { Inspection } from "../../analysis/inspection";
import type { Demand, Excess } from "../../checker/core/problem";
import { routeOf, uncovered } from "../../checker/core/qualifiers";
import { annotationsAt, declarationAt, siteBehind } from "../../explain/declarations";
import { escapeRoute } from "../../explain/mismatch/escapes";
import { code, listOf, Wording } from "../../explain/wording";
import type { Definition, Name } from "../../syntax/tree";
import { isArena } from "../../types/arena";
import type { Qualified, Variable } from "../../types/model";
import { nameAt } from "../../types/naming";
import { qualifierOf, withoutFresh } from "../../types/qualifier";
import { insertion, type Edit } from "../rewriting/edits";
import { nameable, writeType } from "../rewriting/writing";
import type { Candidates, Situation } from "./candidate";
import { freeName, placeBefore, separatorBefore } from "./placement";
import { elementsOf, setQualifier, slotsIn, widened, writeQualifier } from "./qualifier-edits";
import { withQualifier } from "./shapes";

interface Let {
  readonly inspection: Inspection;
  readonly definition: Definition;
}

export function useArena(situation: Situation, excess: Excess, demand: Demand): Candidates[] {
  const { inspection, problem } = situation;
  if (escapeRoute(new Wording(inspection, problem.scope), demand, excess)) return [];
  const roots = uncovered(excess.found.variables, excess.allowed).flatMap((variable) =>
    routeOf({ ...excess, variable }).slice(-1),
  );
  const existing = excess.allowed.variables.find((variable) => isArena(variable) && !variable.implicit);
  if (existing) {
    const edits = roots.flatMap((variable) => enrol(inspection, variable, existing));
    const title = `Put ${listOf(roots.map(({ name }) => code(name)))} in the arena ${new Wording(inspection, problem.scope).name(existing)}`;
    return edits.length > 0 ? [[{ title, edits }]] : [];
  }

  const cell = demand.kind === "assignment" ? letAt(inspection, siteBehind(inspection, demand.target)) : undefined;
  if (!cell) return [];
  const place = cell.inspection.place(cell.inspection.typed(cell.definition.value)?.scope);
  const isVisible = (variable: Variable): boolean => nameAt(variable, place) !== undefined;
  const later = roots.filter((variable) => !isVisible(variable));
  if (later.length === 0 && !excess.found.fresh) return [];
  const name = freeName(situation, "heap", cell.inspection);
  const start = cell.inspection.item.start + cell.definition.start;
  const declaration = insertion(
    placeBefore(situation, start),
    `let ${name} = arena()${separatorBefore(situation, start)}`,
  );
  const enrolled = later.flatMap((variable) => enrol(inspection, variable, name));
  const title = `Let ${code(cell.definition.name.text)} take values that are made later, with an arena`;
  const additions = [...elementsOf(qualifierOf(roots), place), name];
  return [widenContents(cell, additions).map((edit) => ({ title, edits: [declaration, edit, ...enrolled] }))];
}

function letAt(from: Inspection, site: Name | undefined): Let | undefined {
  const declaration = declarationAt(from, site);
  return declaration?.node.kind === "definition" && declaration.node.keyword === "let"
    ? { inspection: declaration.inspection, definition: declaration.node }
    : undefined;
}

/** The ways to let the contents of a reference reach `names` too. */
function widenContents(cell: Let, names: readonly string[]): Edit[] {
  const [annotation] = annotationsAt(cell.inspection, cell.definition.name);
  if (annotation)
    return slotsIn(annotation)
      .slice(1)
      .flatMap((slot) => {
        const qualifier = widened(slot, names);
        return qualifier ? [setQualifier(slot, qualifier)] : [];
      });
  const reference = cell.inspection.typeOf(cell.definition.value)?.type;
  return reference?.kind === "ref" ? annotate(cell, reference.parts[1], names, (contents) => `Ref[${contents}]`) : [];
}

/** Makes the fresh value of a `let` a member of an arena: one that exists, or one that is to be made under that name. */
function enrol(from: Inspection, variable: Variable, target: Variable | string): Edit[] {
  const binding = letAt(from, variable.site);
  if (!binding || variable.implicit) return [];
  const { inspection, definition } = binding;
  const [annotation] = definition.value.kind === "ascription" ? annotationsAt(inspection, definition.name) : [];
  const [slot] = annotation ? slotsIn(annotation) : [];
  const place = inspection.place(inspection.typed(definition.value)?.scope);
  const arena = typeof target === "string" ? target : nameAt(target, place);
  if (!arena) return [];
  const names = [...elementsOf(withoutFresh(variable.qualifier), place), arena];
  return slot ? [setQualifier(slot, writeQualifier(names))] : annotate(binding, variable, [arena], (type) => type);
}

/** Annotates a `let` with `value`, where `names` stand in place of ◆. */
function annotate(
  { inspection, definition }: Let,
  value: Qualified,
  names: readonly string[],
  around: (type: string) => string,
): Edit[] {
  const place = inspection.place(inspection.typed(definition.value)?.scope);
  const type = writeType(value.type, place);
  const qualifier = writeQualifier([...elementsOf(withoutFresh(nameable(value.qualifier, place)), place), ...names]);
  const offset = inspection.item.start + definition.name.end;
  return type ? [insertion(offset, `: ${around(withQualifier(type, qualifier))}`)] : [];
}

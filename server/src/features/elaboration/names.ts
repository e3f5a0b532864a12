/** The names that proposals need: new ones for what the program does not bind, and others for what it shadows. */
import type { Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import { currentSite } from "../../analysis/item";
import { scanAll } from "../../syntax/scanner";
import { isName } from "../../syntax/tokens";
import type { Name } from "../../syntax/tree";
import { descendantsOf } from "../../syntax/walk";
import type { Qualified, TypeDeclaration, Variable } from "../../types/model";
import { declarationsIn, nameAt, placeWith, SHADOW_MARK, type Place } from "../../types/naming";
import { printType } from "../../types/print";
import { qualifierOf } from "../../types/qualifier";
import { renaming, substituteType } from "../../types/substitution";
import { variablesOf, type Proposal } from "./proposals";

/** Gives out names that the text has nowhere, so they capture nothing and nothing captures them. */
export class NameSupply {
  private readonly counts = new Map<string, number>();

  constructor(private readonly taken: ReadonlySet<string>) {}

  next(stem: string): string {
    let count = this.counts.get(stem) ?? 1;
    while (this.taken.has(`${stem}${count}`)) count++;
    this.counts.set(stem, count + 1);
    return `${stem}${count}`;
  }
}

export function namesIn(text: string): Set<string> {
  return new Set(scanAll(text).tokens.flatMap((token) => (isName(token) ? [token.text] : [])));
}

/** The printer shows an implicit variable as ◆, so each has an ordinary twin that is printed in its place. */
export class Twins {
  private readonly twins = new Map<Variable, Variable>();

  constructor(private readonly supply: NameSupply) {}

  of(variable: Variable): Variable {
    if (!variable.implicit) return variable;
    const twin = this.twins.get(variable) ?? {
      ...variable,
      name: this.supply.next(variable.implicit === "arena" ? "arena" : "items"),
      implicit: undefined,
    };
    this.twins.set(variable, twin);
    return twin;
  }

  /** `value` in terms of twins, and `place` with those in scope. */
  naming(value: Qualified, place: Place): [Qualified, Place] {
    const implicit = variablesOf(value).filter((variable) => variable.implicit);
    const type = substituteType(
      value.type,
      implicit.map((variable) => renaming(variable, this.of(variable))),
    );
    const variables = value.qualifier.variables.map((variable) => this.of(variable));
    const twins = implicit.map((variable) => this.of(variable));
    return [{ type, qualifier: qualifierOf(variables, value.qualifier.fresh) }, placeWith(place, twins)];
  }
}

/** For each thing that `proposal` needs and cannot name, the declarations of which one must get another name. */
export function clashesOf(inspection: Inspection, { types, scope, binds = [] }: Proposal): Name[][] {
  const place = inspection.place(scope);
  const variables = types.flatMap(variablesOf);
  // No other name in this file would give one to what another file keeps to itself.
  const isOutOfReach = (meaning: Variable | TypeDeclaration): boolean =>
    !nameAt(meaning, place) && !!place.foreignName(meaning);
  const needed = types.flatMap(({ type }) => declarationsIn(type, place));
  if ([...variables.filter(({ implicit }) => !implicit), ...needed].some(isOutOfReach)) return [[]];
  const hidden = variables
    .filter((variable) => !variable.implicit && !nameAt(variable, place))
    .map(({ site, name }) => [site, place.lookUp("value", name)?.site]);
  const hiddenTypes = types
    .flatMap(({ type }) => printType(type, place).match(MARKED_NAME) ?? [])
    .filter((name) => !variables.some((variable) => variable.name === name && place.variableNamed(name) !== variable))
    .flatMap((name) => place.lookUp("type", name) ?? [])
    .map(({ site }) => [site]);
  const maker = binds.some(({ implicit }) => implicit === "arena") ? place.lookUp("value", "arena")?.site : undefined;
  return [...hidden, ...hiddenTypes, ...(maker && !maker.home.inPrelude ? [[maker]] : [])].map((sites) =>
    sites.flatMap((site) => (site ? [currentSite(site)] : [])),
  );
}

const MARKED_NAME = new RegExp(`[\\p{L}\\p{M}\\p{Nd}_']+(?=${SHADOW_MARK})`, "gu");

/** A local name is changed sooner than a top-level one. An `extern let` is found by its name, and so is what passes
 * between files, so those stay. */
export function siteToRename(document: Document, clash: readonly Name[]): Name | undefined {
  const candidates = clash.flatMap((site) => {
    const item = site.home.inPrelude || site.home.file !== document.file ? undefined : document.itemAt(site.home.start);
    const isExtern =
      item && descendantsOf(item.statement).some((node) => node.kind === "externValue" && node.name === site);
    const isLocal = !item?.declared.some(({ name }) => name === site);
    return item && !isExtern && !item.importStatement && (isLocal || !item.isExported) ? [{ site, isLocal }] : [];
  });
  return (candidates.find(({ isLocal }) => isLocal) ?? candidates[0])?.site;
}

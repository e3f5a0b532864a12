/** Rename. It is tried on the text first, and refused if any name would then mean something else. */
import type { Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import type { Item } from "../../analysis/item";
import { isInCycle } from "../../analysis/project";
import { moduleIn, variableOf, type Binding } from "../../checker/core/scope";
import { code } from "../../explain/wording";
import { scanAll } from "../../syntax/scanner";
import { isCapitalised, isName, KEYWORDS } from "../../syntax/tokens";
import type { Import, Name, Span } from "../../syntax/tree";
import { descendantsOf } from "../../syntax/walk";
import { spotAt } from "../cursor";
import { labelsIn } from "../labels";
import { entriesOf, homeOf } from "../imports/origins";
import { insertion, replacement, type Edit } from "./edits";
import { keepLayout } from "../layout/keep-layout";
import { crossesFiles, documentsUsing, referencesTo, siteAt, spells, type Reference } from "../reading/references";
import { lineOf, whyHarmful, type Renaming } from "./rename-trial";

export interface Refusal {
  readonly reason: string;
}

export interface RenameTarget {
  readonly span: Span;
  readonly site: Name;
  /** Absent for the field of a data type. */
  readonly binding: Binding | undefined;
}

export function renameTarget(document: Document, offset: number): RenameTarget | Refusal {
  const spot = spotAt(document, offset, true);
  if (!spot || !isName(spot.token)) return { reason: "There is no name here to rename." };
  const name = code(spot.token.text);
  const site = siteAt(spot);
  if (!site && spot.label?.owner === "record" && !spot.occurrence)
    return {
      reason: `${name} is a record's label, which has no declaration: any record with that label may be meant. The fields of a \`data\` type can be renamed.`,
    };
  if (!site) return { reason: `${name} is not declared in this file, so it cannot be renamed.` };
  if (site.home.inPrelude) return { reason: `${name} belongs to the prelude, so it cannot be renamed.` };
  if (site.home.file?.isStandard)
    return {
      reason: `${name} belongs to ${code(site.home.file.path)}, so it cannot be renamed. An import can give it another name with \`as\`.`,
    };
  return { span: spot.inspection.item.absolute(spot.token), site, binding: spot.occurrence?.binding };
}

/** The label of a punned field stays: `{ up }` becomes `{ up: newName }`. */
export function renamingEdit({ span, label }: Reference, newName: string): Edit {
  return replacement(span, label === undefined || label === newName ? newName : `${label}: ${newName}`);
}

/** The edits of `document` alone, which must hold every use. */
export function rename(document: Document, offset: number, newName: string): Edit[] | Refusal {
  const edits = renameAcross(document, offset, newName, []);
  return "reason" in edits ? edits : (edits.get(document) ?? []);
}

/** `others` are the other files that may use the name. */
export function renameAcross(
  asked: Document,
  offset: number,
  newName: string,
  others: readonly Document[],
): Map<Document, Edit[]> | Refusal {
  const target = renameTarget(asked, offset);
  if ("reason" in target) return target;
  const invalid = whyInvalid(asked, newName, target);
  if (invalid) return { reason: invalid };
  if (crossesFiles(asked, target.site) && isInCycle(homeOf(asked, target.site)))
    return { reason: `A cycle of imports may hide uses of ${code(target.site.text)}. Mend that first.` };

  const home = crossesFiles(asked, target.site) ? homeOf(asked, target.site) : undefined;
  const namesake = target.binding && home?.exports.lookUp(target.binding.namespace, newName.normalize("NFC"));
  if (namesake && namesake.site !== target.site)
    return { reason: `${home?.file?.name}.rt already exports ${code(newName)}, and one would hide the other.` };

  const renamings: Renaming[] = [];
  for (const document of documentsUsing(asked, target.site, others)) {
    const unsure = whyUnsure(asked, document, target);
    if (unsure) return { reason: unsure };
    const edits = editsIn(document, target.site, newName);
    const kept = edits.length > 0 ? keepLayout(document, edits) : { edits, margins: [] };
    if ("disturbed" in kept) {
      const line = lineOf(asked, document, kept.disturbed[0]?.start ?? 0);
      return { reason: `The new name would change how the lines from ${line} on are grouped. Format the file first.` };
    }
    renamings.push({ document, edits, kept });
  }
  const reason = whyHarmful(asked, renamings, target.site.text, newName);
  if (reason) return { reason };
  return new Map(
    renamings.flatMap(({ document, edits, kept }) => (edits.length > 0 ? [[document, [...kept.edits]]] : [])),
  );
}

function editsIn(document: Document, site: Name, newName: string): Edit[] {
  const inImports = new Map(document.importItems().flatMap((item) => importEdits(item, site, newName)));
  return referencesTo(document, site)
    .filter(({ isAliased }) => !isAliased)
    .flatMap((reference) => inImports.get(reference.span.start) ?? renamingEdit(reference, newName));
}

/** What to do at the offsets of an import where the name cannot just be replaced. */
function importEdits(item: Item, site: Name, newName: string): [number, Edit[]][] {
  const { prefix, alias, pathSpan } = item.importStatement as Import;
  if (prefix === site && !alias)
    return [[item.start + site.start, [insertion(item.start + pathSpan.end, ` as ${newName}`)]]];
  // One name may bring a value and a type, of which only one gets the new name.
  return entriesOf(item).flatMap(({ name, alias: given, value, type, impliesValue }): [number, Edit[]][] => {
    const { start } = item.absolute(name);
    if (!value || !type || (value.site !== site && type.site !== site)) return [];
    if (impliesValue) return value.site === site ? [[start, []]] : [];
    return [[start, [insertion(start, `${newName}${given ? ` as ${given.text}` : ""}, `)]]];
  });
}

function whyInvalid(document: Document, name: string, { site, binding }: RenameTarget): string | undefined {
  const { tokens } = scanAll(name);
  const [token] = tokens;
  if (KEYWORDS.has(name)) return `${code(name)} is a keyword.`;
  if (name === "_") return "`_` binds nothing, so it cannot be a name.";
  if (!isName(token) || token?.start !== 0 || token.end !== name.length) {
    return `${JSON.stringify(name)} is not a name: a name is a letter or _, and then letters, digits, _ and '.`;
  }
  if (!binding || moduleIn(binding)) return undefined;
  const variable = variableOf(binding);
  if (variable?.constructs) return isCapitalised(name) ? undefined : "A constructor's name starts with a capital.";
  if (isCapitalised(name) && isBoundByPattern(document.inspectSite(site), site))
    return "In a pattern, a name with a capital is a constructor.";
  const namesType = !variable || (variable.role === "type" && variable.site === binding.site);
  if (namesType && !isCapitalised(name)) return "A type's name starts with a capital.";
  return variable?.role === "qualifier" && isCapitalised(name)
    ? "With a capital, this qualifier parameter would become a type parameter."
    : undefined;
}

function isBoundByPattern(inspection: Inspection | undefined, site: Name): boolean {
  return (
    inspection?.all("matched").some(({ pattern }) => pattern.kind === "namePattern" && pattern.name === site) === true
  );
}

/** A statement that does not parse may hold a use that the checker never saw. A value of unknown type may have any field. */
function whyUnsure(asked: Document, document: Document, { site, binding }: RenameTarget): string | undefined {
  for (const item of document.finish().items) {
    const isBroken = item.parseErrors.length > 0;
    if ((site.home.file === document.file && item.start < site.home.start) || (binding && !isBroken)) continue;
    if (!spells(document, item, site.text)) continue;
    const inspection = document.inspect(item);
    const labels = labelsIn(inspection).filter(({ owner }) => binding || owner !== "unknown");
    const seen = new Set([...inspection.occurrences().values(), ...labels].map(({ name }) => name.start));
    const suspects: readonly Pick<Name, "text" | "start">[] = isBroken
      ? scanAll(document.text.slice(item.start, item.end)).tokens.filter(isName)
      : descendantsOf(item.statement).flatMap((node) => (node.kind === "field" ? [node.name] : []));
    const hidden = suspects.find((name) => name.text === site.text && !seen.has(name.start));
    if (!hidden) continue;
    const line = lineOf(asked, document, item.start + hidden.start);
    return `${isBroken ? "A syntax error" : "An error"} hides what the ${code(site.text)} on ${line} means. Mend that first.`;
  }
  return undefined;
}

/** Rename. It is tried on the text first, and refused if any name would then mean something else. */
import type { Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import { absoluteSpanOf } from "../../analysis/item";
import { variableOf, type Binding } from "../../checker/core/scope";
import { code } from "../../explain/wording";
import { scanAll } from "../../syntax/scanner";
import { isCapitalised, isName, KEYWORDS } from "../../syntax/tokens";
import type { Name, Span } from "../../syntax/tree";
import { descendantsOf } from "../../syntax/walk";
import { spotAt } from "../cursor";
import { labelsIn } from "../labels";
import { applyEdits, offsetMapper, replacement, type Edit } from "./edits";
import { keepLayout } from "../layout/keep-layout";
import { linesOf } from "../positions";
import { occurrencesIn, referencesTo, siteAt, spells, type Reference } from "../reading/references";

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
  return { span: spot.inspection.item.absolute(spot.token), site, binding: spot.occurrence?.binding };
}

/** The label of a punned field stays: `{ up }` becomes `{ up: newName }`. */
export function renamingEdit({ span, label }: Reference, newName: string): Edit {
  return replacement(span, label === undefined || label === newName ? newName : `${label}: ${newName}`);
}

export function rename(document: Document, offset: number, newName: string): Edit[] | Refusal {
  const target = renameTarget(document, offset);
  if ("reason" in target) return target;
  const { site: renamedSite } = target;
  const reason = whyInvalid(document, newName, target) ?? whyUnsure(document, target);
  if (reason) return { reason };

  const edits = referencesTo(document, renamedSite).map((reference) => renamingEdit(reference, newName));
  const kept = keepLayout(document, edits);
  if ("disturbed" in kept) {
    const line = linesOf(document.text).positionAt(kept.disturbed[0]?.start ?? 0).line + 1;
    return {
      reason: `The new name would change how the lines from line ${line} on are grouped. Format the file first.`,
    };
  }
  const names = new Set([renamedSite.text, newName.normalize("NFC")]);
  const [renaming, indenting] = [offsetMapper(edits), offsetMapper(kept.margins)];
  const leads = new Map(edits.map(({ start, text }) => [start, text.length - newName.length]));
  const move = (from: number): number => indenting(renaming(from) + (leads.get(from) ?? 0));
  const result = applyEdits(document.text, kept.edits);
  const before = meanings(document, names);
  const wereBroken = syntaxErrorsOf(document).length;
  const [after, syntaxErrors] = document.withText(result, () => [meanings(document, names), syntaxErrorsOf(document)]);
  const lines = linesOf(result);
  if (syntaxErrors.length > wereBroken) {
    const error = syntaxErrors.find(({ message }) => message.includes(code(newName)));
    const where = error ? ` on line ${lines.positionAt(error.start).line + 1}: ${error.message.split(/[;\n]/)[0]}` : "";
    return { reason: `The new name would cause a syntax error${where}.` };
  }
  const expected = new Map([...before].map(([use, site]) => [move(use), site < 0 ? site : move(site)]));
  const renamed = new Set(edits.map((edit) => move(edit.start)));
  for (const use of new Set([...expected.keys(), ...after.keys()])) {
    if (expected.get(use) === after.get(use)) continue;
    const line = lines.positionAt(use).line + 1;
    return {
      reason: renamed.has(use)
        ? `On line ${line}, ${code(newName)} already means something else, which would capture this use of ${code(renamedSite.text)}.`
        : `The new name would capture the ${code(newName)} on line ${line}, which now means something else.`,
    };
  }
  return kept.edits;
}

function syntaxErrorsOf(document: Document): { start: number; message: string }[] {
  return document
    .parsedItems()
    .flatMap((item) => item.parseErrors.map(({ start, message }) => ({ start: item.start + start, message })));
}

function whyInvalid(document: Document, name: string, { site, binding }: RenameTarget): string | undefined {
  const { tokens } = scanAll(name);
  const [token] = tokens;
  if (KEYWORDS.has(name)) return `${code(name)} is a keyword.`;
  if (name === "_") return "`_` binds nothing, so it cannot be a name.";
  if (!isName(token) || token?.start !== 0 || token.end !== name.length) {
    return `${JSON.stringify(name)} is not a name: a name is a letter or _, and then letters, digits, _ and '.`;
  }
  if (!binding) return undefined;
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
function whyUnsure(document: Document, { site, binding }: RenameTarget): string | undefined {
  for (const item of document.finish().items) {
    const isBroken = item.parseErrors.length > 0;
    if (item.start < site.home.start || (binding && !isBroken)) continue;
    if (!spells(document, item, site.text)) continue;
    const inspection = document.inspect(item);
    const labels = labelsIn(inspection).filter(({ owner }) => binding || owner !== "unknown");
    const seen = new Set([...inspection.occurrences().values(), ...labels].map(({ name }) => name.start));
    const suspects: readonly Pick<Name, "text" | "start">[] = isBroken
      ? scanAll(document.text.slice(item.start, item.end)).tokens.filter(isName)
      : descendantsOf(item.statement).flatMap((node) => (node.kind === "field" ? [node.name] : []));
    const hidden = suspects.find((name) => name.text === site.text && !seen.has(name.start));
    if (!hidden) continue;
    const line = linesOf(document.text).positionAt(item.start + hidden.start).line + 1;
    return `${isBroken ? "A syntax error" : "An error"} hides what the ${code(site.text)} on line ${line} means. Mend that first.`;
  }
  return undefined;
}

const [UNBOUND, IN_PRELUDE] = [-1, -2];

/** For each occurrence of one of `names`, the offset of its declaration. */
function meanings(document: Document, names: ReadonlySet<string>): Map<number, number> {
  const found = new Map<number, number>();
  for (const item of document.finish().items) {
    if (![...names].some((name) => spells(document, item, name))) continue;
    for (const { name, site } of occurrencesIn(document.inspect(item))) {
      if (!names.has(name.text)) continue;
      found.set(
        item.start + name.start,
        !site ? UNBOUND : site.home.inPrelude ? IN_PRELUDE : absoluteSpanOf(site).start,
      );
    }
  }
  return found;
}

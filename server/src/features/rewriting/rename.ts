/** Rename. It is tried on the text first, and refused if any name would then mean something else. */
import type { Document } from "../../analysis/document";
import { absoluteSpanOf } from "../../analysis/item";
import { variableOf, type Binding } from "../../checker/core/scope";
import { code } from "../../explain/wording";
import { scanAll } from "../../syntax/scanner";
import { isCapitalised, isName, KEYWORDS } from "../../syntax/tokens";
import type { Span } from "../../syntax/tree";
import { spotAt } from "../cursor";
import { applyEdits, offsetMapper, replacement, type Edit } from "./edits";
import { keepLayout } from "../layout/keep-layout";
import { linesOf } from "../positions";
import { referencesTo } from "../reading/references";

export interface Refusal {
  readonly reason: string;
}

export function renameTarget(document: Document, offset: number): { span: Span; binding: Binding } | Refusal {
  const spot = spotAt(document, offset, true);
  if (!spot || !isName(spot.token)) return { reason: "There is no name here to rename." };
  const binding = spot.occurrence?.binding;
  if (!binding) return { reason: `${code(spot.token.text)} is not declared in this file, so it cannot be renamed.` };
  if (binding.site.home.inPrelude)
    return { reason: `${code(spot.token.text)} belongs to the prelude, so it cannot be renamed.` };
  return { span: spot.inspection.item.absolute(spot.token), binding };
}

export function rename(document: Document, offset: number, newName: string): Edit[] | Refusal {
  const target = renameTarget(document, offset);
  if ("reason" in target) return target;
  const { binding } = target;
  const reason = whyInvalid(newName, binding) ?? whyUnsure(document, binding);
  if (reason) return { reason };

  const edits = referencesTo(document, binding.site).map(({ span }) => replacement(span, newName));
  const kept = keepLayout(document, edits);
  if ("disturbed" in kept) {
    const line = linesOf(document.text).positionAt(kept.disturbed[0]?.start ?? 0).line + 1;
    return {
      reason: `The new name would change how the lines from line ${line} on are grouped. Format the file first.`,
    };
  }
  const names = new Set([binding.site.text, newName.normalize("NFC")]);
  const [renaming, indenting] = [offsetMapper(edits), offsetMapper(kept.margins)];
  const move = (from: number): number => indenting(renaming(from));
  const result = applyEdits(document.text, kept.edits);
  const before = meanings(document, names);
  const after = document.withText(result, () => meanings(document, names));
  const expected = new Map([...before].map(([use, site]) => [move(use), site < 0 ? site : move(site)]));
  const lines = linesOf(result);
  const renamed = new Set(edits.map((edit) => move(edit.start)));
  for (const use of new Set([...expected.keys(), ...after.keys()])) {
    if (expected.get(use) === after.get(use)) continue;
    const line = lines.positionAt(use).line + 1;
    return {
      reason: renamed.has(use)
        ? `On line ${line}, ${code(newName)} already means something else, which would capture this use of ${code(binding.site.text)}.`
        : `The new name would capture the ${code(newName)} on line ${line}, which now means something else.`,
    };
  }
  return kept.edits;
}

function whyInvalid(name: string, binding: Binding): string | undefined {
  const { tokens } = scanAll(name);
  const [token] = tokens;
  if (KEYWORDS.has(name)) return `${code(name)} is a keyword.`;
  if (name === "_") return "`_` binds nothing, so it cannot be a name.";
  if (!isName(token) || token?.start !== 0 || token.end !== name.length) {
    return `${JSON.stringify(name)} is not a name: a name is a letter or _, and then letters, digits, _ and '.`;
  }
  const variable = variableOf(binding);
  const namesType = !variable || (variable.role === "type" && variable.site === binding.site);
  if (namesType && !isCapitalised(name)) return "A type's name starts with a capital.";
  return variable?.role === "qualifier" && isCapitalised(name)
    ? "With a capital, this qualifier parameter would become a type parameter."
    : undefined;
}

/** A statement that does not parse may hold a use that the checker never saw. */
function whyUnsure(document: Document, { site }: Binding): string | undefined {
  for (const item of document
    .finish()
    .items.filter((each) => each.parseErrors.length > 0 && each.start >= site.home.start)) {
    const seen = new Set([...document.inspect(item).occurrences().keys()].map(({ start }) => start));
    const { tokens } = scanAll(document.text.slice(item.start, item.end));
    const hidden = tokens.find((token) => isName(token) && token.text === site.text && !seen.has(token.start));
    if (!hidden) continue;
    const line = linesOf(document.text).positionAt(item.start + hidden.start).line + 1;
    return `A syntax error hides what the ${code(site.text)} on line ${line} means. Mend that first.`;
  }
  return undefined;
}

const [UNBOUND, IN_PRELUDE] = [-1, -2];

/** For each occurrence of one of `names`, the offset of its declaration. */
function meanings(document: Document, names: ReadonlySet<string>): Map<number, number> {
  const found = new Map<number, number>();
  for (const item of document.finish().items) {
    const text = document.text.slice(item.start, item.end).normalize("NFC");
    if (![...names].some((name) => text.includes(name))) continue;
    for (const { name, binding } of document.inspect(item).occurrences().values()) {
      if (!names.has(name.text)) continue;
      const site = binding?.site;
      found.set(
        item.start + name.start,
        !site ? UNBOUND : site.home.inPrelude ? IN_PRELUDE : absoluteSpanOf(site).start,
      );
    }
  }
  return found;
}

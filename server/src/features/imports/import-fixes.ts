/** The quick fixes that import a name which is unbound, and remove one which is unused. */
import type { Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import { unusedImports } from "../../analysis/unused-imports";
import { diagnosticsOf, errorsOf } from "../../explain/diagnostics";
import { declaredBelow } from "../../explain/names/siblings";
import { code } from "../../explain/wording";
import type { Span } from "../../syntax/tree";
import { contains, pathTo } from "../../syntax/walk";
import { overlaps } from "../cursor";
import type { Fix, Situation } from "../fixes/candidate";
import { firstThatWorks, situationsIn } from "../fixes/trial";
import { isPunned } from "../labels";
import { keepLayout } from "../layout/keep-layout";
import type { CodeAction } from "../rewriting/code-actions";
import { applyEdits, replacement, shifted, type Edit } from "../rewriting/edits";
import type { Offers } from "./catalog";
import { mayAct } from "./effects";
import { removalEdits } from "./import-edits";
import { namingOf } from "./naming";

const MOST_NAMES = 4;
const MOST_MODULES = 8;

export function unboundNamesIn(document: Document, range: Span): Situation[] {
  return situationsIn(document, range).filter(({ problem: { detail } }) => detail.kind === "unbound" && !detail.module);
}

export function importFixes(document: Document, range: Span, offers: Offers): CodeAction[] {
  // Trying a fix replaces items, so all candidates are worked out before the first is tried.
  const proposals = unboundNamesIn(document, range)
    .slice(0, MOST_NAMES)
    .map((situation) => ({
      span: situation.inspection.item.absolute(situation.problem.span),
      fixes: candidatesFor(situation, offers),
    }))
    .filter(({ fixes }) => fixes.length > 0);
  const errors = proposals.length > 0 ? errorsOf(document) : [];
  return proposals.flatMap(({ span, fixes }) => {
    const mends = errors.find((error) => error.code === "unbound-name" && error.span.start === span.start);
    if (!mends) return [];
    const others = errors.filter((error) => error !== mends);
    const clean = fixes.flatMap((fix) => firstThatWorks(document, [fix], others) ?? []);
    // An unbound name hides what else is wrong in its statement, and the import is right all the same.
    const working = clean.length > 0 ? clean : fixes.flatMap((fix) => ifItBinds(document, fix, span));
    return working.map((fix) => ({ ...fix, mends }));
  });
}

function candidatesFor({ document, inspection, problem }: Situation, offers: Offers): Fix[] {
  const { detail, scope } = problem;
  if (detail.kind !== "unbound") return [];
  const { item } = inspection;
  const { name, wanted } = detail;
  document.finish();
  // The file's own name is the one that is meant.
  if (declaredBelow(inspection, name.module ?? name, wanted === "type" && !name.module ? "type" : "value")) return [];
  const isOwner = pathTo(item.statement, name).some((node) => node.kind === "field" && node.operand.end === name.end);
  const entries = name.module
    ? offers.named(name.module.text, "value").filter(({ site }) => !site)
    : offers.named(name.text, wanted === "type" ? "type" : "value").filter(({ site }) => site || isOwner);
  // A standard module has no state for a qualifier to name.
  const fitting = entries.filter(({ file }) => wanted !== "qualifier" || !file.isStandard);
  const use = {
    document,
    offset: item.start,
    place: inspection.place(scope),
    imported: document.importedBefore(item.start),
  };
  return fitting.slice(0, MOST_MODULES).flatMap((entry): Fix[] => {
    const naming = namingOf(use, entry, offers);
    if (!naming) return [];
    const { text, importing } = naming;
    const change = replacement(item.absolute(name), isPunned(inspection, name) ? `${name.text}: ${text}` : text);
    if (!importing) return [{ title: `Change to ${code(text)}`, edits: [change] }];
    const path = JSON.stringify(importing.path);
    return text === entry.name
      ? [{ title: `Import ${entry.site ? `${code(text)} from ` : ""}${path}`, edits: [importing.edit] }]
      : [{ title: `Import ${path}, and write ${code(text)}`, edits: [importing.edit, change] }];
  });
}

function ifItBinds(document: Document, fix: Fix, name: Span): Fix[] {
  const kept = keepLayout(document, fix.edits);
  if (!("edits" in kept)) return [];
  const countFailedImports = (): number => errorsOf(document).filter((error) => error.code === "import").length;
  const before = countFailedImports();
  const end = shifted(name.end, kept.edits);
  const binds = document.withText(
    applyEdits(document.text, kept.edits),
    () =>
      countFailedImports() === before &&
      !errorsOf(document).some(
        ({ code: errorCode, span }) => errorCode === "unbound-name" && span.start <= end + 1 && end <= span.end,
      ),
  );
  return binds ? [{ ...fix, edits: kept.edits }] : [];
}

function dropsEffects(item: Item, removal: readonly Edit[]): boolean {
  return removal.some((edit) => contains(edit, item)) && mayAct(item);
}

export function unusedImportFixes(document: Document, range: Span): CodeAction[] {
  if (!document.importItems().some((item) => overlaps(item, range))) return [];
  const unused = [...unusedImports(document)].map(([item, names]) => ({
    item,
    spans: names.map((name) => item.absolute(name)),
  }));
  const here = diagnosticsOf(document).flatMap((mends) => {
    const holder = unused.find(({ spans }) => spans.some(({ start }) => start === mends.span.start));
    if (mends.code !== "unused" || !holder || !overlaps(holder.item, range)) return [];
    const name = document.text.slice(mends.span.start, mends.span.end);
    const edits = removalEdits(document, holder.item, [mends.span]);
    const loss = dropsEffects(holder.item, edits) ? ", which also runs that file's statements" : "";
    return [{ title: `Remove the import of ${code(name)}${loss}`, edits, mends }];
  });
  const [first] = here;
  if (!first) return [];
  const harmless = unused
    .map(({ item, spans }) => ({ item, spans, edits: removalEdits(document, item, spans) }))
    .filter(({ item, edits }) => !dropsEffects(item, edits));
  const all =
    harmless.flatMap(({ spans }) => spans).length > 1
      ? [{ ...first, title: "Remove all unused imports", edits: harmless.flatMap(({ edits }) => edits) }]
      : [];
  const errors = errorsOf(document);
  const atCursor = here.filter(({ mends }) => overlaps(mends.span, range));
  return [...(atCursor.length > 0 ? atCursor : here.slice(0, MOST_MODULES)), ...all].flatMap(({ mends, ...fix }) => {
    const working = firstThatWorks(document, [fix], errors);
    return working ? [{ ...working, mends }] : [];
  });
}

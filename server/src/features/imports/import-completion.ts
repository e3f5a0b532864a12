/** Completion that looks into other files: paths, what a module exports, and names that are yet to be imported. */
import { documentOf, type Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import { STANDARD_PREFIX } from "../../analysis/standard-modules";
import { moduleIn, variableOf, type Binding, type Module } from "../../checker/core/scope";
import { isSkippedFolder, isSourceName } from "../../files/names";
import { STANDARD_TEXTS } from "../../std/texts";
import type { Span } from "../../syntax/tree";
import { contains, pathTo } from "../../syntax/walk";
import { reachesNothing } from "../../types/type";
import { commentAbove } from "../reading/comments";
import { suggest, type Suggestion } from "../typing/suggestion";
import type { Offers } from "./catalog";
import { commentOf } from "./describe-module";
import { importEdit } from "./import-edits";
import { namingOf, type Use } from "./naming";

const LONGEST_LINE = 1_000;
const MOST_UNIMPORTED = 50;

export interface PathInProgress {
  /** What is written up to the last slash. */
  readonly folder: string;
  /** The name that is being written. */
  readonly span: Span;
}

/** The string may lack its closing quote, so the line is read and not the tree. */
export function pathAt({ source }: Document, offset: number): PathInProgress | undefined {
  const before = source.slice(Math.max(0, offset - LONGEST_LINE), offset);
  const [, folder, typed] = /(?:^|[\r\n;])[ \t]*import[ \t]*"((?:[^"\\\r\n]*\/)?)([^"\\/\r\n]*)$/.exec(before) ?? [];
  if (folder === undefined || typed === undefined) return undefined;
  const after = source.slice(offset, Math.min(source.length, offset + LONGEST_LINE));
  const rest = /^[^"/\r\n]*(?=")/.exec(after)?.[0] ?? "";
  return { folder, span: { start: offset - typed.length, end: offset + rest.length } };
}

/** `entries` are those of the folder that is written so far. */
export function suggestPaths(folder: string, entries: readonly { name: string; isFolder: boolean }[]): Suggestion[] {
  const standard = [...STANDARD_TEXTS.keys()].map((path): Suggestion => ({
    label: path.slice(folder.length),
    sort: "module",
  }));
  if (folder === STANDARD_PREFIX) return standard;
  const own = entries
    .filter(({ name, isFolder }) => (isFolder ? !isSkippedFolder(name) : isSourceName(name)))
    .map(({ name, isFolder }): Suggestion => {
      const stem = isFolder ? `${name}/` : name.replace(/(?<!\.rt)\.rt$/, "");
      const label = `${folder ? "" : "./"}${JSON.stringify(stem).slice(1, -1)}`;
      return { label, sort: isFolder ? "folder" : "module" };
    });
  return folder ? own : [...own, { label: "../", sort: "folder" }, ...standard];
}

/** Nothing, unless the name at `span` is in the braces of an import, or follows the name of a module. */
export function suggestExports(
  document: Document,
  inspection: Inspection,
  span: Span,
  offers: Offers,
): Suggestion[] | undefined {
  const { item } = inspection;
  const { importStatement, imported } = item;
  if (importStatement) {
    const entry = importStatement.names?.find(({ name }) => contains(name, span));
    if (!entry || typeof imported !== "object") return [];
    const taken = new Set(importStatement.names?.map(({ name }) => name.text));
    const byName = new Map(
      imported
        .exported()
        .toReversed()
        .map((binding) => [binding.site.text, binding]),
    );
    const place = inspection.place(undefined);
    return [...byName.values()]
      .toReversed()
      .flatMap((each) => (taken.has(each.site.text) ? [] : [suggest(document, each, place)]));
  }

  const member = inspection.occurrenceAround(span);
  const node = pathTo(item.statement, span).at(-1);
  const owner = node?.kind === "field" && contains(node.name, span) ? node.operand : undefined;
  const prefix = member?.name.module ?? (owner?.kind === "name" ? owner.name : undefined);
  const named = prefix && inspection.occurrences().get(prefix);
  if (!named) return undefined;
  const place = inspection.place(named.scope);
  const isPattern = node?.kind === "constructorPattern";
  const membersOf = (module: Module): Suggestion[] =>
    module
      .exported()
      .filter((binding) => fits(binding, isPattern ? "pattern" : (member?.use ?? "value")))
      .map((binding) => suggest(document, binding, place));
  const module = moduleIn(named.binding);
  if (named.binding) return module && membersOf(module);

  const modules = offers.named(prefix.text, "value").filter(({ site }) => !site);
  if (modules.length === 0) return undefined;
  return modules.slice(0, 3).flatMap((entry) => {
    const path = offers.pathTo(entry.file) as string;
    const importing = { path, edit: importEdit(document, item.start, entry, path) };
    return membersOf(documentOf(entry.file).exports).map((suggestion) => ({ ...suggestion, importing }));
  });
}

function fits(binding: Binding, use: string): boolean {
  const variable = variableOf(binding);
  if (use === "type" || !variable) return use === "type" && !variable;
  return use === "pattern" ? variable.constructs !== undefined : use !== "qualifier" || !reachesNothing(variable);
}

/** Exports that start with `typed`, and have no name at `place`. There are too many to offer before the first letter. */
export function suggestUnimported(
  { document, offset, place }: Omit<Use, "imported">,
  typed: string,
  use: "value" | "type",
  offers: Offers,
): { suggestions: Suggestion[]; truncated: boolean } {
  const imported = document.importedBefore(offset);
  const at = { document, offset, place, imported };
  const suggestions: Suggestion[] = [];
  const modules = new Set(imported.map((each) => moduleIn(each)?.file));
  for (const entry of typed ? offers.startingWith(typed, use) : []) {
    const { name, site, sort, file } = entry;
    if (suggestions.length === MOST_UNIMPORTED) return { suggestions, truncated: true };
    const isTaken = place.lookUp(use, name) !== undefined || (!site && modules.has(file));
    const naming = isTaken && !modules.has(file) ? undefined : namingOf(at, entry, offers);
    if (!naming || (isTaken && naming.importing)) continue;
    const { text: label, ...rest } = naming;
    const comment = site ? commentAbove(document, site) : commentOf(file);
    suggestions.push({ label, sort, comment, ...rest, ...(label === name ? {} : { filter: name }) });
  }
  return { suggestions, truncated: typed === "" };
}

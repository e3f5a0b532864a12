/** Adds a name to a file's imports, or takes one away. */
import type { Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import { scanAll } from "../../syntax/scanner";
import type { Import, Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { lineEndAt, lineStartAt, newlineOf } from "../positions";
import { insertion, replacement, type Edit } from "../rewriting/edits";
import type { Importable } from "./catalog";
import { HEAD_COMMENT } from "./describe-module";
import { prefixFor } from "./paths";

/** The edit that makes `entry` known at `offset`, by its own name. `path` leads to its file. */
export function importEdit(document: Document, offset: number, { name, site, file }: Importable, path: string): Edit {
  const quoted = JSON.stringify(path);
  if (!site) return newImport(document, offset, `import ${quoted}${prefixFor(path) === name ? "" : ` as ${name}`}`);
  for (const item of document.parsedImports()) {
    const last = item.importStatement?.names?.at(-1);
    if (!last || item.end > offset || item.hasFindings || typeof item.imported !== "object") continue;
    if (item.imported.file === file) return insertion(item.start + (last.alias ?? last.name).end, `, ${name}`);
  }
  return newImport(document, offset, `import ${quoted} { ${name} }`);
}

/** It goes after the imports at the head of the file, where it hides nothing that the file declares. */
function newImport({ text, items }: Document, offset: number, statement: string): Edit {
  const newline = newlineOf(text);
  const first = items[0] as Item;
  const indentation = /^[ \t]*/.exec(text.slice(lineStartAt(text, first.start), first.start))?.[0] ?? "";
  const last = items[items.findIndex((item) => !item.importStatement || item.end >= offset) - 1];
  if (last) {
    const lineEnd = lineEndAt(text, last.end);
    const endsLine = /^[\s;]*(\/\/.*)?$/.test(text.slice(last.end, lineEnd));
    return endsLine ? insertion(lineEnd, newline + indentation + statement) : insertion(last.end, `; ${statement}`);
  }
  const head = HEAD_COMMENT.exec(text)?.[0] ?? "";
  return insertion(
    head.length,
    head ? newline + indentation + statement + newline : indentation + statement + newline + newline,
  );
}

/** Takes away the names of an import that stand at `spans`, and the whole import if it has no other. */
export function removalEdits(document: Document, item: Item, spans: readonly Span[]): Edit[] {
  const { prefix, pathSpan, names = [] } = item.importStatement as Import;
  const goes = (name: Span): boolean => spans.some((span) => contains(span, item.absolute(name)));
  const kept = names.filter(({ name, alias }) => !goes(alias ?? name));
  const keepsPrefix = prefix !== undefined && !goes(prefix);
  if (kept.length === 0 && !keepsPrefix) return [statementRemoval(document.text, item)];

  const cut = (start: number, end: number): Edit => replacement(item.absolute({ start, end }), "");
  if (prefix && kept.length === 0) return [cut(prefix.end, item.length)];
  const lastKept = names.indexOf(kept.at(-1) as (typeof names)[number]);
  const endOf = (index: number): number => (names[index]?.alias ?? names[index]?.name)?.end as number;
  return [
    ...(prefix && !keepsPrefix ? [cut(pathSpan.end, prefix.end)] : []),
    ...names.flatMap((entry, index) => {
      if (kept.includes(entry)) return [];
      const gap =
        index < lastKept
          ? { start: entry.name.start, end: names[index + 1]?.name.start as number }
          : { start: endOf(index - 1), end: endOf(index) };
      const source = document.text.slice(item.start + gap.start, item.start + gap.end);
      if (scanAll(source).comments.length === 0) return [cut(gap.start, gap.end)];
      // A comment between two names stays.
      const comma = /^[ \t]*,/.exec(document.text.slice(item.start + endOf(index), item.end))?.[0] ?? "";
      return [cut(entry.name.start, endOf(index) + comma.length)];
    }),
  ];
}

function statementRemoval(text: string, { start, end }: Span): Edit {
  const [lineStart, lineEnd] = [lineStartAt(text, start), lineEndAt(text, end)];
  const rest = text.slice(end, lineEnd);
  if (/^[\s;]*$/.test(text.slice(lineStart, start) + rest))
    return replacement(
      { start: lineStart, end: lineEnd + (/^\r?\n?/.exec(text.slice(lineEnd, lineEnd + 2))?.[0].length ?? 0) },
      "",
    );
  return replacement({ start, end: end + (/^\s*;?\s*/.exec(rest)?.[0].length ?? 0) }, "");
}

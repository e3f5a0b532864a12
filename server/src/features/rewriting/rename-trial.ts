/** Tries a rename on all the texts that it concerns, and says why not if any name would then mean something else. */
import type { Document } from "../../analysis/document";
import { absoluteSpanOf } from "../../analysis/item";
import { code } from "../../explain/wording";
import { homeOf } from "../imports/origins";
import { linesOf } from "../positions";
import { occurrencesIn, spells } from "../reading/references";
import { applyEdits, offsetMapper, type Edit } from "./edits";

/** What a rename does to one text. */
export interface Renaming {
  readonly document: Document;
  /** Those of the names alone, in order. */
  readonly edits: readonly Edit[];
  readonly kept: { readonly edits: readonly Edit[]; readonly margins: readonly Edit[] };
}

/** Where a name is declared. Nothing, if it is unbound. */
type Meaning = { readonly home: Document | "prelude"; readonly offset: number } | undefined;

/** "line 3", with the file's name unless it is the one in which the rename was asked for. */
export function lineOf(asked: Document, document: Document, offset: number): string {
  const line = `line ${linesOf(document.text).positionAt(offset).line + 1}`;
  return document === asked ? line : `${line} of ${document.file?.name}.rt`;
}

export function whyHarmful(
  asked: Document,
  renamings: readonly Renaming[],
  oldName: string,
  newName: string,
): string | undefined {
  const names = new Set([oldName, newName.normalize("NFC")]);
  const movers = new Map(renamings.map((each) => [each.document as unknown, moverFor(each, newName)]));
  const moved = (home: unknown, offset: number): number => movers.get(home)?.(offset) ?? offset;
  const before = renamings.map((each) => ({
    ...each,
    meant: meanings(each.document, names),
    wereBroken: syntaxErrorsOf(each.document).length,
  }));
  return withAllRenamed(renamings, () => {
    for (const { document, wereBroken } of before) {
      const errors = syntaxErrorsOf(document);
      if (errors.length <= wereBroken) continue;
      const error = errors.find(({ message }) => message.includes(code(newName)));
      const where = error ? ` on ${lineOf(asked, document, error.start)}: ${error.message.split(/[;\n]/)[0]}` : "";
      return `The new name would cause a syntax error${where}.`;
    }
    for (const { document, edits, meant } of before) {
      const expected = new Map([...meant].map(([use, meaning]) => [moved(document, use), meaning]));
      const found = meanings(document, names);
      for (const use of new Set([...expected.keys(), ...found.keys()])) {
        const [was, is] = [expected.get(use), found.get(use)];
        const isSame = was?.home === is?.home && (!was || moved(was.home, was.offset) === is?.offset);
        if (isSame && expected.has(use) === found.has(use)) continue;
        const line = lineOf(asked, document, use);
        return edits.some((edit) => moved(document, edit.start) === use)
          ? `On ${line}, ${code(newName)} already means something else, which would capture this use of ${code(oldName)}.`
          : `The new name would capture the ${code(newName)} on ${line}, which now means something else.`;
      }
    }
    return undefined;
  });
}

function withAllRenamed<T>(renamings: readonly Renaming[], examine: () => T): T {
  const texts = renamings.map(({ document, kept }) => ({ document, kept, text: document.text }));
  try {
    for (const { document, kept, text } of texts) document.update(applyEdits(text, kept.edits));
    return examine();
  } finally {
    for (const { document, text } of texts) document.update(text);
  }
}

/** Where the name at an offset is after the rename. A punned field's label comes to stand before it. */
function moverFor({ edits, kept }: Renaming, newName: string): (offset: number) => number {
  const [renaming, indenting] = [offsetMapper(edits), offsetMapper(kept.margins)];
  const leads = new Map(edits.map(({ start, text }) => [start, text.length - newName.length]));
  return (from) => indenting(renaming(from) + (leads.get(from) ?? 0));
}

function syntaxErrorsOf(document: Document): { start: number; message: string }[] {
  return document
    .parsedItems()
    .flatMap((item) => item.parseErrors.map(({ start, message }) => ({ start: item.start + start, message })));
}

/** By the offset of each occurrence of one of `names`. An import may be spelt anew, so it is judged by the uses of what it brings. */
function meanings(document: Document, names: ReadonlySet<string>): Map<number, Meaning> {
  const found = new Map<number, Meaning>();
  const imports = new Set(document.importItems().map(({ home }) => home));
  for (const item of document.finish().items) {
    if (item.importStatement || ![...names].some((name) => spells(document, item, name))) continue;
    for (const { name, declaration } of occurrencesIn(document.inspect(item))) {
      if (!names.has(name.text)) continue;
      found.set(
        item.start + name.start,
        declaration && {
          home: declaration.home.inPrelude ? "prelude" : homeOf(document, declaration),
          offset: imports.has(declaration.home) ? declaration.home.start : absoluteSpanOf(declaration).start,
        },
      );
    }
  }
  return found;
}

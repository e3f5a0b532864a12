/** The hover of a module: what it exports, and the comment at the head of its file. */
import type { Module } from "../../checker/core/scope";
import { code } from "../../explain/wording";
import type { SourceFile } from "../../syntax/tree";

const MOST_NAMES = 40;
/** Line comments that a blank line parts from what follows. One without it belongs to the first definition. */
export const HEAD_COMMENT = /^(?:[^\S\r\n]*\/\/.*(?:\r\n|\n|\r(?!\n)))+(?=[^\S\r\n]*[\r\n])/;

export function describeModule(module: Module): { signature: string; notes: string[]; comment: string | undefined } {
  const { file } = module;
  const names = [...new Set(module.exported().map(({ site }) => site.text))];
  const more = names.length > MOST_NAMES ? `, and ${names.length - MOST_NAMES} more` : "";
  return {
    signature: `module ${JSON.stringify(file.isStandard ? file.path : `${file.name}.rt`)}`,
    notes: [`It exports ${names.slice(0, MOST_NAMES).map(code).join(", ") || "nothing"}${more}.`],
    comment: commentOf(file),
  };
}

export function commentOf(file: SourceFile): string | undefined {
  return HEAD_COMMENT.exec(file.text())?.[0]
    .replace(/^[^\S\r\n]*\/+ ?/gm, "")
    .trim();
}

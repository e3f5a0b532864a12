/** Whether importing a file may do more than declare its names. */
import { documentOf, type Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import { programOf } from "../../analysis/program";
import { isCapitalised } from "../../syntax/tokens";
import type { Node } from "../../syntax/tree";
import { childrenOf } from "../../syntax/walk";

/** `item` is an import that is checked. Any call but a constructor's counts, in that file or in one that it imports. */
export function mayAct({ imported }: Item): boolean {
  return typeof imported === "object" && programOf(documentOf(imported.file)).some(runsCode);
}

function runsCode({ file, items }: Document): boolean {
  const pending: Node[] = file?.isStandard ? [] : items.map(({ statement }) => statement);
  for (const node of pending) {
    const isCall = node.kind === "call" && !(node.callee.kind === "name" && isCapitalised(node.callee.name.text));
    if (isCall || node.kind === "assignment" || node.kind === "while") return true;
    if (node.kind !== "lambda") for (const child of childrenOf(node)) pending.push(child);
  }
  return false;
}

/** Whether importing a file may do more than declare its names. */
import { documentOf, type Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import { programOf } from "../../analysis/program";
import { isBuiltIn } from "../../explain/demands";
import { variableIn } from "../../explain/parts";
import type { Call, Node } from "../../syntax/tree";
import { childrenOf } from "../../syntax/walk";

/** `item` is an import that is checked. Any call but a constructor's counts, in that file or in one that it imports. */
export function mayAct({ imported }: Item): boolean {
  return typeof imported === "object" && programOf(documentOf(imported.file)).some(runsCode);
}

function runsCode(document: Document): boolean {
  return !document.file?.isStandard && document.items.some((item) => acts(document, item));
}

function acts(document: Document, item: Item): boolean {
  const onlyBuilds = (call: Call): boolean => {
    const inspection = document.inspect(item);
    return (
      variableIn(inspection, call.callee)?.constructs !== undefined ||
      (isBuiltIn(inspection, call) && inspection.source(call.callee) === "Pair")
    );
  };
  const pending: Node[] = [item.statement];
  for (const node of pending) {
    const isCall = node.kind === "call" && !onlyBuilds(node);
    if (isCall || node.kind === "assignment" || node.kind === "while") return true;
    if (node.kind !== "lambda") for (const child of childrenOf(node)) pending.push(child);
  }
  return false;
}

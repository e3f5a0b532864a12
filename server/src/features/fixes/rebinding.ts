/** Whether moving statements up would give a name another meaning. The result might still check, so a trial cannot tell. */
import type { Document } from "../../analysis/document";
import { currentSite, keyOf } from "../../analysis/item";
import { namesIn, placed, spanOf, usedBy, type Placed } from "../../explain/names/siblings";
import { declarationsOf, type DeclaredName } from "../../syntax/declarations";
import type { Block } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { spells } from "../reading/references";

/** All of `group`, which is in order, are to stand where its first does. They are in `block`, or at the top level. */
export function wouldRebind(document: Document, group: readonly Placed[], block: Block | undefined): boolean {
  const first = group[0] as Placed;
  const top = spanOf(first).start;
  const members = new Set(group.map(({ statement }) => statement));
  return group.slice(1).some((mover) => {
    const isPassed = (start: number): boolean => top <= start && start < spanOf(mover).start;
    if (usedBy(mover, block).some((used) => !members.has(used.statement) && isPassed(spanOf(used).start))) return true;
    const declared = declaredBy(mover);
    const passed = block
      ? block.statements.map((statement) => ({ ...first, statement })).filter((each) => isPassed(spanOf(each).start))
      : document.items
          .filter(
            (item) =>
              isPassed(item.start) &&
              (item.importStatement || declared.some(({ name }) => spells(document, item, name.text))),
          )
          .map((item) => placed(document.inspect(item)));
    const keys = new Set(declared.map(({ namespace, name }) => keyOf(namespace, name.text)));
    return passed.some((each) => namesSeenBy(each).some((key) => keys.has(key)));
  });
}

/** Only an item knows which constructors its import brings. */
function declaredBy({ inspection: { item }, statement }: Placed): readonly DeclaredName[] {
  return statement === item.statement ? item.declared : declarationsOf(statement);
}

/** The names that a statement declares, and those that it takes from above. */
function namesSeenBy(each: Placed): string[] {
  const used = namesIn(each).flatMap(({ name, binding }) => {
    const site = binding && currentSite(binding.site);
    const isOwn = site?.home === each.inspection.item.home && contains(each.statement, site);
    return binding && !isOwn ? [keyOf(binding.namespace, name.text)] : [];
  });
  return [...used, ...declaredBy(each).map(({ namespace, name }) => keyOf(namespace, name.text))];
}

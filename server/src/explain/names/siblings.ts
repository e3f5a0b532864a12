/** Which statements of one block, or of the top level, use which, whether the declaration stands above or below. */
import type { Inspection } from "../../analysis/inspection";
import { currentSite } from "../../analysis/item";
import type { FactOf } from "../../checker/core/facts";
import { declarationsOf, type Namespace } from "../../syntax/declarations";
import type { Block, Name, Span, Statement } from "../../syntax/tree";
import { contains, pathTo } from "../../syntax/walk";

/** A cycle is looked for among this many statements. */
const MOST_VISITED = 100;

export interface Placed {
  readonly inspection: Inspection;
  readonly statement: Statement;
}

/** Two statements of one block, or of the top level: the one with the use, and the later one that declares the name. */
export interface Below {
  readonly user: Placed;
  readonly declarer: Placed;
  readonly site: Name;
  readonly block: Block | undefined;
}

/** The document must be checked to its end. */
export function declaredBelow(inspection: Inspection, name: Name, namespace: Namespace): Below | undefined {
  const { item, document } = inspection;
  const siteIn = (statement: Statement): Name | undefined =>
    declarationsOf(statement).find((each) => each.namespace === namespace && each.name.text === name.text)?.name;
  for (const block of pathTo(item.statement, name).toReversed()) {
    if (block.kind !== "block") continue;
    const user = block.statements.findLast(({ start }) => start <= name.start);
    const statement = block.statements.find((each) => each.start > name.start && siteIn(each));
    if (user && statement)
      return {
        user: { inspection, statement: user },
        declarer: { inspection, statement },
        site: siteIn(statement) as Name,
        block,
      };
  }
  const binding = document.definitions.lookUp(Infinity, namespace, name.text);
  const site = binding && currentSite(binding.site);
  const home = site && !site.home.inPrelude && site.home.start > item.start ? document.inspectSite(site) : undefined;
  return site && home && { user: placed(inspection), declarer: placed(home), site, block: undefined };
}

export function placed(inspection: Inspection): Placed {
  return { inspection, statement: inspection.item.statement };
}

export function spanOf({ inspection, statement }: Placed): Span {
  return inspection.item.absolute(statement);
}

export function namesIn({ inspection, statement }: Placed): FactOf<"name">[] {
  return [...inspection.occurrences().values()].filter(({ name }) => contains(statement, name));
}

/** The statements of `block`, or of the top level, whose names `user` uses. */
export function usedBy(user: Placed, block: Block | undefined): Placed[] {
  const { inspection } = user;
  return namesIn(user).flatMap(({ name, binding, use }): Placed[] => {
    if (!binding) {
      const below = declaredBelow(inspection, name, use === "type" ? "type" : "value");
      return below && below.block === block ? [below.declarer] : [];
    }
    const site = currentSite(binding.site);
    if (block) {
      const statement = block.statements.find((each) => declarationsOf(each).some(({ name: own }) => own === site));
      return statement ? [{ inspection, statement }] : [];
    }
    const { home } = site;
    const isSibling = !home.inPrelude && home.file === inspection.document.file && home !== inspection.item.home;
    const declarer = isSibling ? inspection.document.inspectSite(site) : undefined;
    return declarer ? [placed(declarer)] : [];
  });
}

/** If the later statement needs the earlier in turn, all that are in that cycle, in order. Moving one up cannot help then. */
export function cycleOf({ user, declarer, block }: Below): Placed[] | undefined {
  const reached = new Map([[declarer.statement, declarer]]);
  const users = new Map<Statement, Placed[]>();
  for (const each of reached.values()) {
    for (const used of usedBy(each, block)) {
      if (reached.size < MOST_VISITED || used.statement === user.statement)
        reached.set(used.statement, reached.get(used.statement) ?? used);
      if (!users.get(used.statement)?.push(each)) users.set(used.statement, [each]);
    }
  }
  const start = reached.get(user.statement);
  if (!start) return undefined;
  const cycle = new Set([start]);
  for (const { statement } of cycle) for (const each of users.get(statement) ?? []) cycle.add(each);
  return [...cycle].toSorted((left, right) => spanOf(left).start - spanOf(right).start);
}

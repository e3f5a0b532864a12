/** Explains the use of a name that is declared further down. */
import type { Inspection } from "../../analysis/inspection";
import { currentSite } from "../../analysis/item";
import type { Name, Statement } from "../../syntax/tree";
import { declarationsOf, type Namespace } from "../../syntax/declarations";
import { descendantsOf, pathTo, signatureOf } from "../../syntax/walk";
import type { Explanation } from "../diagnostic";
import { relatedAt } from "../routes";
import { code, listOf } from "../wording";

export interface Placed {
  readonly inspection: Inspection;
  readonly statement: Statement;
}

/** Two statements of one block, or of the top level: the one with the use, and the later one that declares the name. */
export interface Below {
  readonly user: Placed;
  readonly declarer: Placed;
  readonly site: Name;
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
      };
  }
  const binding = document.definitions.lookUp(Infinity, namespace, name.text);
  const site = binding && currentSite(binding.site);
  const home = site && !site.home.inPrelude && site.home.start > item.start ? document.inspectSite(site) : undefined;
  const placed = (each: Inspection): Placed => ({ inspection: each, statement: each.item.statement });
  return site && home && { user: placed(inspection), declarer: placed(home), site };
}

function membersOf(statement: Statement): readonly Statement[] {
  return statement.kind === "mutual" ? statement.members : [statement];
}

/** Whether `and` can join the two. */
export function areJoinable({ user, declarer }: Below): boolean {
  return [user, declarer]
    .flatMap(({ statement }) => membersOf(statement))
    .every((member) => member.kind === "data" || (member.kind === "definition" && member.keyword === "def"));
}

/** Whether the later statement needs the earlier in turn, so that moving it up cannot help. */
export function areMutual({ user, declarer }: Below): boolean {
  const declared = new Set(declarationsOf(user.statement).map(({ name }) => name));
  const { inspection, statement } = declarer;
  return descendantsOf(statement).some((node) => {
    const site = "name" in node ? inspection.occurrences().get(node.name)?.binding?.site : undefined;
    return site && declared.has(currentSite(site));
  });
}

export function explainBelow(below: Below): Explanation {
  const { user, declarer, site } = below;
  const name = code(site.text);
  const isImport = declarer.statement.kind === "import";
  const [first] = membersOf(declarer.statement);
  const untyped = [user, declarer]
    .flatMap(({ statement }) => membersOf(statement))
    .flatMap((each) =>
      each.kind === "definition" && each.value.kind === "lambda" && !signatureOf(each.value).result
        ? [code(each.name.text)]
        : [],
    );
  const keyword = first?.kind === "data" ? "data" : "def";
  const joined = code(`and ${keyword} ${first && "name" in first ? first.name.text : site.text}…`);
  const results =
    untyped.length > 0
      ? `; ${listOf(untyped)} then ${untyped.length === 1 ? "needs a result type" : "need result types"}`
      : "";
  const advice = !areMutual(below)
    ? `a statement sees only what stands above it; move the ${isImport ? "import" : "declaration"} up${areJoinable(below) ? ", or join the two with `and`" : ""}`
    : areJoinable(below)
      ? `the two use each other, so they must be one group: put ${joined} straight after this one${results}`
      : "the two use each other, which only `def`s and `data` types can, when `and` joins them";
  return {
    headline: `${name} is ${isImport ? "imported" : "declared"} below, so it cannot be used here`,
    notes: [advice],
    related: relatedAt(site, `${name} can be used only after this`),
  };
}

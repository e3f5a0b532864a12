/** Explains the use of a name that is declared further down. */
import { membersOf } from "../../syntax/declarations";
import { signatureOf } from "../../syntax/walk";
import type { Explanation } from "../diagnostic";
import { relatedAt } from "../routes";
import { code, listOf } from "../wording";
import { cycleOf, type Below, type Placed } from "./siblings";

/** Whether `and` can join them. */
export function areJoinable(statements: readonly Placed[]): boolean {
  return statements
    .flatMap(({ statement }) => membersOf(statement))
    .every((member) => member.kind === "data" || (member.kind === "definition" && member.keyword === "def"));
}

export function namesOf(statements: readonly Placed[]): string[] {
  return statements
    .flatMap(({ statement }) => membersOf(statement))
    .flatMap((each) => ("name" in each ? [code(each.name.text)] : []));
}

export function explainBelow(below: Below): Explanation {
  const { user, declarer, site } = below;
  const name = code(site.text);
  const isImport = declarer.statement.kind === "import";
  const cycle = cycleOf(below);
  const orJoin = areJoinable([user, declarer]) ? ", or join the two with `and`" : "";
  const advice = cycle
    ? adviceOnCycle(cycle, below)
    : `a statement sees only what stands above it; move the ${isImport ? "import" : "declaration"} up${orJoin}`;
  return {
    headline: `${name} is ${isImport ? "imported" : "declared"} below, so it cannot be used here`,
    notes: [advice],
    related: relatedAt(site, `${name} can be used only after this`),
  };
}

function adviceOnCycle(cycle: readonly Placed[], { declarer, site }: Below): string {
  const fact = cycle.length === 2 ? "the two use each other" : `${listOf(namesOf(cycle))} use one another`;
  if (!areJoinable(cycle)) return `${fact}, which only \`def\`s and \`data\` types can, when \`and\` joins them`;
  const untyped = cycle
    .flatMap(({ statement }) => membersOf(statement))
    .flatMap((each) =>
      each.kind === "definition" && each.value.kind === "lambda" && !signatureOf(each.value).result
        ? [code(each.name.text)]
        : [],
    );
  const results =
    untyped.length > 0
      ? `; ${listOf(untyped)} then ${untyped.length === 1 ? "needs a result type" : "need result types"}`
      : "";
  const [first] = membersOf(declarer.statement);
  const joined = code(
    `and ${first?.kind === "data" ? "data" : "def"} ${first && "name" in first ? first.name.text : site.text}…`,
  );
  const how =
    cycle.length === 2
      ? `put ${joined} straight after this one`
      : "put them together, with `and` before each but the first";
  return `${fact}, so they must be one group: ${how}${results}`;
}

/** Explains what goes wrong in reading a field, and in matching. */
import type { Detail } from "../checker/core/problem";
import { FOLD_SPELLING } from "../syntax/habits";
import { expose } from "../types/type";
import type { Explanation } from "./diagnostic";
import { code, listOf, Wording } from "./wording";

export function explainNoField(wording: Wording, { name, found }: Detail & { kind: "noField" }): Explanation {
  const type = expose(found.type);
  const headline = `${wording.type(found.type)} has no field ${code(name.text)}`;
  if (type.kind === "list" && name.text === "fold") return { headline: FOLD_SPELLING };
  return { headline, notes: type.kind === "record" ? [`its fields are ${listOf(type.labels.map(code))}`] : [] };
}

export function explainMissingCases({ node, missing }: Detail & { kind: "missingCases" }): Explanation {
  const subject = node.kind === "match" ? "no arm of this `match` takes" : "this pattern does not take";
  if (missing.includes("_"))
    return { headline: `${subject} every value`, notes: ["a name or a wildcard takes all the rest"] };
  return { headline: `${subject} ${listOf(missing.map(code), "or")}` };
}

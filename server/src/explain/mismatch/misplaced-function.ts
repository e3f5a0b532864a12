/** Explains a function that stands where none is expected, so that no annotation on its parameter would help. */
import type { Detail } from "../../checker/core/problem";
import { pathTo, withoutGroups } from "../../syntax/walk";
import { expose } from "../../types/type";
import { calleeName } from "../demands";
import type { Explanation } from "../diagnostic";
import { outlineOf } from "../instantiations";
import { ORDINALS, type Wording } from "../wording";

export function explainMisplacedFunction(
  wording: Wording,
  { lambda, expected }: Detail & { kind: "parameter" },
): Explanation | undefined {
  if (!expected || ["function", "forall", "top", "unknown"].includes(expected.kind)) return undefined;
  const { inspection } = wording;
  const call = pathTo(inspection.item.statement, lambda).findLast((node) => node.kind === "call");
  const index =
    call?.arguments.findIndex(({ kind, value }) => kind === "value" && withoutGroups(value) === lambda) ?? -1;
  if (!call || index < 0) return undefined;
  const { domains } = outlineOf(inspection, call);
  const values = domains.filter((_, at) => call.arguments[at]?.kind === "value");
  const ordinal = ORDINALS[values.findIndex(({ type }) => expose(type).kind === "function")];
  const own = domains[index]?.type;
  if (!ordinal || !own || own.kind === "variable") return undefined;
  return {
    headline: `expected ${wording.type(own)}, found a function`,
    notes: [
      `${calleeName(wording, { call })} takes a function as its ${ordinal} argument; are these in the right order?`,
    ],
  };
}

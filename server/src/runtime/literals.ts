/** The values that literals spell. */
import type { Literal, LiteralPattern } from "../syntax/tree";
import { intOf, type Value } from "./values";

export function valueOfLiteral({ type, text }: Literal | LiteralPattern): Value {
  if (type === "String")
    return JSON.parse(text.replace(/\p{Cc}/gu, (raw) => JSON.stringify(raw).slice(1, -1))) as string;
  return type === "Int" ? intOf(BigInt(text)) : type === "Bool" ? text === "true" : undefined;
}

/** The heads of each kind of pattern, and how a missing one is written. */
import type { LiteralPattern, Name } from "../../syntax/tree";
import type { Constructor } from "../../types/model";
import type { Head } from "./exhaustiveness";

type Form = Omit<Head, "family">;

function family(forms: readonly Form[]): Head[] {
  const heads: Head[] = [];
  for (const form of forms) heads.push({ ...form, family: heads });
  return heads;
}

function named(key: string, arity: number, prefix = ""): Form {
  return { key, arity, write: (parts) => prefix + key + (arity > 0 ? `(${parts.join(", ")})` : "") };
}

/** Whether a written pattern has `::` outside all brackets and strings. */
function isCons(pattern: string): boolean {
  let depth = 0;
  for (const [piece] of pattern.matchAll(/"(?:[^"\\]|\\.)*"|[(){}]|::/g)) {
    if (piece === "::" && depth === 0) return true;
    if (piece.length === 1) depth += "({".includes(piece) ? 1 : -1;
  }
  return false;
}

export const [NIL, CONS] = family([
  named("nil", 0),
  { key: "::", arity: 2, write: ([head = "", tail]) => `${isCons(head) ? `(${head})` : head} :: ${tail}` },
]) as [Head, Head];
export const [PAIR] = family([named("Pair", 2)]) as [Head];
const FINITE_LITERALS = [...family([named("true", 0), named("false", 0)]), ...family([named("()", 0)])];

export function literalHead({ type, text }: LiteralPattern): Head {
  if (type === "Bool" || type === "Unit")
    return FINITE_LITERALS.find(({ key }) => key === (type === "Unit" ? "()" : text)) as Head;
  const key = type === "Int" ? String(BigInt(text)) : JSON.stringify(JSON.parse(text));
  return { ...named(key, 0), family: undefined };
}

export function recordHead(labels: readonly string[]): Head {
  const write = (parts: readonly string[]): string => {
    const tested = parts.flatMap((part, index) => (part === "_" ? [] : [`${labels[index]}: ${part}`]));
    return tested.length > 0 ? `{ ${tested.join(", ")} }` : "_";
  };
  return family([{ key: "{}", arity: labels.length, write }])[0] as Head;
}

const FAMILIES = new WeakMap<readonly Constructor[], Map<string, ReadonlyMap<Constructor, Head>>>();

/** `module` is how the pattern reaches the constructor, and so how the others of its type are to be written. */
export function constructorHead(constructor: Constructor, module: Name | undefined): Head {
  const { constructors } = constructor.owner;
  const prefix = module ? `${module.text}.` : "";
  const byPrefix = FAMILIES.get(constructors) ?? new Map<string, ReadonlyMap<Constructor, Head>>();
  if (!byPrefix.has(prefix)) {
    const heads = family(constructors.map(({ site, fields }) => named(site.text, fields.length, prefix)));
    FAMILIES.set(
      constructors,
      byPrefix.set(prefix, new Map(constructors.map((each, index) => [each, heads[index] as Head]))),
    );
  }
  return byPrefix.get(prefix)?.get(constructor) as Head;
}

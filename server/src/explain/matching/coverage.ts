/** Explains the values that no arm takes, and the arms that no value gets to. */
import { MOST_MISSING } from "../../checker/extensions/exhaustiveness";
import type { Inspection } from "../../analysis/inspection";
import type { Detail } from "../../checker/core/problem";
import { literalHead } from "../../checker/extensions/heads";
import type { Arm, Pattern } from "../../syntax/tree";
import type { Constructor, Type } from "../../types/model";
import { expose } from "../../types/type";
import { constructorName, constructorsOf, spell } from "../constructors";
import type { Explanation, Related } from "../diagnostic";
import { variableAt } from "../parts";
import { code, listOf, type Wording } from "../wording";

export type MissingCases = Detail & { readonly kind: "missingCases" };
export type Unreachable = Detail & { readonly kind: "unreachable" };

const MOST_ARMS_SHOWN = 4;
const STRING_OR_CONSTRUCTOR =
  /"(?:[^"\\]|\\.)*"|(?<![.\p{L}\p{M}\p{N}_'])\p{Lu}[\p{L}\p{M}\p{N}_']*(?![.:\p{L}\p{M}\p{N}_'])/gu;

function subjectType(inspection: Inspection, { node }: MissingCases): Type | undefined {
  return inspection.typeOf(node.kind === "match" ? node.subject : node.value)?.type;
}

/** The missing patterns as they are written at this place. Where no arm looks into the value, that is each of its forms. */
export function missingPatterns({ inspection, place }: Wording, detail: MissingCases): readonly string[] {
  const type = subjectType(inspection, detail);
  if (detail.missing[0] === "_" && type) {
    const exposed = expose(type);
    if (exposed.kind === "list") return ["nil", "_ :: _"];
    if (exposed.kind === "base" && exposed.name === "Bool") return ["true", "false"];
    if (constructorsOf(type).length > 0) return constructorsOf(type).map((each) => spell(each, place, () => "_"));
  }
  // One constructor may be imported by its name, and the others of its type only with a prefix.
  const matched = new Set(inspection.all("matched").map((fact) => constructorsOf(fact.type.type)));
  const names = new Map([...matched].flat().map((each) => [each.site.text, constructorName(each, place)]));
  const respell = (word: string): string => (place.variableNamed(word)?.constructs ? word : (names.get(word) ?? word));
  return detail.missing.map((pattern) => pattern.replace(STRING_OR_CONSTRUCTOR, respell));
}

export function explainMissingCases(wording: Wording, detail: MissingCases): Explanation {
  const { node } = detail;
  const missing = missingPatterns(wording, detail);
  const type = subjectType(wording.inspection, detail);
  // The checker stops listing at some point, so that a count would be too low.
  const shown = missing.length >= MOST_MISSING ? [...missing.slice(0, 4).map(code), "many more"] : missing.map(code);
  const cases = missing.includes("_") ? undefined : listOf(shown, "or");
  if (node.kind !== "match")
    return {
      headline: `this pattern does not take ${cases ?? "every value"}`,
      notes: ["a `let` has no other arm to go to; take the value apart with `match`"],
    };
  const guards = node.arms.some(({ guard }) => guard)
    ? ["an arm with a guard does not count, since the guard may be false"]
    : [];
  return cases
    ? { headline: `no arm of this \`match\` takes ${cases}`, notes: guards }
    : {
        headline: `the arms of this \`match\` do not take every ${type ? wording.type(type) : "value"}`,
        notes: [...guards, "a last arm `_ => …` takes all the rest"],
      };
}

/** A pattern's outermost form and its parts by position or label. A name has none, and takes anything. */
function formOf(inspection: Inspection, pattern: Pattern): { key: unknown; parts: Map<unknown, Pattern> } | undefined {
  const form = (key: unknown, parts: readonly Pattern[] = []): ReturnType<typeof formOf> => ({
    key,
    parts: new Map(parts.entries()),
  });
  switch (pattern.kind) {
    case "literalPattern":
      return form(literalHead(pattern).key);
    case "nilPattern":
      return form("nil");
    case "consPattern": {
      const [head, ...heads] = pattern.heads;
      return form("::", [head as Pattern, heads.length > 0 ? { ...pattern, heads } : pattern.tail]);
    }
    case "constructorPattern":
      return form(variableAt(inspection, pattern.name), pattern.arguments);
    case "recordPattern":
      return { key: "{}", parts: new Map(pattern.fields.map((field) => [field.name.text, field.pattern])) };
    default:
      return undefined;
  }
}

/** Whether `above` takes `some` or `all` of the values that `below` takes, as far as their forms show. */
function takes(inspection: Inspection, above: Pattern, share: "some" | "all", below: Pattern | undefined): boolean {
  const pending: [Pattern, Pattern | undefined][] = [[above, below]];
  for (const [one, other] of pending) {
    const [upper, lower] = [formOf(inspection, one), other && formOf(inspection, other)];
    if (!upper || (!lower && share === "some")) continue;
    if (upper.key !== lower?.key) return false;
    for (const [place, part] of upper.parts) pending.push([part, lower?.parts.get(place)]);
  }
  return true;
}

/** The arms that leave nothing for `arm`: one that takes it all, if there is one. */
export function armsHiding(inspection: Inspection, { node, arm }: Unreachable): Arm[] {
  const above = node.arms.slice(0, node.arms.indexOf(arm)).filter(({ guard }) => !guard);
  const alone = above.find(({ pattern }) => takes(inspection, pattern, "all", arm.pattern));
  return alone ? [alone] : above.filter(({ pattern }) => takes(inspection, pattern, "some", arm.pattern));
}

/** The constructor that a name in a pattern would be, if it had a capital. */
export function constructorMeant(inspection: Inspection, pattern: Pattern): Constructor | undefined {
  if (pattern.kind !== "namePattern") return undefined;
  const type = inspection.all("matched").find((fact) => fact.pattern === pattern)?.type.type;
  const name = pattern.name.text.toLowerCase();
  return constructorsOf(type).find(({ site, fields }) => site.text.toLowerCase() === name && fields.length === 0);
}

export function explainUnreachable(wording: Wording, detail: Unreachable): Explanation {
  const { inspection } = wording;
  const hiding = armsHiding(inspection, detail);
  const headline = "no value gets to this arm";
  const at = ({ pattern }: Arm, message: string): Related => ({ span: inspection.item.absolute(pattern), message });
  const [first, second] = hiding;
  if (!first) return { headline, notes: ["the type of the value has none of this form"] };
  if (second)
    return {
      headline,
      notes: ["the arms above it take, between them, all that it would"],
      related: hiding.length > MOST_ARMS_SHOWN ? [] : hiding.map((arm) => at(arm, "this takes some of its values")),
    };
  const isSame = takes(inspection, detail.arm.pattern, "all", first.pattern);
  const order = isSame ? [] : ["the first arm that fits is taken, so a narrower pattern goes before a wider one"];
  const mistaken = whyNameTakesAll(wording, first.pattern);
  return {
    headline,
    notes: mistaken ? [mistaken] : order,
    related: [
      at(first, first.pattern.kind === "namePattern" ? "this takes every value" : "this takes all that it would"),
    ],
  };
}

function whyNameTakesAll({ inspection, place }: Wording, pattern: Pattern): string | undefined {
  if (pattern.kind !== "namePattern") return undefined;
  const name = pattern.name.text;
  const meant = constructorMeant(inspection, pattern);
  if (meant)
    return `${code(name)} is a new name, since it has no capital; the constructor is ${code(spell(meant, place))}`;
  const isUsed = inspection.occurrences().get(pattern.name)?.binding?.used;
  const hidden = place.variableNamed(name)?.type;
  return hidden?.kind === "base" && !isUsed
    ? `a pattern binds a new ${code(name)}; to compare with the earlier one, write ${code(`other if other == ${name} => …`)}`
    : undefined;
}

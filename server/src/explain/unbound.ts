/** Explains a name that means nothing, and finds the names that it may be a slip for. */
import { distance } from "fastest-levenshtein";
import type { ScopePlace } from "../analysis/inspection";
import { BUILT_IN_FORMS } from "../checker/extensions/expected";
import type { Detail } from "../checker/core/problem";
import { isValue, variableOf } from "../checker/core/scope";
import { pathTo } from "../syntax/walk";
import { isCapitalised } from "../syntax/tokens";
import { BUILT_IN_TYPE_NAMES } from "../types/type";
import type { Explanation } from "./diagnostic";
import { code, type Wording } from "./wording";

type Unbound = Detail & { readonly kind: "unbound" };

const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map([
  ["value Ref", "a new reference is written `ref value`"],
  ["value null", "there is no `null`; the empty list is `nil`, and the value that says nothing is `()`"],
  ...["True", "False", "Nil"].map(
    (word) => [`value ${word}`, `write \`${word.toLowerCase()}\`, with no capital`] as const,
  ),
  ["value _", "`_` binds nothing, so it cannot be used"],
  ["value Pair", "`Pair` is a built-in form and not a value; write `Pair(a, b)`"],
  ["value fst", "`fst` is a built-in form and not a value; write `fst(pair)`"],
  ["value snd", "`snd` is a built-in form and not a value; write `snd(pair)`"],
]);

/** The names in scope that are close to the unbound one, nearest first. */
export function nearestNames(place: ScopePlace, { name, wanted }: Unbound): string[] {
  // Any one letter is one slip away from any other.
  const tolerance = name.text.length === 1 ? 0 : Math.max(1, Math.floor(name.text.length / 3));
  const visible = place.visible(wanted === "type" ? "type" : "value").filter((binding) => {
    const variable = variableOf(binding);
    return wanted !== "value" || (variable && isValue(variable));
  });
  const builtIn = wanted === "type" ? BUILT_IN_TYPE_NAMES : wanted === "value" ? [...BUILT_IN_FORMS.keys()] : [];
  const typed = name.text.toLowerCase();
  return [...visible.map((binding) => binding.site.text), ...builtIn]
    .filter(
      (candidate) =>
        candidate !== name.text &&
        (Math.abs(candidate.length - typed.length) <= tolerance || builtIn.includes(candidate)),
    )
    .map((candidate) => {
      const slips = slipsBetween(typed, candidate.toLowerCase(), builtIn.includes(candidate));
      // With another first letter, in another case, it is another word: `gone` is not `None`.
      const isOtherWord =
        isCapitalised(candidate) !== isCapitalised(name.text) && candidate[0]?.toLowerCase() !== typed[0];
      return { candidate, cost: isOtherWord ? Infinity : slips };
    })
    .filter(({ cost }) => cost <= tolerance)
    .toSorted((left, right) => left.cost - right.cost || left.candidate.localeCompare(right.candidate, "en"))
    .map(({ candidate }) => candidate);
}

/** Two swapped letters are one slip, and so is spelling out a built-in name: `Integer`, `Boolean`, `Reference`. */
function slipsBetween(typed: string, candidate: string, isBuiltIn: boolean): number {
  const edits = distance(typed, candidate);
  const swapped = edits === 2 && [...typed].toSorted().join("") === [...candidate].toSorted().join("");
  return swapped || (isBuiltIn && edits > 1 && typed.startsWith(candidate)) ? 1 : edits;
}

export function explainUnbound(wording: Wording, detail: Unbound, suggest: boolean): Explanation {
  const name = code(detail.name.text);
  const meaning = detail.wanted === "value" ? wording.place.variableNamed(detail.name.text) : undefined;
  if (meaning) {
    const advice = meaning.role === "self" ? "; a function that calls itself is written with `def`" : "";
    const sort = meaning.role === "self" ? "a self-reference" : "a type parameter";
    return {
      headline: `${name} is ${sort}, not a value`,
      notes: [`it may stand in a qualifier, after \`^\`${advice}`],
    };
  }
  const isOwnName = pathTo(wording.inspection.item.statement, detail.name).some(
    (node) => node.kind === "definition" && node.name.text === detail.name.text && node.value.kind === "lambda",
  );
  const foreign =
    isOwnName && detail.wanted === "value"
      ? "a `let` cannot see its own name; a function that calls itself is written with `def`"
      : FOREIGN_NAMES.get(`${detail.wanted} ${detail.name.text}`);
  const [nearest] = foreign || !suggest ? [] : nearestNames(wording.place, detail);
  const notes = foreign ? [foreign] : nearest ? [`did you mean ${code(nearest)}?`] : [];
  return { headline: `there is no ${detail.wanted === "type" ? "type" : "variable"} named ${name} here`, notes };
}

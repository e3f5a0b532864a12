/** Explains a name that a module does not export, and the name of a module where a value is wanted. */
import { distance } from "fastest-levenshtein";
import type { Detail } from "../../checker/core/problem";
import { moduleIn } from "../../checker/core/scope";
import type { Explanation } from "../diagnostic";
import { code, listOf, Wording } from "../wording";

export function explainMember(
  wording: Wording,
  { name, wanted, module }: Detail & { kind: "unbound" },
): Explanation | undefined {
  const namespace = wanted === "type" ? "type" : "value";
  if (!module) {
    if (name.module) return { headline: `there is no module named ${code(name.module.text)} here` };
    if (namespace === "type" || !moduleIn(wording.place.lookUp("value", name.text))) return undefined;
    return {
      headline: `${code(name.text)} is a module, not a value`,
      notes: [`name what it exports, as in ${code(`${name.text}.…`)}`],
    };
  }
  if (module.lookUp(namespace, name.text)) return undefined;
  const exported = [...new Set(module.exported().map(({ site }) => site.text))];
  const isPrivate =
    !exported.includes(name.text) && (module.declares("value", name.text) || module.declares("type", name.text));
  const note = isPrivate
    ? "that file declares it without `export`"
    : exported.length === 0
      ? "it exports nothing"
      : `it exports ${listOf(exported.toSorted((left, right) => distance(left, name.text) - distance(right, name.text)).map(code))}`;
  return {
    headline: `${code(module.file.name)} does not export ${wanted === "type" ? "a type " : ""}${code(name.text)}`,
    notes: [note],
  };
}

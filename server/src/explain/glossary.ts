/** Adds to a message the meaning of what it shows: a name with †, and a type parameter that something reaches. */
import { absoluteSpanOf, currentSite } from "../analysis/item";
import type { Name } from "../syntax/tree";
import { SHADOW_MARK } from "../types/naming";
import type { Explanation, Related } from "./diagnostic";
import { code, listOf, type Wording } from "./wording";

const MARKED_NAME = new RegExp(`([\\p{L}_][\\p{L}\\p{M}\\p{Nd}_']*)${SHADOW_MARK}`, "gu");

export function withGlossary(wording: Wording, explanation: Explanation): Explanation {
  const { headline, label = "", notes = [], related = [] } = explanation;
  const text = [headline, label, ...notes, ...related.map(({ message }) => message)].join("\n");
  const marked = new Set([...text.matchAll(MARKED_NAME)].map(([, name]) => name as string));
  const shadowings = [...marked].flatMap((name) => shadowing(wording, name) ?? []);
  return {
    ...explanation,
    notes: [...notes, ...typeParameterNote(wording), ...shadowings.map(({ note }) => note)],
    related: [...related, ...shadowings.flatMap((each) => each.related)],
  };
}

function typeParameterNote({ named }: Wording): string[] {
  const names = [...named].filter(({ role, name }) => role === "type" && name).map(({ name }) => code(name));
  const [first] = names;
  if (!first) return [];
  const subject = names.length === 1 ? `${first} is a type parameter` : `${listOf(names)} are type parameters`;
  return [`${subject}: to reach ${first} is to reach whatever a caller's values of type ${first} reach`];
}

function shadowing(wording: Wording, name: string): { note: string; related: Related[] } | undefined {
  const { place, inspection } = wording;
  const hidden = [...wording.shown].filter((each) => each.name === name && place.variableNamed(name) !== each);
  const visible = place.lookUp(hidden.length > 0 ? "value" : "type", name);
  if (!visible && hidden.length === 0) return undefined;
  const earlierType =
    hidden.length === 0 && visible
      ? inspection.document.definitions.lookUp(currentSite(visible.site).home.start, "type", name)
      : undefined;
  const at = (site: Name | undefined, message: string): Related[] =>
    site && !currentSite(site).home.inPrelude ? [{ span: absoluteSpanOf(site), message }] : [];
  const marked = code(name + SHADOW_MARK);
  const earlier = [...hidden, ...(earlierType ? [earlierType] : [])];
  return {
    note: visible
      ? `${marked} is an earlier ${code(name)}, which a later one hides here; rename one of them to be able to write both`
      : `${marked} and ${code(name)} are different things with one name`,
    related: [
      ...earlier.flatMap(({ site }) =>
        at(site, earlier.length === 1 ? `this is ${marked}` : `this is a hidden ${code(name)}`),
      ),
      ...at(visible?.site, `this ${code(name)} hides it`),
    ],
  };
}

// Mistakes that could be made in the checker's rules. The soundness test must catch each.
// An entry is a name, a file of `server/src/checker`, a piece of it that occurs once, and what to put in its place.
// Any white space in the piece stands for any other. The entries are grouped by the topic whose programs show them
// soonest, which keeps a hunt short; `cases` and `lodgers` are the strategies of those names.
import { CORE } from "./core-spoilings";
import { DATA, RESTRICTIONS } from "./data-spoilings";
import { LIBRARY } from "./library-spoilings";
import { PLACEMENT } from "./placement-spoilings";
import { PATTERNS } from "./pattern-spoilings";

export const spoilingOf = ([name, file, piece, replacement]) => ({ name, file, piece, replacement });

export function spoilingsIn(table) {
  return Object.entries(table).flatMap(([topic, entries]) => entries.map((entry) => ({ ...spoilingOf(entry), topic })));
}

export const SPOILINGS = [
  { none: CORE },
  RESTRICTIONS,
  DATA,
  PATTERNS,
  { arrays: LIBRARY, lodgers: PLACEMENT },
].flatMap(spoilingsIn);

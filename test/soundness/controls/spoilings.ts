// Mistakes that could be made in the checker's rules. The soundness test must catch each.
// An entry is a name, a file of `server/src/checker`, a piece of it that occurs once, and what to put in its place.
// Any white space in the piece stands for any other.
import { CORE } from "./core-spoilings";
import { DATA, RESTRICTIONS } from "./data-spoilings";
import { LIBRARY } from "./library-spoilings";
import { PATTERNS } from "./pattern-spoilings";

export const spoilingOf = ([name, file, piece, replacement]) => ({ name, file, piece, replacement });

export const SPOILINGS = [...CORE, ...RESTRICTIONS, ...DATA, ...PATTERNS, ...LIBRARY].map(spoilingOf);

/** Tunes V8 for one check of much text. */
import type * as V8 from "node:v8";

/** Below this many characters, loading `node:v8` costs more than it saves. */
const LONG = 50_000;

let characters = 0;

/** A check is over before inlining pays for the time that V8 spends on it: without it, a long one takes an eighth less. */
export function noteTextToCheck({ length }: string): void {
  const wasLong = characters >= LONG;
  characters += length;
  if (wasLong || characters < LONG) return;
  const { setFlagsFromString } = require("node:v8") as typeof V8;
  setFlagsFromString("--no-turbo-inlining");
  // The code cache is written at exit, and V8 takes it only under the flags that it was written with.
  process.prependOnceListener("exit", () => setFlagsFromString("--turbo-inlining"));
}

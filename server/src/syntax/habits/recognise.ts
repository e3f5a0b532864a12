/** Finds the habit from another language, if any, that made a phrase fail to match. */
import type { StartRule } from "../matcher";
import type { Mismatch } from "../shapes";
import type { Token } from "../tokens";
import { inData, inDeclaration, inImportedName } from "./declarations";
import { inControl, inField, inFunction, inType, inValue } from "./expressions";
import { Failure, type Habit } from "./failure";
import { inArm, inMatch, inPattern } from "./matching";
import { inWord } from "./words";

export function recogniseHabit(
  tokens: readonly Token[],
  { failure, expected }: Mismatch,
  rule: StartRule,
): Habit | undefined {
  const at = new Failure(tokens, failure, expected, rule);
  return inForm(at) ?? inWord(at);
}

function inForm(at: Failure): Habit | undefined {
  const { rule } = at;
  if (rule === "importedName") return inImportedName(at);
  return (
    (rule === "statement" ? (inDeclaration(at) ?? inData(at)) : rule === "arm" ? inArm(at) : inField(at)) ??
    (at.isInPattern ? inPattern(at) : (inMatch(at) ?? inControl(at) ?? inFunction(at) ?? inType(at) ?? inValue(at)))
  );
}

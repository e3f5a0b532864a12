/** Habits that parse as something else. One problem says what to write, and the others only follow from the misreading. */
import type { Inspection } from "../analysis/inspection";
import type { Problem } from "../checker/core/problem";
import { LIMITS } from "../limits";
import { contains } from "../syntax/walk";
import { bracketStartingLine } from "./mismatch/shape-advice";
import { constructorBehindType } from "./names/unbound";
import { Wording } from "./wording";

/** The problem that explains a misreading always stays, so a statement that has errors still shows one. */
export function withoutEchoes(inspection: Inspection): readonly Problem[] {
  const { problems } = inspection;
  if (problems.length < 2 || problems.length > LIMITS.errors) return problems;
  const tests = problems.flatMap((problem) => echoesOf(inspection, problem) ?? []);
  return problems.filter((problem) => !tests.some((isEcho) => isEcho(problem)));
}

function echoesOf(inspection: Inspection, { detail, scope }: Problem): ((other: Problem) => boolean) | undefined {
  if (detail.kind === "shape") {
    // `[a, b]` was read as type arguments of the line before.
    const bracket = bracketStartingLine(inspection, detail.value);
    return bracket && ((other) => other.detail.kind === "unbound" && contains(bracket, other.span));
  }
  if (detail.kind !== "unbound") return undefined;
  // `Option::Some(n)` was read as a list.
  const behind = constructorBehindType(new Wording(inspection, scope), detail.name);
  if (!behind || behind.member.start !== behind.type.end + "::".length) return undefined;
  const starts = new Set([behind.type.start, behind.member.start]);
  return ({ detail: { kind }, span }) => (kind === "pattern" || kind === "subtype") && starts.has(span.start);
}

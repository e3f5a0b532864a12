/** Explains a fresh value that an arena cannot take, since it may rely on being separate from that arena. */
import type { Detail } from "../../checker/core/problem";
import type { Variable } from "../../types/model";
import { calleeName } from "../demands";
import type { Explanation } from "../diagnostic";
import type { Wording } from "../wording";

/** An arena that the program does not name is a group of fresh values. */
function describeArena(wording: Wording, arena: Variable): { whole: string; values: string } {
  if (arena.implicit) return { whole: "be counted among the other fresh values here", values: "those values" };
  return { whole: `go into ${wording.name(arena)}`, values: `the values of ${wording.name(arena)}` };
}

export function refusalOf(wording: Wording, subject: string, arena: Variable): Explanation & { notes: string[] } {
  const { whole, values } = describeArena(wording, arena);
  return {
    headline: `${subject} cannot ${whole}, since it may rely on being separate from ${arena.implicit ? "them" : "it"}`,
    notes: [
      `a function or a ◆ field in it may have been proved to share nothing with ${values}, which stops being true once it is one of them`,
    ],
  };
}

export function explainUnplaceable(
  wording: Wording,
  { value, arena, premise }: Detail & { kind: "unplaceable" },
): Explanation {
  const { headline, notes } = refusalOf(wording, wording.subject(value), arena);
  const message =
    premise.kind === "separation"
      ? `${calleeName(wording, premise.application)} asks for separation here`
      : "this call may prove separation, and its type does not say";
  const isOwnResult = premise.kind === "result" && premise.span?.start === value.start;
  const related =
    premise.span && !isOwnResult ? [{ span: wording.inspection.item.absolute(premise.span), message }] : [];
  const host = arena.implicit ? "an arena" : wording.name(arena);
  if (premise.kind === "result")
    notes.push(
      `if the function that makes it has ${host} on its result in place of ◆, this is checked where that function is written`,
    );
  return { headline, label: "this is fresh (◆)", notes, related };
}

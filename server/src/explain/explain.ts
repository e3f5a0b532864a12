/** Turns the checker's record of a problem into words. */
import type { Detail } from "../checker/core/problem";
import { pathTo } from "../syntax/walk";
import { explainMissingCases, explainUnreachable } from "./matching/coverage";
import { calleeName, describeInferred } from "./demands";
import type { Explanation } from "./diagnostic";
import { explainExcess } from "./mismatch/excess";
import { explainNoField } from "./mismatch/fields";
import { withGlossary } from "./glossary";
import { explainSubtyping } from "./mismatch/mismatch";
import { explainMisplacedFunction } from "./mismatch/misplaced-function";
import { explainArity, explainPattern } from "./matching/patterns";
import { explainUnplaceable } from "./separation/placement";
import { explainSeparation } from "./separation/separation";
import { adviseOnFormTest, adviseOnPatternParameter, adviseOnShape } from "./mismatch/shape-advice";
import { explainUnbound } from "./names/unbound";
import { code, listOf, type Wording } from "./wording";

const WHY_A_NAME: Readonly<Record<(Detail & { kind: "unnamed" })["use"], readonly [action: string, reason: string]>> = {
  stored: ["stored in a reference", "the reference's type must say what its contents reach"],
  folded: ["folded over", "each element reaches what the list reaches"],
  initial: ["used to start a `fold`", "no type was found that covers both the start and the steps"],
  called: ["called", "the type of its parameter refers to the function itself"],
  assigned: ["assigned to", "the type of its contents refers to the reference itself"],
};

/** `suggest` says whether to search the whole scope for a similar name. */
export function explain(wording: Wording, detail: Exclude<Detail, { kind: "message" }>, suggest: boolean): Explanation {
  const explanation = describe(wording, detail, suggest);
  const slip = "value" in detail ? adviseOnPatternParameter(wording, detail.value) : undefined;
  return withGlossary(wording, slip ? { ...explanation, notes: [...(explanation.notes ?? []), slip] } : explanation);
}

function describe(wording: Wording, detail: Exclude<Detail, { kind: "message" }>, suggest: boolean): Explanation {
  switch (detail.kind) {
    case "unbound":
      return explainUnbound(wording, detail, suggest);
    case "subtype":
      return explainSubtyping(wording, detail);
    case "excess":
      return explainExcess(wording, detail);
    case "overlap":
      return explainSeparation(wording, detail);
    case "unplaceable":
      return explainUnplaceable(wording, detail);
    case "noField":
      return explainNoField(wording, detail);
    case "pattern":
      return explainPattern(wording, detail);
    case "arity":
      return explainArity(wording, detail);
    case "missingCases":
      return explainMissingCases(wording, detail);
    case "unreachable":
      return explainUnreachable(wording, detail);
    case "shape": {
      const advice = adviseOnShape(wording, detail);
      return {
        headline: `expected ${detail.wanted}, found ${wording.type(detail.found.type)}`,
        notes: [detail.because, ...(advice ? [advice] : [])],
      };
    }
    case "parameter": {
      const misplaced = explainMisplacedFunction(wording, detail);
      if (misplaced) return misplaced;
      const name = detail.name.text;
      const reason = detail.expected
        ? `${wording.type(detail.expected)} is expected here, which does not give it one`
        : "nothing here says what it is, and its uses in the body do not count";
      return {
        headline: `the parameter ${code(name)} needs a type`,
        notes: [`${reason}; write it after a colon: ${code(`(${name}: …)`)}`],
      };
    }
    case "nil": {
      const test = adviseOnFormTest(wording, detail.value);
      if (test) return { headline: "lists cannot be compared", notes: [test] };
      const reason = detail.expected
        ? `${wording.type(detail.expected)} is expected here, which does not say`
        : "nothing here says";
      return {
        headline: "this `nil` needs a type",
        notes: [`${reason} what its elements are, and later uses do not count; write \`(nil : List[…])\``],
      };
    }
    case "recursion": {
      const name = detail.definition.name.text;
      const around = pathTo(wording.inspection.item.statement, detail.definition);
      if (around.some((node) => node.kind === "mutual" && node.members.includes(detail.definition)))
        return {
          headline: `${code(name)} is in a group that \`and\` joins, so it needs a result type`,
          notes: [
            `the others may call it before its body has given that type; write it after the parameters: ${code(`def ${name}(…): … =`)}`,
          ],
        };
      return {
        headline: `${code(name)} calls itself, so it needs a result type`,
        notes: [
          `the call needs that type before the body has given it; write it after the parameters: ${code(`def ${name}(…): … =`)}`,
        ],
      };
    }
    case "typeArguments": {
      const open = detail.proposed
        .filter(({ argument }) => argument.type.flawed)
        .map(({ parameter }) => code(parameter.name));
      const written = detail.proposed.map((each) => (each.argument.type.flawed ? "…" : wording.typeArgument(each)));
      const callee = calleeName(wording, detail);
      const headline = `this call does not determine the type ${open.length === 1 ? "argument" : "arguments"} ${listOf(open)} of ${callee}`;
      return {
        headline,
        notes: [
          ...describeInferred(wording, detail.proposed),
          `no argument gives the whole of ${open.length === 1 ? "it" : "them"}, and later uses of the result do not count`,
          `write the type arguments in square brackets, before the other arguments: ${code(`[${written.join(", ")}]`)}`,
        ],
      };
    }
    case "unnamed": {
      const [action, reason] = WHY_A_NAME[detail.use];
      const headline = `${wording.quote(detail.value, "this value")} is fresh, and needs a name before it is ${action}`;
      return { headline, notes: [`${reason}; bind it with \`let\` first`] };
    }
  }
}

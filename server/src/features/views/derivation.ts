/** The rules that the checker applies to one expression, as a tree. The item is checked again to record them. */
import type { Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import type { Piece, Step } from "../../checker/core/derivation";
import { saturate } from "../../checker/core/qualifiers";
import { areApart, passesField } from "../../checker/extensions/apart";
import { Wording } from "../../explain/wording";
import type { Fold, Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Qualifier, Variable } from "../../types/model";
import { EMPTY } from "../../types/qualifier";
import { trimmed } from "../cursor";
import type { DerivationNode } from "./view-models";

const MOST_STEPS = 3_000;
const DEEPEST_STEP = 150;

/** With a selection, the derivation of the smallest expression around it; with a bare cursor, that of the whole statement. */
export function derivationAt<Place>(
  document: Document,
  selection: Span,
  locate: (span: Span) => Place,
): DerivationNode<Place> | undefined {
  const span = trimmed(document.text, selection);
  const item = document.itemAt(span.start);
  const root = item && document.derive(item);
  if (!item || !root) return undefined;
  const inspection = document.inspect(item);
  const chosen = span.start < span.end ? smallestAround(root, item.relative(span)) : undefined;
  const steps = chosen ? [chosen] : root.premises;

  let budget = MOST_STEPS;
  const show = (step: Step, depth: number): DerivationNode<Place>[] => {
    if (--budget < 0 || depth > DEEPEST_STEP) return [];
    const premises = withProposal(inspection, step).flatMap((premise) => show(premise, depth + 1));
    // Brackets and a whole run of calls are no rules of their own.
    if (step.rule === "") return premises;
    if (step.premises.length > 0 && (budget < 0 || depth === DEEPEST_STEP)) {
      premises.push({
        rule: "…",
        judgement: "more steps; select a smaller expression to see them",
        failed: false,
        place: undefined,
        premises: [],
      });
    }
    const { rule, judgement } = inUsersTerms(step);
    return [
      {
        rule,
        judgement: new Wording(inspection, step.scope).pieces(judgement),
        failed: step.failed,
        place: step.span && locate(item.absolute(step.span)),
        premises,
      },
    ];
  };
  const premises = steps.flatMap((step) => show(step, 0));
  if (premises.length <= 1) return premises[0];
  return {
    rule: item.statement.kind === "destructuring" ? "let" : "def",
    judgement: item.declared.map(({ name }) => name.text).join(", "),
    failed: premises.some((each) => each.failed),
    place: locate(item),
    premises,
  };
}

/** The premises of `step`, with one more that says where a join or the type of a fold's start came from. */
function withProposal(inspection: Inspection, { rule, span, premises }: Step): readonly Step[] {
  if (rule !== "ti-join" && rule !== "ti-fold") return premises;
  const fact = inspection
    .all("proposed")
    .find(({ sort, expression }) =>
      rule === "ti-join"
        ? sort === "join" && expression === span
        : sort === "start" && expression === (span as Fold).initial,
    );
  if (!fact) return premises;
  const judgement =
    fact.sort === "join"
      ? ["the parts differ in type, and their join is ", fact.type.type]
      : ["the accumulator is ", fact.type, ", which covers the start and a step"];
  const proposal = { rule: "proposal", span: undefined, scope: fact.scope, judgement, failed: false, premises: [] };
  return premises.toSpliced(
    Math.max(
      0,
      premises.findIndex((premise) => premise.span === fact.expression),
    ),
    0,
    proposal,
  );
}

/** A variable that the program does not bind prints as ◆, which in a comparison of qualifiers needs a word. */
function inUsersTerms({ rule, judgement }: Step): { rule: string; judgement: readonly Piece[] } {
  if (rule === "arena" && judgement.every((piece) => typeof piece === "string"))
    return { rule: "fresh", judgement: ["the value joins the fresh values of this call or fold"] };
  if (rule !== "qinfer" && rule !== "overlap") return { rule, judgement };
  const qualifiers = judgement.filter((piece) => typeof piece !== "string" && "variables" in piece);
  const implicit = qualifiers.flatMap(({ variables }) => variables.flatMap((variable) => variable.implicit ?? []));
  const meaning = implicit.includes("arena")
    ? "the fresh values of this call or fold"
    : "a fresh value that has no name";
  const apart = rule === "overlap" ? apartBetween(qualifiers[0], qualifiers[1]) : [];
  return { rule, judgement: [...judgement, ...apart, ...(implicit.length > 0 ? [`, where ◆ is ${meaning}`] : [])] };
}

/** Why two sides that reach the same value may yet share nothing. */
function apartBetween(left: Qualifier = EMPTY, right: Qualifier = EMPTY): Piece[] {
  if (!passesField(left) || !passesField(right)) return [];
  const fieldsIn = (side: Qualifier): Variable[] => [...saturate(side).keys()].filter(({ field }) => field);
  const others = fieldsIn(right);
  for (const one of fieldsIn(left)) {
    const other = others.find((each) => areApart(one, each));
    if (other) return [`; the fields ${fieldName(one)} and ${fieldName(other)} are apart`];
  }
  return [];
}

function fieldName({ field }: Variable): string {
  const index = field?.index ?? 0;
  return field?.match.constructor.fields[index]?.label?.text ?? String(index + 1);
}

function smallestAround(step: Step, span: Span): Step | undefined {
  for (const premise of step.premises.toReversed()) {
    const found = (!premise.span || contains(premise.span, span)) && smallestAround(premise, span);
    // Of the steps for one expression, the outermost says the most.
    if (found) return step.span && found.span && contains(found.span, step.span) ? step : found;
  }
  return step.span ? step : undefined;
}

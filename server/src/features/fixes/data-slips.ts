/** Fixes for slips with records, constructors and patterns. */
import type { Detail } from "../../checker/core/problem";
import { constructorName } from "../../explain/constructors";
import { labelsOf, missingLabels, slipsForMissing, type NoField } from "../../explain/mismatch/fields";
import { variableIn } from "../../explain/parts";
import {
  blockForRecord,
  formTestAt,
  placeOf,
  wrappers,
  writeFormTest,
  type Mismatch,
} from "../../explain/mismatch/shape-advice";
import { similarNames } from "../../explain/similar";
import { code, listOf } from "../../explain/wording";
import type { Name, RecordLiteral, Span } from "../../syntax/tree";
import { isExpression, pathTo, valuePart } from "../../syntax/walk";
import { expose } from "../../types/type";
import { isPunned } from "../labels";
import { insertion, replacement, type Edit } from "../rewriting/edits";
import type { Candidates, Fix, Situation } from "./candidate";
import { appendEntries } from "./entries";
import { placeholder } from "./placement";
import { MOST_NAMES, readReference } from "./slips";

/** A label that stands alone is also a variable, which keeps its name. */
function relabel({ inspection }: Situation, name: Name, label: string): Edit {
  return replacement(inspection.item.absolute(name), isPunned(inspection, name) ? `${label}: ${name.text}` : label);
}

export function correctField(situation: Situation, { name, found, operand }: NoField): Candidates[] {
  const { inspection } = situation;
  const span = inspection.item.absolute(name);
  const place = inspection.place(situation.problem.scope);
  // A pattern's variable can change with its label only if neither name has a meaning outside.
  const rebinds = (label: string): boolean =>
    isPunned(inspection, name) && [name.text, label].some((each) => place.lookUp("value", each));
  if (!operand || expose(found.type).kind !== "ref")
    return similarNames(name.text, labelsOf(found.type))
      .slice(0, MOST_NAMES)
      .map((label) =>
        [...(rebinds(label) ? [] : [replacement(span, label)]), relabel(situation, name, label)].map((edit) => ({
          title: `Change to ${code(label)}`,
          edits: [edit],
        })),
      );

  const { start, end } = inspection.item.absolute(operand);
  const outer = pathTo(inspection.item.statement, name).findLast((node) => node.kind === "prefix");
  const title = `Read the reference first: ${code(`(!${inspection.source(operand)})`)}`;
  // In `!point.x`, the `!` that is there was meant for `point`.
  const isMeant = outer?.kind === "prefix" && outer.operator === "!" && outer.operand.start === operand.start;
  const openings = [...(isMeant ? [insertion(inspection.item.start + outer.start, "(")] : []), insertion(start, "(!")];
  return [openings.map((opening) => ({ title, edits: [opening, insertion(end, ")")] }))];
}

export function readSubject(situation: Situation, { pattern, found }: Detail & { kind: "pattern" }): Candidates[] {
  const owner = pathTo(situation.inspection.item.statement, pattern).at(-2);
  const subject = owner?.kind === "match" ? owner.subject : owner?.kind === "destructuring" ? owner.value : undefined;
  return subject ? readReference(situation, valuePart(subject), found) : [];
}

export function correctArity({ inspection }: Situation, { pattern, arity }: Detail & { kind: "arity" }): Candidates[] {
  const given = pattern.arguments.map((each) => inspection.source(each));
  const fields = Array.from({ length: arity }, (_, index) => given[index] ?? "_");
  const written = arity > 0 ? `(${fields.join(", ")})` : "";
  const last = pattern.arguments.at(-1);
  const edit =
    last && arity > given.length
      ? insertion(inspection.item.start + last.end, ", _".repeat(arity - given.length))
      : replacement(inspection.item.absolute({ start: pattern.name.end, end: pattern.end }), written);
  const title = `Change to ${code(pattern.name.text + written)}`;
  return given.slice(arity).every((extra) => extra === "_") ? [[{ title, edits: [edit] }]] : [];
}

/** For `items == nil`. */
export function testByMatching({ inspection }: Situation, operand: Span): Candidates[] {
  const test = formTestAt(inspection, operand);
  if (!test) return [];
  const text = writeFormTest(test, inspection.source(test.subject), inspection.source(test.pattern));
  const span = inspection.item.absolute(test.operation);
  return [[text, `(${text})`].map((written) => ({ title: "Ask with `match`", edits: [replacement(span, written)] }))];
}

/** For `Dot()`. */
export function dropBrackets({ inspection }: Situation, callee: Span): Candidates[] {
  const { node, parent } = placeOf(inspection, callee);
  if (!node || parent?.kind !== "call" || !variableIn(inspection, node)?.constructs) return [];
  const brackets = { start: parent.callee.end, end: parent.end };
  const edits = [replacement(inspection.item.absolute(brackets), "")];
  return /^\(\s*\)$/.test(inspection.source(brackets)) ? [[{ title: "Remove the brackets", edits }]] : [];
}

/** For a value of the wrong shape. */
export function reshape(situation: Situation, detail: Mismatch): Candidates[] {
  const { inspection, problem } = situation;
  const { value, found, wanted, failure } = detail;
  if (failure.path.length > 0 || !isExpression(value)) return [];
  if (value.kind === "record" && failure.missingField !== undefined) return [completeRecord(situation, value, detail)];
  const { start, end } = inspection.item.absolute(value);
  if (blockForRecord(inspection, detail))
    return [[{ title: "Make it a record, with a comma", edits: [insertion(end, ",")] }]];
  return wrappers(wanted, found.type)
    .slice(0, MOST_NAMES)
    .map((wrapper) => {
      const name = constructorName(wrapper, inspection.place(problem.scope));
      return name
        ? [{ title: `Put it in ${code(`${name}(…)`)}`, edits: [insertion(start, `${name}(`), insertion(end, ")")] }]
        : [];
    });
}

function completeRecord(situation: Situation, record: RecordLiteral, { failure }: Mismatch): Fix[] {
  const { document, inspection } = situation;
  const label = failure.missingField ?? "";
  const renamed = slipsForMissing(failure, false).flatMap((slip) =>
    record.fields
      .filter(({ name }) => name.text === slip)
      .map(({ name }) => ({
        title: `Change ${code(slip)} to ${code(label)}`,
        edits: [relabel(situation, name, label)],
      })),
  );
  if (record.fields.length === 0) return renamed;
  const labels = missingLabels(failure, false);
  const todo = placeholder(situation);
  const { item } = inspection;
  const spans = record.fields.map(({ name, value }) => item.absolute({ start: name.start, end: value.end }));
  const fields = labels.map((each) => `${each}: ${todo.name}`);
  const title = `Add the ${labels.length === 1 ? "field" : "fields"} ${listOf(labels.map(code))}`;
  return [
    ...renamed,
    { title, edits: [...todo.edits, ...appendEntries(document.text, spans, item.absolute(record).end, fields)] },
  ];
}

/** Quick fixes and refactorings. Each is applied and checked first, and offered only if it does what it says. */
import type { Document } from "../../analysis/document";
import { diagnosticsOf, errorsOf } from "../../explain/diagnostics";
import type { Diagnostic } from "../../explain/diagnostic";
import { code, shorten } from "../../explain/wording";
import type { Span } from "../../syntax/tree";
import { contains, lengthOf } from "../../syntax/walk";
import { omittedAnnotations, omittedTypeArguments } from "./annotate";
import { overlaps } from "../cursor";
import type { Candidates, Fix } from "../fixes/candidate";
import { candidatesFor } from "../fixes/candidates";
import { habitsIn, respell } from "../fixes/respell";
import { distinct, firstThatWorks, situationsIn } from "../fixes/trial";

export interface CodeAction extends Fix {
  /** The error that it mends; a refactoring has none. */
  readonly mends: Diagnostic | undefined;
}

interface Proposal extends Pick<Diagnostic, "code" | "span"> {
  readonly groups: readonly Candidates[];
}

/** Trying a fix checks all that depends on it, so only this many errors of a range get any. */
const MOST_ERRORS = 8;
const MOST_SEQUELS = 12;

export function quickFixes(document: Document, range: Span): CodeAction[] {
  // Trying a fix replaces items, so all candidates are worked out before the first is tried.
  const proposals = situationsIn(document, range)
    .slice(0, MOST_ERRORS)
    .map((situation): Proposal => ({
      code: situation.problem.code,
      span: situation.inspection.item.absolute(situation.problem.span),
      groups: candidatesFor(situation),
    }))
    .concat(
      habitsIn(document, range)
        .slice(0, MOST_ERRORS)
        .map((habit) => ({ code: "syntax", span: habit.span, groups: [respell(document, habit)] })),
    );
  if (proposals.length === 0) return [];

  const diagnostics = diagnosticsOf(document);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return proposals.flatMap(({ code: errorCode, span, groups }) => {
    const mends = diagnostics.find((error) => error.code === errorCode && error.span.start === span.start);
    const others = errors.filter((error) => error !== mends);
    // An error hides what else goes wrong in its statement, so a change to another such statement cannot be judged.
    const failing = others
      .flatMap((error) => document.itemAt(error.span.start) ?? [])
      .filter((item) => !contains(item, span))
      .map(({ start, end }) => ({ start, end }));
    const canBeJudged = ({ edits, mendsOthers }: Fix): boolean =>
      mendsOthers || !edits.some((edit) => failing.some((item) => contains(item, edit)));
    // A value that lacks a name or a type is not checked further, so giving it one may uncover the next such lack.
    const isLack = errorCode === "needs-name" || errorCode === "needs-annotation";
    const budgetFor = (group: readonly Fix[]): { sequels: number } => ({
      sequels: isLack || group.some(({ mayUncover }) => mayUncover) ? MOST_SEQUELS : 0,
    });
    const working = mends
      ? groups.flatMap((group) => firstThatWorks(document, group.filter(canBeJudged), others, budgetFor(group)) ?? [])
      : [];
    return distinct(working).map((fix) => ({ ...fix, mends }));
  });
}

export function refactorings(document: Document, range: Span): CodeAction[] {
  const item = document.itemAt(range.start);
  if (!item) return [];
  const inspection = document.inspect(item);
  const here = [...omittedAnnotations(inspection, range), ...omittedTypeArguments(inspection, range)].filter(
    ({ owner }) => overlaps(owner, range),
  );
  const innermost = here.toSorted((left, right) => lengthOf(left.owner) - lengthOf(right.owner));
  const annotation = innermost.find(({ sort }) => sort !== "typeArguments");
  const call = innermost.find(({ sort }) => sort === "typeArguments")?.owner;
  const typeArguments = here.filter(
    ({ sort, owner }) => sort === "typeArguments" && owner.start === call?.start && owner.end === call.end,
  );
  const fixes: Fix[] = [];
  if (annotation?.edit) {
    const what = annotation.sort === "result" ? "result type" : "type";
    fixes.push({
      title: `Add the inferred ${what} ${code(shorten(annotation.text.slice(2), 60))}`,
      edits: [annotation.edit],
    });
  }
  if (typeArguments.length > 0 && typeArguments.every(({ edit }) => edit)) {
    const written = shorten(typeArguments.map(({ text }) => text).join(" "), 60);
    fixes.push({
      title: `Write out the inferred type arguments ${code(written)}`,
      edits: typeArguments.flatMap(({ edit }) => edit ?? []),
    });
  }
  const errors = fixes.length > 0 ? errorsOf(document) : [];
  return fixes
    .flatMap((fix) => firstThatWorks(document, [fix], errors) ?? [])
    .map((fix) => ({ ...fix, mends: undefined }));
}

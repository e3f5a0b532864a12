/** Quick fixes and refactorings. Each is applied and checked first, and offered only if it does what it says. */
import type { Document } from "../../analysis/document";
import { isWarning, type Code } from "../../checker/core/problem";
import { errorsOf } from "../../explain/diagnostics";
import type { Diagnostic } from "../../explain/diagnostic";
import { code, shorten } from "../../explain/wording";
import type { Span } from "../../syntax/tree";
import { lengthOf } from "../../syntax/walk";
import { omittedAnnotations, omittedTypeArguments } from "./annotate";
import { overlaps } from "../cursor";
import { applyEdits, shifted, type Edit } from "./edits";
import { keepLayout } from "../layout/keep-layout";
import { bindValue } from "../fixes/bind-value";
import type { Candidates, Fix, Situation } from "../fixes/candidate";
import { annotateNil, annotateParameters, annotateResult, writeTypeArguments } from "../fixes/missing-annotations";
import { resolveSharing } from "../fixes/sharing";
import { correctName, readReference } from "../fixes/slips";
import { widen } from "../fixes/widen";

export interface CodeAction extends Fix {
  /** The error that it mends; a refactoring has none. */
  readonly mends: Diagnostic | undefined;
}

/** Each attempt checks all that depends on the change, so their number is bounded. */
const MOST_ERRORS = 8;
const MOST_ATTEMPTS = 16;

export function quickFixes(document: Document, range: Span): CodeAction[] {
  // Trying a fix replaces items, so all candidates are worked out before the first is tried.
  const proposals = document
    .itemsIn(range)
    .flatMap((item) => {
      const inspection = item.checked?.problems.length ? document.inspect(item) : undefined;
      const problems =
        inspection?.problems.filter(
          (problem) => !isWarning(problem.code) && overlaps(item.absolute(problem.span), range),
        ) ?? [];
      return inspection ? problems.map((problem) => ({ document, inspection, problem })) : [];
    })
    .slice(0, MOST_ERRORS)
    .map((situation) => ({
      code: situation.problem.code,
      span: situation.inspection.item.absolute(situation.problem.span),
      groups: candidatesFor(situation),
    }));
  if (proposals.length === 0) return [];

  const errors = errorsOf(document);
  return proposals.flatMap(({ code: errorCode, span, groups }) => {
    const mends = errors.find((error) => error.code === errorCode && error.span.start === span.start);
    const others = errors.filter((error) => error !== mends);
    const working = mends ? groups.flatMap((group) => firstThatWorks(document, group, others) ?? []) : [];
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

/** The least permissive first. */
function candidatesFor(situation: Situation): Candidates[] {
  const { detail } = situation.problem;
  switch (detail.kind) {
    case "parameter":
      return annotateParameters(situation, detail);
    case "nil":
      return annotateNil(situation, detail);
    case "recursion":
      return annotateResult(situation, detail.definition);
    case "typeArguments":
      return writeTypeArguments(situation, detail);
    case "unnamed":
      return bindValue(situation, detail.value);
    case "overlap":
      return resolveSharing(situation, detail);
    case "unbound":
      return correctName(situation, detail);
    case "shape":
      return readReference(situation, detail.value, detail.found);
    case "subtype": {
      const { reason } = detail.failure;
      return typeof reason === "string"
        ? readReference(situation, detail.value, detail.found)
        : widen(situation, reason, detail.demand);
    }
    case "excess": {
      const lacksName = !detail.excess.variable && detail.demand.kind === "parameter";
      return [
        ...(lacksName ? bindValue(situation, detail.value) : []),
        ...widen(situation, detail.excess, detail.demand),
      ];
    }
    case "message":
      return [];
  }
}

function distinct(fixes: readonly Fix[]): Fix[] {
  return [...new Map(fixes.map((fix) => [JSON.stringify(fix.edits), fix])).values()];
}

/** The first of `fixes` that keeps the layout and leaves only the `known` errors, with the indentation that it needs. */
function firstThatWorks(document: Document, fixes: Candidates, known: readonly Diagnostic[]): Fix | undefined {
  for (const fix of distinct(fixes).slice(0, MOST_ATTEMPTS)) {
    const kept = keepLayout(document, fix.edits);
    if ("edits" in kept && leavesOnly(document, kept.edits, known)) return { ...fix, edits: kept.edits };
  }
  return undefined;
}

/** Whether every error that is left after `edits` is one of `known`: in the same place, or moved but with the same words. */
function leavesOnly(document: Document, edits: readonly Edit[], known: readonly Diagnostic[]): boolean {
  const left = document.withText(applyEdits(document.text, edits), () => errorsOf(document));
  const unmatched = new Map<string, Diagnostic>(
    known.map((error) => [keyOf(error.code, shifted(error.span.start, edits)), error]),
  );
  const moved = left.filter((error) => !unmatched.delete(keyOf(error.code, error.span.start)));
  const rewritten = [...unmatched].filter(([, error]) => edits.some((edit) => overlaps(edit, error.span)));
  return moved.every((error) => {
    const index = rewritten.findIndex(([, other]) => other.code === error.code && other.headline === error.headline);
    return index >= 0 && rewritten.splice(index, 1);
  });
}

function keyOf(errorCode: Code, offset: number): string {
  return `${errorCode} ${offset}`;
}

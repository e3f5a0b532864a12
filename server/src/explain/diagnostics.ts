/** The diagnostics of a document. Messages are made here, when they are to be shown, and never while checking. */
import type { Document } from "../analysis/document";
import type { Item } from "../analysis/item";
import { unusedImports } from "../analysis/unused-imports";
import { isWarning, type Code, type Problem } from "../checker/core/problem";
import { formatCount, LIMITS } from "../limits";
import type { Name, Span } from "../syntax/tree";
import type { Qualified } from "../types/model";
import type { Diagnostic, Explanation, Related } from "./diagnostic";
import { explain } from "./explain";
import { withoutEchoes } from "./misreadings";
import { Wording } from "./wording";

/** Looking for a similar name reads the whole scope, so only this many errors of a file get one. */
const MOST_SUGGESTIONS = 30;

export function diagnostic(
  code: Code,
  span: Span,
  { headline, label = "", notes = [], related = [] }: Explanation,
): Diagnostic {
  return {
    code,
    severity: isWarning(code) ? "warning" : "error",
    span,
    headline,
    label,
    notes,
    related: withoutRepeats(related),
  };
}

function withoutRepeats(related: readonly Related[]): Related[] {
  return [
    ...new Map(
      related.map((each) => [`${each.span.file?.id} ${each.span.start} ${each.span.end} ${each.message}`, each]),
    ).values(),
  ];
}

export function diagnosticsOf(document: Document): Diagnostic[] {
  if (document.isTooLong) {
    const headline = `this file has more than ${formatCount(LIMITS.fileLength)} characters, so it is not checked`;
    return [diagnostic("limit", { start: 0, end: 0 }, { headline })];
  }
  const all: Diagnostic[] = [];
  const room = { error: LIMITS.errors, warning: LIMITS.errors };
  const unused = unusedImports(document);
  for (const item of document.finish().items) {
    if (!item.hasFindings && (unused.size === 0 || !unused.has(item))) continue;
    for (const { code, span, describe } of unused.get(item)?.map((name) => unusedImport(item, name)) ??
      findingsOf(document, item)) {
      const severity = isWarning(code) ? "warning" : "error";
      if (room[severity]-- > 0)
        all.push(diagnostic(code, span, describe(LIMITS.errors - room.error <= MOST_SUGGESTIONS)));
      else if (severity === "error") {
        return [
          ...all,
          diagnostic("limit", span, {
            headline: `this file has more than ${formatCount(LIMITS.errors)} errors; the rest are not shown`,
          }),
        ];
      }
    }
  }
  return all;
}

export function errorsOf(document: Document): Diagnostic[] {
  return diagnosticsOf(document).filter(({ severity }) => severity === "error");
}

interface Finding {
  readonly code: Code;
  readonly span: Span;
  describe(suggest: boolean): Explanation;
}

function unusedImport(item: Item, name: Name): Finding {
  return {
    code: "unused",
    span: item.absolute(name),
    describe: () => ({ headline: `\`${name.text}\` is imported, and never used` }),
  };
}

function findingsOf(document: Document, item: Item): Finding[] {
  const findings = item.parseErrors.map(({ code, message, ...span }): Finding => ({
    code,
    span: item.absolute(span),
    describe: () => ({ headline: message }),
  }));
  const misfits = new Map<Qualified, string>();
  for (const { code, span, detail, scope } of problemsOf(document, item)) {
    // If the subject of a `match` is at fault, each arm would say the same.
    if (detail.kind === "pattern" && misfits.get(detail.found) === detail.wanted) continue;
    if (detail.kind === "pattern") misfits.set(detail.found, detail.wanted);
    // A use may be hidden in the part that did not parse.
    if (code === "unused" && item.parseErrors.length > 0) continue;
    // A pattern that is cut short by a syntax error may have had all its fields.
    if (detail.kind === "arity" && item.parseErrors.some(({ start }) => span.start <= start && start <= span.end))
      continue;
    const describe = (suggest: boolean): Explanation =>
      detail.kind === "message"
        ? plainMessage(detail.text)
        : explain(new Wording(document.inspect(item), scope), detail, suggest);
    findings.push({ code, span: item.absolute(span), describe });
  }
  return findings.toSorted((left, right) => left.span.start - right.span.start);
}

/** An explanation needs the facts of the run that found the problem; a plain message needs none. */
function problemsOf(document: Document, item: Item): readonly Problem[] {
  const problems = item.checked?.problems ?? [];
  return problems.every((problem) => problem.detail.kind === "message")
    ? problems
    : withoutEchoes(document.inspect(item));
}

function plainMessage(text: string): Explanation {
  const [headline = "", ...notes] = text.split("\n");
  return { headline, notes };
}

/** Inlay hints: the types of bindings, what each function captures, and inferred type arguments. */
import type { Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import { listOf, shorten } from "../../explain/wording";
import type { Lambda, Span } from "../../syntax/tree";
import { namesBoundBy } from "../../syntax/declarations";
import { descendantsOf } from "../../syntax/walk";
import { variableOf } from "../../checker/core/scope";
import { printQualified, printQualifier } from "../../types/print";
import { reaching, withoutImplicit } from "../../types/qualifier";
import { omittedAnnotations, omittedTypeArguments } from "../rewriting/annotate";
import { overlaps } from "../cursor";
import { keepLayout } from "../layout/keep-layout";
import { joined, type Edit } from "../rewriting/edits";

export interface HintSettings {
  readonly types: boolean;
  readonly captures: boolean;
  readonly typeArguments: boolean;
  readonly maxLength: number;
}

export const DEFAULT_HINT_SETTINGS: HintSettings = { types: true, captures: true, typeArguments: true, maxLength: 36 };

export interface Hint {
  readonly offset: number;
  readonly label: string;
  readonly tooltip: string | undefined;
  /** What accepting the hint does. */
  readonly edit: Edit | undefined;
}

export function inlayHints(document: Document, range: Span, settings: HintSettings): Hint[] {
  const hints = document.itemsIn(range).flatMap((item): Hint[] => {
    const inspection = document.inspect(item);
    const omissions = [
      ...(settings.types ? omittedAnnotations(inspection, range) : []),
      ...(settings.typeArguments ? omittedTypeArguments(inspection, range) : []),
    ];
    return [
      ...(settings.captures ? captureHints(inspection, range) : []),
      ...(settings.types ? patternHints(inspection, range, settings) : []),
      ...omissions.map(({ offset, text, edit }) => ({
        offset,
        label: text,
        tooltip: tooltipFor(text, settings),
        edit,
      })),
    ];
  });
  return hints
    .filter(({ offset }) => range.start <= offset && offset <= range.end)
    .map((hint) => ({
      ...hint,
      label: shorten(hint.label, settings.maxLength),
      edit: hint.edit && accepting(document, hint.edit),
    }))
    .toSorted((left, right) => left.offset - right.offset);
}

function tooltipFor(label: string, { maxLength }: HintSettings): string | undefined {
  return label.length > maxLength ? shorten(label, 2_000) : undefined;
}

/** The type of each name in the pattern of a `let`. A pattern has no place for one, so accepting the hint does nothing. */
function patternHints(inspection: Inspection, range: Span, settings: HintSettings): Hint[] {
  const { item } = inspection;
  return descendantsOf(item.statement)
    .flatMap((node) =>
      node.kind === "destructuring" && overlaps(item.absolute(node.pattern), range) ? namesBoundBy(node.pattern) : [],
    )
    .flatMap((name): Hint[] => {
      const declaration = inspection.occurrences().get(name);
      const variable = variableOf(declaration?.binding);
      if (!variable || variable.type.flawed) return [];
      const label = `: ${printQualified(variable, inspection.place(declaration?.scope))}`;
      return [{ offset: item.start + name.end, label, tooltip: tooltipFor(label, settings), edit: undefined }];
    });
}

function accepting(document: Document, edit: Edit): Edit | undefined {
  const kept = keepLayout(document, [edit]);
  return "edits" in kept ? joined(document.text, kept.edits) : undefined;
}

/** `fun^{a, b} (x) =>`. There is no syntax for this, so accepting the hint does nothing. */
function captureHints(inspection: Inspection, range: Span): Hint[] {
  const functions = descendantsOf(inspection.item.statement).filter(
    (node): node is Lambda =>
      node.kind === "lambda" && !node.curried && overlaps(inspection.item.absolute(node), range),
  );
  return functions.flatMap((lambda): Hint[] => {
    const declaration =
      lambda.self && inspection.definitionOf(lambda.self) && inspection.occurrences().get(lambda.self);
    const typed = inspection.typed(lambda);
    const qualifier = (typed?.type ?? variableOf(declaration?.binding))?.qualifier;
    if (!qualifier || qualifier.variables.length === 0) return [];
    const place = inspection.place((typed ?? declaration)?.scope);
    const known = withoutImplicit(qualifier);
    const names = known.variables.map((variable) => printQualifier(reaching(variable), place));
    if (known.fresh) names.push("a fresh value");
    const offset = inspection.item.start + (lambda.self?.end ?? lambda.start + "fun".length);
    return [
      {
        offset,
        label: `^${printQualifier(qualifier, place)}`,
        tooltip: `This function captures ${listOf(names)}.`,
        edit: undefined,
      },
    ];
  });
}

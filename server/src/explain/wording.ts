/** Puts types, qualifiers, names and pieces of the program into a sentence. */
import type { Inspection, ScopePlace } from "../analysis/inspection";
import type { Piece } from "../checker/core/derivation";
import type { Culprit, InferredArgument } from "../checker/core/problem";
import type { Scope } from "../checker/core/scope";
import type { Span } from "../syntax/tree";
import { isTypeSyntax, valuePart } from "../syntax/walk";
import type { Constructor, Qualified, Qualifier, Type, Variable } from "../types/model";
import { printQualified, printQualifier, printType, printTypeArgument } from "../types/print";
import { EMPTY, reaching } from "../types/qualifier";
import { reachesNothing } from "../types/type";
import { partBoundTo, type Part, type Step } from "./parts";

const LONGEST_TYPE = 240;
const LONGEST_QUOTATION = 40;
const LONGEST_LIST = 8;
const LONGEST_PATH = 4;

export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

export function code(text: string): string {
  return `\`${shorten(text, LONGEST_TYPE)}\``;
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ");
}

/** "a", "a and b", "a, b and c". */
export function listOf(words: readonly string[], conjunction = "and"): string {
  const shown =
    words.length > LONGEST_LIST
      ? [...words.slice(0, LONGEST_LIST - 1), `${words.length - LONGEST_LIST + 1} more`]
      : words;
  return shown.length <= 1 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

export const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth"];

/** "the field `left`", "the fields `left` and `right`"; or by position, if one has no label. */
export function fieldWords({ fields }: Constructor, ...indices: number[]): string {
  const noun = indices.length === 1 ? "field" : "fields";
  const labels = indices.flatMap((index) => fields[index]?.label?.text ?? []);
  if (labels.length === indices.length) return `the ${noun} ${listOf(labels.map(code))}`;
  return indices.every((index) => ORDINALS[index])
    ? `the ${listOf(indices.map((index) => ORDINALS[index] as string))} ${noun}`
    : `${noun} ${listOf(indices.map((index) => String(index + 1)))}`;
}

/** "`left`", or "the first field". */
export function labelOf(constructor: Constructor, index: number): string {
  return fieldWords(constructor, index).replace(/^the field /, "");
}

function stepWords(step: Step): string {
  switch (step.kind) {
    case "data":
      return fieldWords(step.constructor, step.index);
    case "record":
      return `the field ${code(step.label)}`;
    case "pair":
      return `the ${ORDINALS[step.index]} component`;
    case "list":
      return step.isRest ? "the rest" : "an element";
  }
}

export class Wording {
  readonly place: ScopePlace;
  /** The variables that have been printed so far, and those of them that a sentence names. The glossary reads these. */
  readonly shown = new Set<Variable>();
  readonly named = new Set<Variable>();

  constructor(
    readonly inspection: Inspection,
    scope: Scope | undefined,
  ) {
    this.place = inspection.place(scope);
  }

  type(type: Type): string {
    this.show({ type, qualifier: EMPTY });
    return code(printType(type, this.place));
  }

  qualified(value: Qualified): string {
    this.show(value);
    return code(printQualified(value, this.place));
  }

  typeArgument({ parameter, argument }: InferredArgument): string {
    this.show(argument);
    return printTypeArgument(argument, parameter, this.place);
  }

  private show({ type, qualifier }: Qualified): void {
    for (const variable of [...type.free.keys(), ...qualifier.variables]) this.shown.add(variable);
  }

  plainName(variable: Variable): string {
    if (!variable.name) return this.name(variable).replaceAll("`", "");
    this.shown.add(variable);
    return printQualifier(reaching(variable), this.place);
  }

  name(variable: Variable): string {
    if (variable.implicit === "arena") return "a fresh value (◆)";
    const part = variable.implicit && partBoundTo(this.inspection, variable);
    if (part) return part.steps.length > 0 ? this.part(part) : `the value ${this.whole(part, "that is taken apart")}`;
    if (variable.implicit) return `the fresh list ${variable.site ? this.quote(variable.site, "") : ""}`.trimEnd();
    this.named.add(variable);
    if (variable.name) return code(this.plainName(variable));
    return variable.role === "self" ? "state that is hidden in the value" : "the function's argument";
  }

  /** "the field `left` of `tree`". */
  part(part: Part): string {
    const labels = part.steps.flatMap((step) => (step.kind === "record" ? [step.label] : []));
    const isPath = labels.length > 1 && labels.length === part.steps.length;
    const steps = isPath ? [`the field ${code(labels.join("."))}`] : part.steps.map(stepWords).toReversed();
    const shown = steps.length > LONGEST_PATH ? [...steps.slice(0, 2), "…", ...steps.slice(-1)] : steps;
    return [...shown, this.whole(part, "the value that is taken apart")].join(" of ");
  }

  private whole({ inspection, whole }: Part, otherwise: string): string {
    return this.quote(valuePart(whole), otherwise, inspection);
  }

  /** What a qualifier lets a value reach. */
  allowance({ variables, fresh }: Qualifier, ifEmpty = "nothing"): string {
    const names = variables
      .filter((variable) => !reachesNothing(variable) && variable.implicit !== "arena")
      .map((variable) => this.name(variable));
    if (fresh || variables.some((variable) => variable.implicit === "arena")) names.push("fresh values (◆)");
    return names.length === 0 ? ifEmpty : `only ${listOf(names)}`;
  }

  /** The text at `span`, if it is short enough to quote. */
  quotation(span: Span, inspection = this.inspection): string | undefined {
    const text = inspection.source(span);
    return text.length <= LONGEST_QUOTATION && !/[\r\n`]/.test(text) ? text : undefined;
  }

  quote(span: Span, otherwise: string, inspection = this.inspection): string {
    const text = this.quotation(span, inspection);
    return text ? code(text) : otherwise;
  }

  /** What to call an expression or a type argument in a sentence. */
  subject(culprit: Culprit): string {
    if (culprit.kind === "lambda") return "this function";
    return isTypeSyntax(culprit) ? "this type argument" : this.quote(culprit, "this value");
  }

  pieces(pieces: readonly Piece[]): string {
    return pieces.map((piece) => this.piece(piece)).join("");
  }

  private piece(piece: Piece): string {
    if (typeof piece === "string") return piece;
    if ("source" in piece) return shorten(oneLine(this.inspection.source(piece.source).slice(0, 400)), 60);
    if ("variables" in piece) return shorten(printQualifier(piece, this.place), LONGEST_TYPE);
    return shorten("kind" in piece ? printType(piece, this.place) : printQualified(piece, this.place), LONGEST_TYPE);
  }
}

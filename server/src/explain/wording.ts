/** Puts types, qualifiers, names and pieces of the program into a sentence. */
import type { Inspection, ScopePlace } from "../analysis/inspection";
import type { Piece } from "../checker/core/derivation";
import type { Culprit, InferredArgument } from "../checker/core/problem";
import type { Scope } from "../checker/core/scope";
import type { Span } from "../syntax/tree";
import { isTypeSyntax } from "../syntax/walk";
import type { Qualified, Qualifier, Type, Variable } from "../types/model";
import { printQualified, printQualifier, printType, printTypeArgument } from "../types/print";
import { EMPTY, reaching } from "../types/qualifier";
import { reachesNothing } from "../types/type";

const LONGEST_TYPE = 240;
const LONGEST_QUOTATION = 40;
const LONGEST_LIST = 8;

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
    if (variable.implicit) return `the fresh list ${variable.site ? this.quote(variable.site, "") : ""}`.trimEnd();
    this.named.add(variable);
    if (variable.name) return code(this.plainName(variable));
    return variable.role === "self" ? "state that is hidden in the value" : "the function's argument";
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
  quotation(span: Span): string | undefined {
    const text = this.inspection.source(span);
    return text.length <= LONGEST_QUOTATION && !/[\r\n`]/.test(text) ? text : undefined;
  }

  quote(span: Span, otherwise: string): string {
    const text = this.quotation(span);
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

/** Hover: a type, then what its symbols mean in plain words, then the comment above the definition. */
import type { Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import type { FactOf } from "../../checker/core/facts";
import { isValue, type Binding } from "../../checker/core/scope";
import { describeInferred } from "../../explain/demands";
import { code, listOf, shorten, Wording } from "../../explain/wording";
import type { Expression, Span } from "../../syntax/tree";
import { contains, lengthOf } from "../../syntax/walk";
import type { TypeDeclaration, Variable } from "../../types/model";
import { placeWith, type Place } from "../../types/naming";
import { printQualified, printQualifier, printType } from "../../types/print";
import { printConstructorSignature, printDataType } from "../../types/print-data";
import { EMPTY, reaching, withoutImplicit } from "../../types/qualifier";
import { qualified, reachesNothing } from "../../types/type";
import { commentAbove } from "./comments";
import { describeApart, describeDataType } from "./describe-data";
import {
  describeUnnamed,
  describeValue,
  LONGEST_SIGNATURE,
  WIDTH,
  wildcardOwner,
  type Description,
} from "./describe-value";
import { describeDeclaredField, describeLabel, describePattern, describePatternVariable } from "./hover-fields";
import { spotAt } from "../cursor";
import { describeModule } from "../imports/describe-module";
import { declarationOf } from "../imports/origins";

export interface Hover extends Description {
  readonly span: Span;
  /** The user's own text. */
  readonly comment?: string | undefined;
}

type Content = Omit<Hover, "span">;

export function hover(document: Document, offset: number): Hover | undefined {
  const spot = spotAt(document, offset);
  if (!spot) return undefined;
  const { inspection, token, occurrence, label } = spot;
  const at = (span: Span, content: Content | undefined): Hover | undefined =>
    content && { ...content, span: inspection.item.absolute(span) };
  if (occurrence?.binding) return at(token, describeName(document, inspection, occurrence, occurrence.binding));
  const { importStatement, imported } = inspection.item;
  if (token.start === importStatement?.pathSpan.start)
    return at(token, typeof imported === "object" ? describeModule(imported) : undefined);
  if (occurrence && occurrence.use !== "type") return undefined;

  const part =
    describeDeclaredField(inspection, token) ??
    (label ? describeLabel(inspection, label.name) : describePattern(inspection, token));
  if (part) {
    const { span, signature, notes, site } = part;
    return at(span, { signature, notes, comment: site && commentAbove(document, site) });
  }

  const written = inspection.all("written").filter((fact) => contains(fact.syntax, token));
  const [annotation] = written.toSorted((left, right) => lengthOf(left.syntax) - lengthOf(right.syntax));
  if (annotation) return at(annotation.syntax, describeWritten(annotation, inspection.place(annotation.scope)));
  const typed = inspection.typedAround(token);
  const content = typed && describeValue(typed.type, inspection.place(typed.scope));
  if (!typed || !content) return undefined;
  return at(typed.span, { ...content, notes: [...describeProposals(inspection, typed.node), ...content.notes] });
}

/** A part of a written type. Its default qualifier may be made of binders that have no name, which only words can show. */
function describeWritten({ type: value, isParameter }: FactOf<"written">, place: Place): Content | undefined {
  const unnamed = value.qualifier.variables.filter(({ name }) => !name);
  if (unnamed.length === 0 || (isParameter && wildcardOwner(value)))
    return describeValue(value, place, "", isParameter);
  const content = describeValue({ type: value.type, qualifier: EMPTY }, place);
  const source =
    value.qualifier.variables.length > 1
      ? "its function and that function's argument reach"
      : "the whole value reaches";
  return (
    content && {
      ...content,
      notes: [`No qualifier is written here, so it may reach what ${source}.`, ...content.notes],
    }
  );
}

/** The join that `node` was given; or the type of a fold's start, for the start and for the fold. */
function describeProposals(inspection: Inspection, node: Expression | undefined): string[] {
  return inspection
    .all("proposed")
    .filter(
      ({ sort, expression }) =>
        (sort !== "argument" && expression === node) ||
        (sort === "start" && node?.kind === "fold" && expression === node.initial),
    )
    .map(({ sort, expression, type, scope }) =>
      sort === "join"
        ? `Its ${expression.kind === "cons" ? "elements" : expression.kind === "match" ? "arms" : "branches"} differ in type, so this is their join.`
        : `The fold's start is taken as ${new Wording(inspection, scope).qualified(type)}, which covers every step.`,
    );
}

function describeName(
  document: Document,
  inspection: Inspection,
  occurrence: FactOf<"name">,
  binding: Binding,
): Content {
  const { meaning } = binding;
  const site = declarationOf(binding);
  const place = inspection.place(occurrence.scope);
  const comment = commentAbove(document, site);
  if ("kind" in meaning && meaning.kind === "module") return describeModule(meaning);
  if ("kind" in meaning) return { ...describeDeclaration(meaning, place), comment };
  const name = occurrence.name.text;
  if (meaning.role === "self")
    return { signature: name, notes: [`${code(name)} is a self-reference: it stands for all that its value reaches.`] };
  if (!isValue(meaning)) return describeTypeParameter(meaning, place);

  const inferred = describeTypeArguments(inspection, occurrence);
  if (meaning.constructs) {
    const { owner } = meaning.constructs;
    const apart = describeApart(meaning.constructs);
    return {
      signature: shorten(printConstructorSignature(meaning.constructs, place), LONGEST_SIGNATURE),
      notes: [`A constructor of ${code(owner.name)}.`, ...inferred, ...(apart ? [apart] : [])],
      comment: comment ?? commentAbove(document, owner.site),
    };
  }

  const isUse = occurrence.use === "value" && !reachesNothing(meaning);
  const prefix = `${name}: `;
  const content = describeValue(
    isUse ? qualified(meaning.type, reaching(meaning)) : meaning,
    place,
    prefix,
    meaning.role === "parameter",
  );
  if (!content) return { signature: name, notes: ["Its type is not known, because of an error."], comment };
  const declaring = document.inspectSite(site);
  const notes = [
    ...inferred,
    ...(declaring ? describePatternVariable(declaring, binding) : []),
    ...(isUse ? [describeBinding(meaning, place)] : []),
    ...content.notes,
  ];
  return { signature: content.signature, notes, comment };
}

function describeTypeArguments(inspection: Inspection, { name, scope }: FactOf<"name">): string[] {
  const calls = inspection
    .all("instantiated")
    .filter(({ call: { callee } }) => (callee.kind === "name" || callee.kind === "field") && callee.name === name);
  const inferred = calls.flatMap((fact) => fact.inferred);
  return describeInferred(new Wording(inspection, scope), inferred).map((note) => `I${note.slice(1)}.`);
}

function describeBinding(variable: Variable, place: Place): string {
  const name = code(variable.name);
  if (variable.role === "parameter" && wildcardOwner(variable))
    return `${name} is a parameter that takes any argument (\`*\`), so it may share with anything outside its function.`;
  const known = withoutImplicit(variable.qualifier);
  const others = known.variables.map((held) => code(printQualifier(reaching(held), place)));
  if (known.fresh && !variable.qualifier.fresh) others.push(describeUnnamed(variable.qualifier));
  const bound = code(`^${printQualifier(variable.qualifier, place)}`);
  const fresh =
    variable.role === "parameter" ? "is separate from all else that its function reaches" : "names a fresh value";
  const facts = [
    ...(variable.qualifier.fresh ? [fresh] : []),
    ...(others.length > 0 ? [`may in turn reach ${listOf(others)}`] : []),
  ];
  return `${name} is bound with ${bound}: it ${facts.join(", and ")}.`;
}

function describeTypeParameter(variable: Variable, place: Place): Content {
  const wildcardOf = wildcardOwner(variable);
  if (variable.role === "type") {
    const signature = printQualified(variable, place, { prefix: `${variable.name} <: `, width: WIDTH, wildcardOf });
    return {
      signature,
      notes: [
        `A type parameter. After \`^\`, it stands for what a value of this type may reach${wildcardOf ? ", and `*` allows anything" : ""}.`,
      ],
    };
  }
  const bound = wildcardOf ? "*" : printQualifier(variable.qualifier, place);
  return {
    signature: `${variable.name} <: ${bound}`,
    notes: ["A qualifier parameter: it stands for variables that the caller chooses."],
  };
}

function describeDeclaration(declaration: TypeDeclaration, place: Place): Content {
  if (declaration.kind === "extern") return { signature: `extern type ${declaration.name}`, notes: [] };
  if (declaration.kind === "data")
    return {
      signature: shorten(printDataType(declaration, place, WIDTH), LONGEST_SIGNATURE),
      notes: describeDataType(declaration),
    };
  const { name, parameters, body } = declaration;
  const prefix = `type ${name}${parameters.length > 0 ? `[${parameters.map((each) => each.name).join(", ")}]` : ""} = `;
  return {
    signature: shorten(printType(body, placeWith(place, parameters), { prefix, width: WIDTH }), LONGEST_SIGNATURE),
    notes: [],
  };
}

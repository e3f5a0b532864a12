/** Hover: a type, then what its symbols mean in plain words, then the comment above the definition. */
import type { Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import type { FactOf } from "../../checker/core/facts";
import { isValue, type Binding } from "../../checker/core/scope";
import { describeInferred } from "../../explain/demands";
import { code, listOf, shorten, Wording } from "../../explain/wording";
import type { Expression, Span } from "../../syntax/tree";
import { contains, lengthOf } from "../../syntax/walk";
import type { Compound, Qualified, Qualifier, Type, TypeDeclaration, Variable } from "../../types/model";
import { placeWith, SHADOW_MARK, type Place } from "../../types/naming";
import { printQualified, printQualifier, printType } from "../../types/print";
import { isWildcard, reaching, withoutFresh, withoutImplicit } from "../../types/qualifier";
import { isArrow, qualified, reachesNothing } from "../../types/type";
import { commentAbove } from "./comments";
import { spotAt } from "../cursor";

export interface Hover {
  readonly span: Span;
  /** rt code. */
  readonly signature: string;
  /** Sentences, with code between backticks. */
  readonly notes: readonly string[];
  /** The user's own text. */
  readonly comment?: string | undefined;
}

type Content = Omit<Hover, "span">;

const WIDTH = 72;
const LONGEST_SIGNATURE = 4_000;

export function hover(document: Document, offset: number): Hover | undefined {
  const spot = spotAt(document, offset);
  if (!spot) return undefined;
  const { inspection, token, occurrence } = spot;
  const at = (span: Span, content: Content | undefined): Hover | undefined =>
    content && { ...content, span: inspection.item.absolute(span) };
  if (occurrence?.binding) return at(token, describeName(document, inspection, occurrence, occurrence.binding));
  if (occurrence && occurrence.use !== "type") return undefined;

  const written = inspection.all("written").filter((fact) => contains(fact.syntax, token));
  const [annotation] = written.toSorted((left, right) => lengthOf(left.syntax) - lengthOf(right.syntax));
  if (annotation)
    return at(
      annotation.syntax,
      describeValue(annotation.type, inspection.place(annotation.scope), "", annotation.isParameter),
    );
  const typed = inspection.typedAround(token);
  const content = typed && describeValue(typed.type, inspection.place(typed.scope));
  if (!typed || !content) return undefined;
  return at(typed.span, { ...content, notes: [...describeProposals(inspection, typed.node), ...content.notes] });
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
        ? `Its ${expression.kind === "cons" ? "elements" : "branches"} differ in type, so this is their join.`
        : `The fold's start is taken as ${new Wording(inspection, scope).qualified(type)}, which covers every step.`,
    );
}

function describeName(
  document: Document,
  inspection: Inspection,
  occurrence: FactOf<"name">,
  { meaning, site }: Binding,
): Content {
  const place = inspection.place(occurrence.scope);
  const comment = commentAbove(document, site);
  if ("kind" in meaning && meaning.kind === "module")
    return { signature: `import ${JSON.stringify(meaning.file.path)}`, notes: [] };
  if ("kind" in meaning) return { ...describeDeclaration(meaning, place), comment };
  const name = occurrence.name.text;
  if (meaning.role === "self")
    return { signature: name, notes: [`${code(name)} is a self-reference: it stands for all that its value reaches.`] };
  if (!isValue(meaning)) return describeTypeParameter(meaning, place);

  const isUse = occurrence.use === "value" && !reachesNothing(meaning);
  const prefix = `${name}: `;
  const content = describeValue(
    isUse ? qualified(meaning.type, reaching(meaning)) : meaning,
    place,
    prefix,
    meaning.role === "parameter",
  );
  if (!content) return { signature: name, notes: ["Its type is not known, because of an error."], comment };
  const calls = inspection
    .all("instantiated")
    .filter(({ call }) => call.callee.kind === "name" && call.callee.name === occurrence.name);
  const inferred = describeInferred(
    new Wording(inspection, occurrence.scope),
    calls.flatMap((fact) => fact.inferred),
  );
  const notes = [
    ...inferred.map((note) => `I${note.slice(1)}.`),
    ...(isUse ? [describeBinding(meaning, place)] : []),
    ...content.notes,
  ];
  return { signature: content.signature, notes, comment };
}

/** The function's self-reference, if the qualifier is that of a parameter that takes any argument. */
function wildcardOwner({ qualifier }: Qualified): Variable | undefined {
  const [self] = qualifier.variables;
  return self?.role === "self" && qualifier.fresh && qualifier.variables.length === 1 ? self : undefined;
}

function describeBinding(variable: Variable, place: Place): string {
  const name = code(variable.name);
  if (variable.role === "parameter" && wildcardOwner(variable))
    return `${name} is a parameter that takes any argument (\`*\`), so it may share with anything outside its function.`;
  const known = withoutImplicit(variable.qualifier);
  const others = known.variables.map((held) => code(printQualifier(reaching(held), place)));
  if (known.fresh && !variable.qualifier.fresh) others.push("fresh values of the call or fold around it");
  const bound = code(`^${printQualifier(variable.qualifier, place)}`);
  const fresh =
    variable.role === "parameter" ? "is separate from all else that its function reaches" : "names a fresh value";
  const facts = [
    ...(variable.qualifier.fresh ? [fresh] : []),
    ...(others.length > 0 ? [`may in turn reach ${listOf(others)}`] : []),
  ];
  return `${name} is bound with ${bound}: it ${facts.join(", and ")}.`;
}

const OWNERS: Readonly<Record<Compound["kind"], string>> = {
  function: "function",
  forall: "function",
  ref: "reference",
  pair: "pair",
  record: "record",
  data: "value",
  list: "list",
};

const TYPE_NOTES: Readonly<Partial<Record<Type["kind"], readonly string[]>>> = {
  nothing: ["`Nothing` has no values, and is a subtype of every type."],
  arena: [
    "An arena is a name for a group of values, and does nothing at run time. A fresh value may be given wherever a qualifier names the arena, and then belongs to it.",
  ],
};

function describeValue(value: Qualified, place: Place, prefix = "", isParameter = false): Content | undefined {
  if (value.type.kind === "unknown") return undefined;
  const selves = new Set<string>();
  const onSelf = (self: Variable, name: string | undefined, owner: Compound): void => {
    const subject = name
      ? `${code(name)} is a self-reference: it stands for`
      : "A component with no qualifier has the pair's self-reference, which stands for";
    const locals =
      self.standsFor.length > 0 ? `, here ${listOf(self.standsFor.map(code))}, which went out of scope` : "";
    selves.add(`${subject} what the ${OWNERS[owner.kind]} itself reaches${locals}.`);
  };
  const wildcardOf = isParameter ? wildcardOwner(value) : undefined;
  const signature = shorten(
    printQualified(value, place, { prefix, width: WIDTH, wildcardOf, onSelf }),
    LONGEST_SIGNATURE,
  );
  const notes = [
    ...(TYPE_NOTES[value.type.kind] ?? []),
    ...describeQualifier(value, isParameter, wildcardOf !== undefined),
    ...describeParameters(value.type),
    ...[...selves].slice(0, 4),
  ];
  if (signature.includes(SHADOW_MARK)) notes.push(`\`${SHADOW_MARK}\` marks a name that a later binding shadows here.`);
  return { signature, notes };
}

function describeQualifier({ qualifier }: Qualified, isParameter: boolean, isAnything: boolean): string[] {
  if (isAnything) return ["`*` means that it takes any argument, which may share with anything."];
  if (!qualifier.fresh)
    return withoutImplicit(qualifier).fresh
      ? ["`◆` here stands for fresh values of the call or fold around it, which other values there may share."]
      : [];
  const apart = withoutFresh(qualifier).variables.length > 0 ? ", apart from what the qualifier names" : "";
  return [
    isParameter
      ? `\`◆\` means separate: the argument shares nothing with the function${apart}.`
      : `\`◆\` means fresh: the value shares nothing with the variables declared before it${apart}.`,
  ];
}

function describeParameters(type: Type): string[] {
  const separate: string[] = [];
  let permitsSome = false;
  let result: Qualifier | undefined;
  for (let rest = type; isArrow(rest); rest = rest.parts[1].type) {
    const [{ qualifier }, returned] = rest.parts;
    if (returned.qualifier.fresh) result ??= returned.qualifier;
    if (!qualifier.fresh || isWildcard(qualifier, rest.self)) continue;
    separate.push(rest.parameter.name ? code(rest.parameter.name) : "its argument");
    permitsSome ||= qualifier.variables.length > 0;
  }
  const demand = `must share nothing with the function or the earlier arguments that it uses${permitsSome ? ", apart from what is named beside the `◆`" : ""}`;
  const promise = result?.variables.length
    ? "it may reach something new, as well as what is named beside the `◆`"
    : "each call gives a fresh value";
  return [
    ...(separate.length > 0 ? [`\`◆\` on a parameter: ${listOf([...new Set(separate)])} ${demand}.`] : []),
    ...(result ? [`\`◆\` on a result: ${promise}.`] : []),
  ];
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
  if (declaration.kind === "data") return { signature: `data ${declaration.name}`, notes: [] };
  const { name, parameters, body } = declaration;
  const prefix = `type ${name}${parameters.length > 0 ? `[${parameters.map((each) => each.name).join(", ")}]` : ""} = `;
  return {
    signature: shorten(printType(body, placeWith(place, parameters), { prefix, width: WIDTH }), LONGEST_SIGNATURE),
    notes: [],
  };
}

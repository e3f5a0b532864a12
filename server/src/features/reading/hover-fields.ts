/** Hover on the parts of records, data declarations and patterns. */
import type { Inspection } from "../../analysis/inspection";
import type { FactOf } from "../../checker/core/facts";
import { variableOf, type Binding } from "../../checker/core/scope";
import { code, shorten } from "../../explain/wording";
import type { Name, Span } from "../../syntax/tree";
import { namesBoundBy } from "../../syntax/declarations";
import { contains, isPattern, pathTo } from "../../syntax/walk";
import type { Constructor, DataField, Variable } from "../../types/model";
import { printType } from "../../types/print";
import { printField } from "../../types/print-data";
import { selfIn } from "../../types/qualifier";
import { expose } from "../../types/type";
import { readableFields } from "../labels";
import { describeApartVariables, describeField, fieldPhrase } from "./describe-data";
import { describeValue, LONGEST_SIGNATURE, WIDTH, type Description } from "./describe-value";

export interface FieldHover extends Description {
  readonly span: Span;
  /** The label that declares a data type's field. */
  readonly site?: Name | undefined;
}

/** The field whose label is `name`, where it is read, matched, or given in a record or a record type. */
export function describeLabel(inspection: Inspection, name: Name): FieldHover | undefined {
  const member = inspection.all("member").findLast((fact) => fact.name === name);
  const description = member ? describeMember(inspection, member) : describeGiven(inspection, name);
  return description && { ...description, span: name, site: member?.field?.label };
}

function describeMember(
  inspection: Inspection,
  { name, owner, scope, field }: FactOf<"member">,
): Description | undefined {
  const access = pathTo(inspection.item.statement, name).at(-1);
  const value =
    (access?.kind === "field" ? inspection.typeOf(access) : undefined) ??
    readableFields(owner).find(({ label }) => label === name.text)?.value;
  const description = value && describeValue(value, inspection.place(scope), `${name.text}: `);
  const type = expose(owner.type);
  const constructor = type.kind === "data" ? type.declaration.constructors[0] : undefined;
  if (!description || !constructor || !field) return description;
  return { ...description, notes: [...fieldNotes(constructor, field), ...description.notes] };
}

function describeGiven(inspection: Inspection, name: Name): Description | undefined {
  const record = pathTo(inspection.item.statement, name).at(-1);
  const value = record?.kind === "record" ? record.fields.find((field) => field.name === name)?.value : undefined;
  const syntax = record?.kind === "recordType" ? record.fields.find((field) => field.name === name)?.type : undefined;
  const fact = value ? inspection.typed(value) : inspection.all("written").findLast((each) => each.syntax === syntax);
  if (!fact) return undefined;
  const [place, prefix] = [inspection.place(fact.scope), `${name.text}: `];
  if (!syntax || selfIn(fact.type.qualifier)?.name !== "") return describeValue(fact.type, place, prefix);
  const signature = shorten(printType(fact.type.type, place, { prefix, width: WIDTH }), LONGEST_SIGNATURE);
  return { signature, notes: ["With no qualifier, this field reaches no more than the record does."] };
}

/** The field of a `data` declaration that holds `span`. There `◆` says that it is apart, and not that it is fresh. */
export function describeDeclaredField(inspection: Inspection, span: Span): FieldHover | undefined {
  const declaration = pathTo(inspection.item.statement, span).find((node) => node.kind === "data");
  const written = declaration?.constructors.find((each) => contains(each, span));
  const index = written?.fields.findIndex((each) => contains(each, span)) ?? -1;
  const bound = written && inspection.occurrences().get(written.name);
  const constructor = variableOf(bound?.binding)?.constructs;
  const [syntax, field] = [written?.fields[index], constructor?.fields[index]];
  if (!constructor || !syntax || !field) return undefined;
  const isMark = syntax.type.kind === "qualifiedType" && contains(syntax.type.qualifier, span);
  if (!isMark && contains(syntax.type, span) && !field.isMarked) return undefined;
  return {
    span: syntax,
    signature: printField(field, constructor.owner, inspection.place(bound?.scope)),
    notes: fieldNotes(constructor, field),
    site: field.label,
  };
}

function fieldNotes(constructor: Constructor, field: DataField): string[] {
  return [`A field of ${code(constructor.site.text)}.`, ...describeField(constructor, field)];
}

/** The type of what the smallest pattern around `span` takes. */
export function describePattern(inspection: Inspection, span: Span): FieldHover | undefined {
  const pattern = pathTo(inspection.item.statement, span).findLast(isPattern);
  const matched = pattern && inspection.all("matched").findLast((fact) => fact.pattern === pattern);
  const description = matched && describeValue(matched.type, inspection.place(matched.scope));
  return description && { ...description, span: matched.pattern };
}

/** If a constructor's pattern binds `binding`: which field that is, and which of its neighbours it is apart from. */
export function describePatternVariable(inspection: Inspection, { site }: Binding): string[] {
  const [outer, inner] = pathTo(inspection.item.statement, site).slice(-2);
  if (outer?.kind !== "constructorPattern" || inner?.kind !== "namePattern") return [];
  const meaningOf = (name: Name): Variable | undefined => variableOf(inspection.occurrences().get(name)?.binding);
  const [constructor, variable] = [meaningOf(outer.name)?.constructs, meaningOf(site)];
  const field = constructor?.fields[outer.arguments.indexOf(inner)];
  if (!constructor || !field || !variable) return [];
  const neighbours = namesBoundBy(outer).flatMap((name) => meaningOf(name) ?? []);
  return [`${code(site.text)} is ${fieldPhrase(constructor, field)}.`, ...describeApartVariables(variable, neighbours)];
}

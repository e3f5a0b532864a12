/** Data types, constructors and fields in words: above all, which fields are apart. */
import { areApart } from "../../checker/extensions/apart";
import { code, listOf } from "../../explain/wording";
import type { Constructor, DataField, DataType, Variable } from "../../types/model";

/** More constructors than this are not described one by one. */
const MOST_CONSTRUCTORS = 4;

export function describeDataType(type: DataType): string[] {
  const twoSided = type.slots.filter(({ side }) => side === "write").map(({ parameter }) => code(parameter.name));
  const sides = `${listOf(twoSided)} ${twoSided.length === 1 ? "has" : "have"} two sides, as in \`Ref[W .. R]\`: what may go in, and what comes out.`;
  const kind = type.isContainer
    ? "It is a container, like `List`: what a value holds reaches what the value reaches."
    : "It is no container: like `Pair`, it keeps the qualifiers of its type arguments.";
  return [
    ...describeApartIn(type),
    ...(type.parameters.length > 0 && type.constructors.length > 0 ? [kind] : []),
    ...(twoSided.length > 0 ? [sides] : []),
  ];
}

export function describeApartIn({ constructors }: DataType): string[] {
  return constructors.flatMap((constructor) => describeApart(constructor) ?? []).slice(0, MOST_CONSTRUCTORS);
}

/** Plain data shares nothing anyway, so it goes unmentioned. */
export function describeApart(constructor: Constructor): string | undefined {
  const fields = constructor.fields.filter(({ type }) => !type.plain);
  const marked = fields.slice(1).filter(({ isMarked }) => isMarked);
  if (marked.length === 0) return undefined;
  const where = `In ${code(constructor.site.text)}`;
  if (marked.length === fields.length - 1)
    return `${where}, ${namesOf(constructor, fields)} are apart: ${fields.length === 2 ? "they share nothing" : "no two of them share anything"}.`;
  const clauses = marked.map(
    (field) =>
      `${namesOf(constructor, [field])} is apart from ${namesOf(constructor, fields.slice(0, fields.indexOf(field)))}`,
  );
  return `${where}, ${clauses.join("; ")}. Fields that are apart share nothing; the others may.`;
}

/** What `field` reaches, and what it may share with the other fields of its value. */
export function describeField(constructor: Constructor, field: DataField): string[] {
  if (field.type.plain) return [];
  const { fields } = constructor;
  const others = fields.filter((other) => other !== field && !other.type.plain);
  const isApart = (other: DataField): boolean =>
    (fields.indexOf(other) > fields.indexOf(field) ? other : field).isMarked;
  const [apart, sharing] = [others.filter(isApart), others.filter((other) => !isApart(other))];
  return [
    field.qualifier
      ? "It has a qualifier of its own, whatever else the whole value reaches."
      : "It reaches no more than the whole value does.",
    ...(apart.length > 0
      ? [
          `It is apart from ${namesOf(constructor, apart)}: it shares nothing with ${apart.length === 1 ? "that field" : "them"}.`,
        ]
      : []),
    ...(sharing.length > 0 ? [`It may share with ${namesOf(constructor, sharing)}.`] : []),
  ];
}

/** "the field `left` of `Node`", or "field 1 of `Node`". */
export function fieldPhrase(constructor: Constructor, field: DataField): string {
  return `${field.label ? "the field " : ""}${namesOf(constructor, [field])} of ${code(constructor.site.text)}`;
}

/** Which of `bound`, the variables of its pattern, `variable` is apart from. */
export function describeApartVariables(variable: Variable, bound: readonly Variable[]): string[] {
  const names = bound.filter((other) => areApart(variable, other)).map(({ name }) => code(name));
  return names.length > 0
    ? [`It is apart from ${listOf(names)}, so it shares nothing with ${names.length === 1 ? "it" : "them"}.`]
    : [];
}

function namesOf({ fields: all }: Constructor, fields: readonly DataField[]): string {
  return listOf(fields.map((field) => (field.label ? code(field.label.text) : `field ${all.indexOf(field) + 1}`)));
}

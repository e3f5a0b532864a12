/** Data types at run time. A constructor is known by its identity, so a type that shadows another is a different type. */
import type { DataDeclaration } from "../syntax/tree";
import { DataValue, labelsOf, Native, type Value, type Variant } from "./values";

/** `fields` has each constructor's name and the labels of its fields. */
function variantsOf(name: string, fields: readonly (readonly [string, readonly (string | undefined)[]])[]): Variant[] {
  const type = { name };
  return fields.map(([constructor, labels]) => ({
    name: constructor,
    type,
    arity: labels.length,
    labels: labelsOf(labels),
  }));
}

export function declareData({ name, constructors }: DataDeclaration): Variant[] {
  return variantsOf(
    name.text,
    constructors.map((each) => [each.name.text, each.fields.map((field) => field.name?.text)]),
  );
}

/** What a constructor's name means in an expression. */
export function constructorOf(variant: Variant): Value {
  if (variant.arity === 0) return new DataValue(variant, []);
  return new Native(variant.arity, (_, ...fields) => new DataValue(variant, fields));
}

/** The prelude's text declares these for the checker. They are here too, because natives give such values. */
export const PRELUDE_VARIANTS = [
  ...variantsOf("Option", [
    ["None", []],
    ["Some", ["value"]],
  ]),
  ...variantsOf("Result", [
    ["Ok", ["value"]],
    ["Err", ["error"]],
  ]),
  ...variantsOf("Apart", [["Apart", ["left", "right"]]]),
] as [Variant, Variant, Variant, Variant, Variant];

const [NONE, SOME, OK, ERR, APART] = PRELUDE_VARIANTS;

export const none = new DataValue(NONE, []);
export const some = (value: Value): DataValue => new DataValue(SOME, [value]);
export const ok = (value: Value): DataValue => new DataValue(OK, [value]);
export const err = (error: Value): DataValue => new DataValue(ERR, [error]);
export const apart = (left: Value, right: Value): DataValue => new DataValue(APART, [left, right]);

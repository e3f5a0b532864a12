/** Prints the declaration of a data type, and its parts. */
import type { Constructor, DataField, DataType } from "./model";
import { placeWith, type Place } from "./naming";
import { printQualified, printType } from "./print";
import { FRESH } from "./qualifier";

/** `Result[A, E]`. */
export function printDataHead({ name, parameters }: DataType): string {
  return parameters.length > 0 ? `${name}[${parameters.map((parameter) => parameter.name).join(", ")}]` : name;
}

/** `right: Tree^◆`. */
export function printField({ label, type, qualifier, isMarked }: DataField, owner: DataType, outer: Place): string {
  const place = placeWith(outer, owner.parameters);
  const shown = isMarked ? FRESH : qualifier;
  const printed = shown
    ? printQualified({ type, qualifier: shown }, place, { explicit: true })
    : printType(type, place);
  return label ? `${label.text}: ${printed}` : printed;
}

/** `Some(value: A)`. */
export function printConstructor({ site, owner, fields }: Constructor, place: Place): string {
  if (fields.length === 0) return site.text;
  return `${site.text}(${fields.map((field) => printField(field, owner, place)).join(", ")})`;
}

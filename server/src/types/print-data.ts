/** Prints the declaration of a data type, and its parts. */
import type { Constructor, DataField, DataType } from "./model";
import { placeWith, type Place } from "./naming";
import { printQualified, printType } from "./print";
import { FRESH } from "./qualifier";

/** `Result[A, E]`. */
export function printDataHead(type: DataType): string {
  return type.name + printParameters(type);
}

function printParameters({ parameters }: DataType): string {
  return parameters.length > 0 ? `[${parameters.map(({ name }) => name).join(", ")}]` : "";
}

/** The whole declaration. If it is wider than `width`, each constructor gets a line. */
export function printDataType(type: DataType, place: Place, width: number): string {
  if (type.constructors.length === 0) return `extern type ${printDataHead(type)}`;
  const head = `data ${printDataHead(type)} =`;
  const constructors = type.constructors.map((constructor) => printConstructor(constructor, place));
  const line = `${head} ${constructors.join(" | ")}`;
  return line.length <= width ? line : [head, ...constructors].join("\n  | ");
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
function printConstructor(constructor: Constructor, place: Place): string {
  return constructor.site.text + printFields(constructor, place);
}

/** `Some[A](value: A): Option[A]`, as a `def` would be written. */
export function printConstructorSignature(constructor: Constructor, place: Place): string {
  const { site, owner } = constructor;
  return `${site.text}${printParameters(owner)}${printFields(constructor, place)}: ${printDataHead(owner)}`;
}

function printFields({ owner, fields }: Constructor, place: Place): string {
  return fields.length > 0 ? `(${fields.map((field) => printField(field, owner, place)).join(", ")})` : "";
}

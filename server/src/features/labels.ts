/** The labels of fields. A data type's field has a declaration; a record's has none, and is known by its spelling alone. */
import type { Inspection } from "../analysis/inspection";
import { fieldOf } from "../checker/extensions/fields";
import type { Name, Node, Span } from "../syntax/tree";
import { descendantsOf, pathTo } from "../syntax/walk";
import type { DataField, Qualified } from "../types/model";
import { substitute } from "../types/substitution";
import { expose } from "../types/type";

export interface Label {
  readonly name: Name;
  /** What sort of value has the field. After an error that may be unknown. */
  readonly owner: "data" | "record" | "other" | "unknown";
  /** The label that declares a data type's field. */
  readonly site?: Name | undefined;
  /** Whether it is also the name of a variable, as in `{ up, down }`. */
  readonly isPunned?: boolean;
}

/** Every label of an item, whether it is declared, given, read or matched there. */
export function labelsIn(inspection: Inspection): Label[] {
  const read = inspection.all("member").map(({ name, owner, field }): Label => {
    const { kind } = expose(owner.type);
    const sort = field ? "data" : kind === "record" || kind === "unknown" ? kind : "other";
    return { name, owner: sort, site: field?.label };
  });
  const written = descendantsOf(inspection.item.statement).flatMap(labelsOf);
  return [...new Map([...read, ...written].map((label) => [label.name, label])).values()];
}

function labelsOf(node: Node): Label[] {
  switch (node.kind) {
    case "data":
      return node.constructors
        .flatMap(({ fields }) => fields)
        .flatMap(({ name }) => (name ? [{ name, owner: "data", site: name }] : []));
    case "record":
    case "recordPattern":
      return node.fields.map(({ name, punned }) => ({ name, owner: "record", isPunned: punned }));
    case "recordType":
      return node.fields.map(({ name }) => ({ name, owner: "record" }));
    default:
      return [];
  }
}

export interface ReadableField {
  readonly label: string;
  readonly value: Qualified;
  /** Set if a data type declares it. */
  readonly declared?: DataField;
}

/** What may follow `owner.`: the fields of a record, or of a data type that has one constructor. */
export function readableFields(owner: Qualified): ReadableField[] {
  const type = expose(owner.type);
  if (type.kind === "record")
    return type.parts.map((part, index) => ({
      label: type.labels[index] as string,
      value: substitute(part, [{ variable: type.self, qualifier: owner.qualifier }]),
    }));
  if (type.kind !== "data" || type.declaration.constructors.length > 1) return [];
  return type.declaration.constructors
    .flatMap(({ fields }) => fields)
    .flatMap((declared) =>
      declared.label ? [{ label: declared.label.text, value: fieldOf(type, owner.qualifier, declared), declared }] : [],
    );
}

/** Whether the name at `span` is both a label and a variable, as in `{ up, down }`. */
export function isPunned({ item }: Inspection, span: Span): boolean {
  return pathTo(item.statement, span).some(
    (node) =>
      (node.kind === "record" || node.kind === "recordPattern") &&
      node.fields.some(({ name, punned }) => punned && name.start === span.start),
  );
}

/** Making a record, which is a pair with labels. */
import type { FieldValue, RecordLiteral } from "../../syntax/tree";
import type { Qualified, Qualifier, Type, TypeOf } from "../../types/model";
import { compound, failed, qualified } from "../../types/type";
import type { Checker } from "../core/checker";
import type { Demand } from "../core/problem";
import { subsume } from "../core/subsumption";
import { assemble } from "./pairs";

function recordOf(checker: Checker, record: RecordLiteral, typeField: (field: FieldValue) => Qualified): Qualified {
  const values = record.fields.map(typeField);
  if (record.broken) return failed(checker.syntaxErrorAt(record));
  const labels = record.fields.map(({ name }) => name.text);
  return assemble(values, (self, parts) => compound({ kind: "record", self, labels, parts }));
}

export function fieldNamed(record: TypeOf<"record">, label: string): Qualified | undefined {
  return record.parts[record.labels.indexOf(label)];
}

export function inferRecord(checker: Checker, record: RecordLiteral, hint: Type | undefined): Qualified {
  checker.derivation?.applying("ti-record");
  const hintFor = (label: string): Type | undefined =>
    hint?.kind === "record" ? fieldNamed(hint, label)?.type : hint?.kind === "unknown" ? hint : undefined;
  return recordOf(checker, record, ({ name, value }) => checker.inferPart(value, hintFor(name.text)));
}

/** A field that is not expected is inferred. */
export function checkRecord(
  checker: Checker,
  record: RecordLiteral,
  expected: TypeOf<"record">,
  demand: Demand,
): Qualifier {
  checker.derivation?.applying("tc-record");
  const found = recordOf(checker, record, ({ name, value }) => {
    const type = fieldNamed(expected, name.text)?.type;
    return type ? qualified(type, checker.checkType(value, type, demand)) : checker.infer(value);
  });
  return subsume(checker, record, found, expected, demand);
}

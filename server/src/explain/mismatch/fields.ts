/** Explains a field that is not there: where it is read, and where a record is to have it. */
import { STANDARD_MODULES } from "../../analysis/document";
import type { Detail, SubtypeFailure } from "../../checker/core/problem";
import { fieldNamed } from "../../checker/extensions/records";
import { FOLD_SPELLING } from "../../syntax/habits/words";
import type { Expression, Name } from "../../syntax/tree";
import { pathTo } from "../../syntax/walk";
import type { Type } from "../../types/model";
import { nameAt } from "../../types/naming";
import { variableOf } from "../../checker/core/scope";
import { expose, isArrow } from "../../types/type";
import { constructorsOf, spell } from "../constructors";
import type { Explanation } from "../diagnostic";
import { similarNames } from "../similar";
import { code, listOf, type Wording } from "../wording";

export type NoField = Detail & { readonly kind: "noField" };

/** What other languages call the functions of the standard modules. */
const STANDARD_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    length: "size len count",
    each: "forEach foreach",
    foldLeft: "reduce",
    first: "head",
    append: "concat",
    any: "some exists",
    all: "every forall",
    getOr: "getOrElse unwrapOr",
    toUpper: "toUpperCase upper",
    toLower: "toLowerCase lower",
    slice: "substring",
  }).flatMap(([name, others]) => others.split(" ").map((other) => [other, name] as const)),
);

/** The labels that `.` can read. */
export function labelsOf(type: Type): readonly string[] {
  const exposed = expose(type);
  if (exposed.kind === "record") return exposed.labels;
  const [only, other] = constructorsOf(type);
  return only && !other ? only.fields.flatMap(({ label }) => label?.text ?? []) : [];
}

export function explainNoField(wording: Wording, detail: NoField): Explanation {
  const { name, found, operand } = detail;
  const type = expose(found.type);
  if (type.kind === "list" && name.text === "fold") return { headline: FOLD_SPELLING };
  const subject = (operand && wording.quotation(operand)) ?? "value";
  const constructors = constructorsOf(type);
  const owner = constructors.find(({ fields }) => fields.some(({ label }) => label?.text === name.text));
  if (!owner)
    return {
      headline: `${wording.type(found.type)} has no field ${code(name.text)}`,
      notes: advice(wording, detail, type, subject),
    };
  const pattern = spell(owner, wording.place, (label) => (label === name.text ? label : "_"));
  return {
    headline: `the field ${code(name.text)} cannot be read with \`.\`, since ${wording.type(found.type)} has several constructors`,
    notes: [`find out which one it is: ${code(`match ${subject} { ${pattern} => …, _ => … }`)}`],
  };
}

function advice(wording: Wording, { name, operand }: NoField, type: Type, subject: string): string[] {
  const parent = pathTo(wording.inspection.item.statement, name).at(-2);
  const labels = labelsOf(type);
  const [nearest] = similarNames(name.text, labels);
  if (nearest) return [`did you mean ${code(nearest)}?`];
  const contents = type.kind === "ref" ? expose(type.parts[1].type) : undefined;
  const field = contents?.kind === "record" ? fieldNamed(contents, name.text) : undefined;
  if (field && field.type.kind !== "ref" && parent?.kind === "assignment" && parent.target.end === name.end)
    return [
      `a field cannot be changed; give the reference a whole new record: ${code(`${subject} := { ${name.text}: …, … }`)}`,
    ];
  if (type.kind === "ref")
    return labelsOf(type.parts[1].type).includes(name.text)
      ? [`this is a reference, and \`.\` binds more tightly than \`!\`; write ${code(`(!${subject}).${name.text}`)}`]
      : ["this is a reference; `!` reads its contents, and `:=` changes them"];
  if (isArrow(type) && labelsOf(type.parts[1].type).includes(name.text))
    return ["this is a function, and its result has that field; call it first"];
  const call = operand && asFunction(wording, name, operand, type, subject);
  if (call) return [call];
  if (labels.length > 0) return [`its ${labels.length === 1 ? "field is" : "fields are"} ${listOf(labels.map(code))}`];
  if (type.kind === "pair")
    return [`the parts of a pair are ${code(`fst(${subject})`)} and ${code(`snd(${subject})`)}`];
  const arms =
    type.kind === "list" ? ["nil", "head :: tail"] : constructorsOf(type).map((each) => spell(each, wording.place));
  const shown = [...arms.slice(0, 2).map((pattern) => `${pattern} => …`), ...(arms.length > 2 ? ["…"] : [])];
  return arms.length > 0 ? [`it is taken apart by ${code(`match ${subject} { ${shown.join(", ")} }`)}`] : [];
}

/** The standard module for values of `type`. */
function moduleFor(type: Type): string | undefined {
  if (type.kind === "list") return "list";
  if (type.kind === "base") return type.name === "String" ? "string" : undefined;
  const home = type.kind === "data" ? type.declaration.site.home : undefined;
  if (type.kind === "data" && home?.inPrelude) return type.declaration.name.toLowerCase();
  return home?.file?.isStandard ? home.file.name : undefined;
}

/** For `items.map(f)`: the function that does this, and how to call it here. */
function asFunction(
  { inspection, place }: Wording,
  name: Name,
  operand: Expression,
  type: Type,
  subject: string,
): string | undefined {
  const parent = pathTo(inspection.item.statement, { start: operand.start, end: name.end }).at(-2);
  const isCalled = parent?.kind === "call" && parent.callee.end === name.end;
  const call = (callee: string, callable: Type): string => {
    let arity = 0;
    for (let rest = callable; isArrow(rest); rest = rest.parts[1].type) if (rest.kind === "function") arity++;
    return `there are no methods; write ${code(`${callee}(${subject}${arity > 1 ? ", …" : ""})`)}`;
  };
  const own = place.variableNamed(
    name.text === "toString" && type.kind === "base" && type.name === "Int" ? "show" : name.text,
  );
  const module = moduleFor(type);
  const exports = module === undefined ? undefined : STANDARD_MODULES.get(`std/${module}`)?.exports;
  const standard = variableOf(
    exports?.lookUp("value", name.text) ?? exports?.lookUp("value", STANDARD_NAMES.get(name.text) ?? ""),
  );
  const written = standard && nameAt(standard, place);
  if (standard && written) return call(written, standard.type);
  if (own && isArrow(own.type) && (isCalled || type.kind !== "record")) return call(own.name, own.type);
  return standard && `${call(`${module}.${standard.name}`, standard.type)}, after ${code(`import "std/${module}"`)}`;
}

/** The labels of `lacking` that may be a slip for the one that it lacks. */
export function slipsForMissing({ missingField = "", found, wanted }: SubtypeFailure, isIncoming: boolean): string[] {
  const [lacking, needed] = isIncoming ? [wanted, found] : [found, wanted];
  const extra = labelsOf(lacking.type).filter((label) => !labelsOf(needed.type).includes(label));
  return similarNames(missingField, extra);
}

/** All that the record lacks; the checker stops at the first. */
export function missingLabels({ found, wanted }: SubtypeFailure, isIncoming: boolean): string[] {
  const [lacking, needed] = isIncoming ? [wanted, found] : [found, wanted];
  return labelsOf(needed.type).filter((label) => !labelsOf(lacking.type).includes(label));
}

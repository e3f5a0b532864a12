/** What one edit can write out, for a hint or a refactoring: type arguments, the type of a `let`, and the result of a `def`. */
import type { Inspection } from "../../analysis/inspection";
import { calledPart } from "../../checker/core/application";
import type { FactOf } from "../../checker/core/facts";
import { variableOf } from "../../checker/core/scope";
import { scanAll } from "../../syntax/scanner";
import type { Call, Definition, Expression, Node, Span } from "../../syntax/tree";
import { descendantsOf, pathTo, signatureOf } from "../../syntax/walk";
import { printQualified, printTypeArgument } from "../../types/print";
import { overlaps } from "../cursor";
import { insertion, replacement, type Edit } from "./edits";
import { isWritable } from "./writing";

/** Something that was left out and inferred. Its offsets are the file's. */
export interface Omission {
  readonly sort: "typeArguments" | "binding" | "result";
  /** The call or the header that it belongs to. */
  readonly owner: Span;
  readonly offset: number;
  readonly text: string;
  /** Absent if the type mentions something that has no name there. */
  readonly edit: Edit | undefined;
}

/** Puts `[…]` before argument number `index`, splitting `f(a, b)` into `f(a)[…](b)` if it must. */
export function typeArgumentEdit(inspection: Inspection, call: Call, index: number, text: string): Edit {
  const { item } = inspection;
  const { end } = calledPart(call, index);
  const argument = call.arguments[index];
  if (!argument && isPunned(inspection, call.callee))
    return insertion(item.start + end, `: ${inspection.source(call.callee)}${text}`);
  if (!argument || argument.list !== call.arguments[index - 1]?.list) return insertion(item.start + end, text);
  const gap = inspection.source({ start: end, end: argument.value.start });
  const comma = scanAll(gap).tokens[0]?.start ?? 0;
  const width = gap.startsWith(", ", comma) ? 2 : 1;
  return replacement(item.absolute({ start: end + comma, end: end + comma + width }), `)${text}(`);
}

/** One fact for each place where type arguments are left out. A nested `forall` may take the checker several steps. */
export function instantiationsIn(inspection: Inspection): FactOf<"instantiated">[] {
  const places: FactOf<"instantiated">[] = [];
  for (const fact of inspection.all("instantiated")) {
    const last = places.at(-1);
    if (last?.call !== fact.call || last.index !== fact.index) places.push(fact);
    else places[places.length - 1] = { ...last, inferred: [...last.inferred, ...fact.inferred] };
  }
  return places.filter(({ inferred }) => inferred.every(({ argument }) => !argument.type.flawed));
}

/** Whether `[…]` after `expression` applies to all of it. */
export function takesSuffix(inspection: Inspection, expression: Expression): boolean {
  if (expression.kind === "block") return !isIndentedBlock(inspection, expression);
  return ["name", "group", "call", "fold", "field"].includes(expression.kind);
}

/** Whether `node` is the `up` of `{ up, down }`. Nothing can be added to it until its label is written out. */
export function isPunned({ item }: Inspection, node: Node): boolean {
  const outer = node.kind === "name" ? pathTo(item.statement, node).at(-2) : undefined;
  return outer?.kind === "record" && outer.fields.some(({ value, punned }) => punned && value === node);
}

export function isIndentedBlock(inspection: Inspection, node: Node): boolean {
  return node.kind === "block" && (node.statements.at(-1)?.end === node.end || !inspection.source(node).endsWith("}"));
}

/** Those of the calls that overlap `range`, which is in the file's offsets. One that needs an arena or brackets has no edit. */
export function omittedTypeArguments(inspection: Inspection, range: Span): Omission[] {
  return instantiationsIn(inspection)
    .filter(({ call }) => overlaps(inspection.item.absolute(call), range))
    .map(({ call, index, scope, inferred }): Omission => {
      const place = inspection.place(scope);
      const text = `[${inferred.map(({ argument, parameter }) => printTypeArgument(argument, parameter, place)).join(", ")}]`;
      const edit = typeArgumentEdit(inspection, call, index, text);
      const fits = call.arguments.length > 0 || takesSuffix(inspection, call.callee);
      const writable = fits && inferred.every(({ argument }) => isWritable(argument, place));
      return {
        sort: "typeArguments",
        owner: inspection.item.absolute(call),
        offset: edit.start,
        text,
        edit: writable ? edit : undefined,
      };
    });
}

export function omittedAnnotations(inspection: Inspection, range: Span): Omission[] {
  const definitions = descendantsOf(inspection.item.statement).filter((node) => node.kind === "definition");
  return definitions
    .filter((definition) => overlaps(inspection.item.absolute(definition), range))
    .flatMap((definition) => omittedAnnotation(inspection, definition) ?? []);
}

function omittedAnnotation(inspection: Inspection, { keyword, name, value, start }: Definition): Omission | undefined {
  const declaration = inspection.occurrences().get(name);
  const variable = variableOf(declaration?.binding);
  if (!declaration || !variable || variable.type.flawed || (value.kind === "ascription" && value.position === "let"))
    return undefined;
  const signature =
    keyword === "def" && value.kind === "lambda" ? { ...signatureOf(value), end: value.header.end } : undefined;
  const typed = signature
    ? !signature.result && inspection.typed(signature.body)
    : { type: variable, scope: declaration.scope };
  if (!typed) return undefined;
  const place = inspection.place(typed.scope);
  const end = signature?.end ?? name.end;
  const offset = inspection.item.start + end;
  const text = `: ${printQualified(typed.type, place)}`;
  const edit = isWritable(typed.type, place) ? insertion(offset, text) : undefined;
  return {
    sort: signature ? "result" : "binding",
    owner: inspection.item.absolute({ start, end }),
    offset,
    text,
    edit,
  };
}

/** Writes out what the checker inferred: type arguments, the type of a `let`, and the result of a `def`. */
import type { Document } from "../../analysis/document";
import type { Inspection } from "../../analysis/inspection";
import { calledPart } from "../../checker/core/application";
import type { InferredArgument } from "../../checker/core/problem";
import { variableOf, type Scope } from "../../checker/core/scope";
import { scanAll } from "../../syntax/scanner";
import type { Call, Definition, Span } from "../../syntax/tree";
import { descendantsOf, signatureOf } from "../../syntax/walk";
import { printQualified, printTypeArgument } from "../../types/print";
import { overlaps } from "../cursor";
import { keepLayoutInPart } from "../layout/keep-layout";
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
  if (!argument || argument.list !== call.arguments[index - 1]?.list) return insertion(item.start + end, text);
  const gap = inspection.source({ start: end, end: argument.value.start });
  const comma = scanAll(gap).tokens[0]?.start ?? 0;
  const width = gap.startsWith(", ", comma) ? 2 : 1;
  return replacement(item.absolute({ start: end + comma, end: end + comma + width }), `)${text}(`);
}

/** Those of the calls that overlap `range`, which is in the file's offsets. */
export function omittedTypeArguments(inspection: Inspection, range: Span): Omission[] {
  const places: { call: Call; index: number; scope: Scope | undefined; inferred: InferredArgument[] }[] = [];
  for (const { call, index, scope, inferred } of inspection.all("instantiated")) {
    if (!overlaps(inspection.item.absolute(call), range)) continue;
    const last = places.at(-1);
    if (last?.call === call && last.index === index) last.inferred.push(...inferred);
    else places.push({ call, index, scope, inferred: [...inferred] });
  }
  return places.flatMap(({ call, index, scope, inferred }): Omission[] => {
    if (inferred.some(({ argument }) => argument.type.flawed)) return [];
    const place = inspection.place(scope);
    const text = `[${inferred.map(({ argument, parameter }) => printTypeArgument(argument, parameter, place)).join(", ")}]`;
    const edit = typeArgumentEdit(inspection, call, index, text);
    const writable = inferred.every(({ argument }) => isWritable(argument, place));
    return [
      {
        sort: "typeArguments",
        owner: inspection.item.absolute(call),
        offset: edit.start,
        text,
        edit: writable ? edit : undefined,
      },
    ];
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

export interface Annotation {
  readonly edits: Edit[];
  /** The offsets of the type arguments that mention something with no name there. */
  readonly unwritable: number[];
  /** The offsets of those that are left out because no indentation would keep their statement's meaning. */
  readonly disturbing: number[];
}

/** Writes out every inferred type argument. */
export function annotate(document: Document): Annotation {
  const omissions = document.finish().items.flatMap((item) => omittedTypeArguments(document.inspect(item), item));
  const { edits, dropped } = keepLayoutInPart(
    document,
    omissions.flatMap(({ edit }) => edit ?? []),
  );
  return {
    edits,
    unwritable: omissions.filter(({ edit }) => !edit).map(({ offset }) => offset),
    disturbing: dropped.map(({ start }) => start),
  };
}

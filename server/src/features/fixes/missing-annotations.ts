/** Fixes for `needs-annotation`. */
import type { Detail } from "../../checker/core/problem";
import { variableOf } from "../../checker/core/scope";
import { openLetBehind } from "../../explain/mismatch/open-types";
import type { Mismatch } from "../../explain/mismatch/shape-advice";
import { code } from "../../explain/wording";
import type { Definition, Expression, Lambda, Name } from "../../syntax/tree";
import { descendantsOf, pathTo, signatureOf, valuePart } from "../../syntax/walk";
import { insertion, replacement, type Edit } from "../rewriting/edits";
import { unusedName, writeType } from "../rewriting/writing";
import type { Candidates, Fix, Situation } from "./candidate";
import { variableNamesIn } from "./placement";
import { withQualifier, type Shape } from "./shapes";
import { Usage } from "./usage";

/** The ways to read the program's uses, the most informed first. */
function readings({ document, inspection }: Situation): { usage: Usage; exactly: boolean }[] {
  const [withCalls, alone] = [new Usage(document, inspection, true), new Usage(document, inspection, false)];
  return [
    { usage: withCalls, exactly: false },
    { usage: withCalls, exactly: true },
    { usage: alone, exactly: false },
  ];
}

interface Unannotated {
  readonly lambda: Lambda;
  readonly name: Name;
}

/** The parameters of `lambda`, and of the functions that it gives, to which the checker could give no type. */
function unannotatedIn({ inspection }: Situation, outermost: Lambda): Unannotated[] {
  const found: Unannotated[] = [];
  for (let lambda: Expression = outermost; lambda.kind === "lambda"; lambda = valuePart(lambda.body)) {
    const { name, type, sort } = lambda.parameter;
    const variable = name && variableOf(inspection.occurrences().get(name)?.binding);
    if (name && !type && sort === "value" && variable?.type.kind === "unknown") found.push({ lambda, name });
  }
  return found;
}

export function annotateParameters(situation: Situation, { lambda }: Detail & { kind: "parameter" }): Candidates[] {
  const { inspection, problem } = situation;
  const { item } = inspection;
  const place = inspection.place(problem.scope);
  const parameters = unannotatedIn(situation, lambda);
  const definition = lambda.self && inspection.definitionOf(lambda.self);
  const lacksResult = definition?.recursive && !signatureOf(lambda).result;
  const nils = descendantsOf(lambda).filter(
    (node) => node.kind === "nil" && inspection.typeOf(node)?.type.flawed,
  ) as Expression[];

  const fix = (
    usage: Usage,
    exactly: boolean,
    separate: readonly Unannotated[],
    result: string | undefined,
    withNils: boolean,
  ): Fix => {
    const generics = new Map<Shape, string>();
    const spelt = variableNamesIn(inspection.source(lambda));
    const isTaken = (name: string): boolean =>
      [...generics.values()].includes(name) || !!place.typeNamed(name) || spelt.has(name);
    const nameOpen = (shape: Shape): string =>
      (shape.isCompared ? "Int" : undefined) ??
      generics.get(shape) ??
      (generics.set(shape, unusedName(["A", "B", "C", "D"], isTaken)).get(shape) as string);
    const write = (shape: Shape): string => shape.write(place, nameOpen, exactly);
    const written = parameters.map(
      (each) =>
        `${inspection.source(each.name)}: ${withQualifier(write(usage.ofName(each.name)), separate.includes(each) ? "◆" : undefined)}`,
    );
    const edits = parameters.map((each, index) =>
      replacement(
        item.absolute(each.name),
        each.lambda.header === each.lambda.parameter ? `(${written[index]})` : (written[index] as string),
      ),
    );
    const orUnit = (shape: Shape): string => shape.write(place, (open) => generics.get(open) ?? "Unit", exactly);
    if (lacksResult)
      edits.push(
        insertion(
          item.start + lambda.header.end,
          `: ${withQualifier(orUnit(usage.ofExpression(signatureOf(lambda).body)), result)}`,
        ),
      );
    if (withNils)
      edits.push(...nils.map((nil) => replacement(item.absolute(nil), `(nil : ${orUnit(usage.ofExpression(nil))})`)));
    const typeParameters = generics.size > 0 ? `[${[...generics.values()].join(", ")}]` : "";
    const title = `Annotate the ${parameters.length === 1 ? "parameter" : "parameters"}: ${code(`${typeParameters}(${written.join(", ")})`)}`;
    return {
      title,
      edits: typeParameters
        ? withPrefix(
            edits,
            item.start + (lambda.curried ? headerOwner(situation, lambda) : lambda).header.start,
            typeParameters,
          )
        : edits,
    };
  };

  return [
    readings(situation).flatMap(({ usage, exactly }) => {
      const tracked = parameters.filter(({ name }) => !usage.ofName(name).isPlain);
      const separations = [
        [],
        ...(tracked.length > 0 ? [tracked] : []),
        ...(tracked.length > 1 ? tracked.slice(0, 4).map((each) => [each]) : []),
      ];
      return (nils.length > 0 ? [false, true] : [false]).flatMap((withNils) =>
        (lacksResult ? [undefined, "◆"] : [undefined]).flatMap((result) =>
          separations.map((separate) => fix(usage, exactly, separate, result, withNils)),
        ),
      );
    }),
  ];
}

function headerOwner({ inspection }: Situation, lambda: Lambda): Lambda {
  return (
    pathTo(inspection.item.statement, lambda).find(
      (node): node is Lambda => node.kind === "lambda" && node.header === lambda.header,
    ) ?? lambda
  );
}

/** Adds `text` at `offset`, joining it to an edit that starts there. */
function withPrefix(edits: readonly Edit[], offset: number, text: string): Edit[] {
  const joined = edits.map((edit) => (edit.start === offset ? { ...edit, text: text + edit.text } : edit));
  return edits.some((edit) => edit.start === offset) ? joined : [insertion(offset, text), ...edits];
}

/** The ways to write the type of `expression`, the least permissive first. */
function typesOf(situation: Situation, expression: Expression, mayBeFresh: boolean): string[] {
  const place = situation.inspection.place(situation.inspection.typed(expression)?.scope ?? situation.problem.scope);
  return readings(situation).flatMap(({ usage, exactly }) => {
    const shape = usage.ofExpression(expression);
    const type = shape.write(place, () => "Unit", exactly);
    const reach = shape.writeReach(place);
    const withFresh = ["◆", reach, reach && `{◆, ${reach.replace(/[{}]/g, "")}}`];
    return [undefined, ...(mayBeFresh && !shape.isPlain ? withFresh : [reach])].map((qualifier) =>
      withQualifier(type, qualifier),
    );
  });
}

export function annotateNil(situation: Situation, { value }: Detail & { kind: "nil" }): Candidates[] {
  const { item } = situation.inspection;
  const parent = pathTo(item.statement, value).at(-2);
  const edit = (type: string): Edit =>
    parent?.kind === "definition"
      ? insertion(item.start + parent.name.end, `: ${type}`)
      : replacement(item.absolute(value), `(nil : ${type})`);
  return [
    typesOf(situation, value, false).map((type) => ({
      title: `Give \`nil\` the type ${code(type)}`,
      edits: [edit(type)],
    })),
  ];
}

/** For `let best = ref None`, whose later use shows what it is to hold. */
export function annotateOpenLet({ inspection }: Situation, detail: Mismatch): Candidates[] {
  const open = openLetBehind(inspection, detail);
  if (!open) return [];
  const { name, value } = open.definition;
  const type = writeType(open.type, open.inspection.place(open.inspection.typed(value)?.scope));
  const edits = [insertion(open.inspection.item.start + name.end, `: ${type}`)];
  return type ? [[{ title: `Annotate ${code(name.text)} as ${code(type)}`, edits, mayUncover: true }]] : [];
}

export function annotateResult(situation: Situation, { value }: Definition): Candidates[] {
  if (value.kind !== "lambda") return [];
  const offset = situation.inspection.item.start + value.header.end;
  const types = typesOf(situation, signatureOf(value).body, true);
  return [
    types.map((type) => ({ title: `Add the result type ${code(type)}`, edits: [insertion(offset, `: ${type}`)] })),
  ];
}

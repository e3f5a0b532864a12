/** Why a place allows so little, where that is not plain to see: a default, a lost qualifier, an earlier inference. */
import type { Inspection } from "../analysis/inspection";
import type { Demand, Excess } from "../checker/core/problem";
import { routeOf, saturate } from "../checker/core/qualifiers";
import type { DataDeclaration, NamedType, TypeSyntax } from "../syntax/tree";
import { descendantsOf, pathTo, valuePart } from "../syntax/walk";
import { OCCURS, type AliasDeclaration, type Qualified, type Qualifier, type Type } from "../types/model";
import { printQualifier, printTypeArgument } from "../types/print";
import { isEmpty, reaching, union } from "../types/qualifier";
import { occurs } from "../types/type";
import { annotationsBehind, type Annotation } from "./declarations";
import { originOf } from "./demands";
import type { Related } from "./diagnostic";
import { narrowArgumentBehind } from "./instantiations";
import { code, oneLine, type Wording } from "./wording";

export interface Cause {
  /** Set if the cause is so far from the error that it is the better headline. */
  readonly headline?: string;
  readonly note: string;
  readonly related: readonly Related[];
}

/** `type` is that of the value which is not allowed, and `name` is what to call the thing that it reaches. */
export function causeOf(
  wording: Wording,
  demand: Demand,
  excess: Excess,
  type: Type | undefined,
  name: string,
): Cause | undefined {
  const annotations = annotationsBehind(wording.inspection, demand);
  return (
    narrowInference(wording, demand, excess, name) ??
    lostQualifier(annotations, excess.found) ??
    (isEmpty(excess.allowed) ? emptyDefault(annotations, type, excess) : undefined) ??
    sharedQualifier(wording, excess) ??
    arenaOfOneCall(demand, excess)
  );
}

/** As when the value of a `Result[A, E]` is given for an `A`. */
function sharedQualifier(wording: Wording, excess: Excess): Cause | undefined {
  const route = routeOf(excess);
  const forbidden = route.at(-1);
  if (forbidden?.role !== "type" || !excess.allowed.variables.some(({ role }) => role === "type")) return undefined;
  const whole = route.find(
    ({ type, name }) => name && type.kind === "data" && type.declaration.isContainer && type.parts.length > 1,
  );
  if (whole?.type.kind !== "data" || !occurs(forbidden, whole.type, OCCURS.asType)) return undefined;
  const allowed = printQualifier(union(excess.allowed, reaching(forbidden)), wording.place);
  return {
    note: `${code(whole.type.declaration.name)} has one qualifier for all its type arguments, so any part of ${wording.name(whole)} may reach ${wording.name(forbidden)}; allow that with ${code(`^${allowed}`)}`,
    related: [],
  };
}

/** As in `More(ref n, fun () => cells(n + 1))`, where each call would have an arena of its own. */
function arenaOfOneCall(demand: Demand, { allowed, found }: Excess): Cause | undefined {
  const isForOneCall =
    originOf(demand).kind === "parameter" && allowed.variables.some(({ implicit }) => implicit === "arena");
  if (!isForOneCall || ![...saturate(found).keys()].some(({ role }) => role === "self")) return undefined;
  return {
    note: "◆ in a type argument stands for the fresh values of this call alone; for values that other calls make to have the same type, take a parameter `home: Arena`, and write `^home` on their type",
    related: [],
  };
}

function narrowInference(wording: Wording, demand: Demand, excess: Excess, name: string): Cause | undefined {
  const narrow = narrowArgumentBehind(wording.inspection, demand, excess);
  if (!narrow) return undefined;
  const { inspection, fact, parameter, argument, widened } = narrow;
  const callee = valuePart(fact.call.callee);
  const calleeText =
    callee.kind === "name" || callee.kind === "field" ? wording.quotation(callee, inspection) : undefined;
  const owner = calleeText ? code(calleeText) : "an earlier call";
  const equation = `${parameter.name} = ${printTypeArgument(argument, parameter, inspection.place(fact.scope))}`;
  const advice = widened
    ? `write it there: ${code(fact.index === 0 && calleeText ? `${calleeText}${widened}(…)` : widened)}`
    : "it can allow only what has a name there";
  return {
    headline: `the type argument ${code(parameter.name)} of ${owner} was inferred too narrowly to allow ${name}`,
    note: `a type argument is inferred from its own call, and not from later uses; ${advice}`,
    related: [{ span: inspection.item.absolute(callee), message: `${code(equation)} was inferred here` }],
  };
}

/** One argument of a named type, as it was written and as it was read. */
interface WrittenArgument {
  readonly inspection: Inspection;
  readonly owner: NamedType;
  readonly alias: AliasDeclaration | undefined;
  readonly index: number;
  readonly syntax: TypeSyntax;
  readonly value: Qualified;
}

function argumentsIn({ inspection, syntax: whole }: Annotation): WrittenArgument[] {
  const read = new Map(inspection.all("written").map((fact) => [fact.syntax, fact.type]));
  return descendantsOf(whole).flatMap((owner) => {
    if (owner.kind !== "namedType") return [];
    const meaning = inspection.occurrences().get(owner.name)?.binding?.meaning;
    const alias = meaning && "kind" in meaning && meaning.kind === "alias" ? meaning : undefined;
    return owner.arguments.flatMap((syntax, index) => {
      const value = read.get(syntax);
      return value && !value.type.plain ? [{ inspection, owner, alias, index, syntax, value }] : [];
    });
  });
}

/** As in `Cells[Ref[Int]^a]`, where `Cells[A]` is `List[A]`. If `found` is given, the loss must bear on it. */
export function lostQualifier(annotations: readonly Annotation[], found?: Qualifier): Cause | undefined {
  const reached = found && saturate(found);
  for (const { inspection, owner, alias, index, syntax, value } of annotations.flatMap(argumentsIn)) {
    const parameter = alias?.parameters[index];
    if (!parameter || syntax.kind !== "qualifiedType" || isEmpty(value.qualifier) || occurs(parameter, alias.body))
      continue;
    if (reached && !value.qualifier.variables.some((variable) => reached.has(variable))) continue;
    const qualifier = `^${oneLine(inspection.source(syntax.qualifier))}`;
    const name = code(owner.name.text);
    return {
      note: `${name} has no place inside it for the qualifier of ${code(parameter.name)}; write it on the whole type: ${code(`${owner.name.text}[…]${qualifier}`)}`,
      related: [{ span: inspection.item.absolute(syntax.qualifier), message: `${name} drops this qualifier` }],
    };
  }
  return undefined;
}

/** As in `Two[Ref[Int]]` or `Ref[Ref[Int]]`. */
function emptyDefault(annotations: readonly Annotation[], type: Type | undefined, excess: Excess): Cause | undefined {
  const bare = annotations
    .flatMap(argumentsIn)
    .find(
      ({ syntax, value }) =>
        syntax.kind !== "qualifiedType" &&
        syntax.kind !== "qualifier" &&
        isEmpty(value.qualifier) &&
        value.type.kind === type?.kind,
    );
  if (!bare) return undefined;
  const { inspection, owner, alias, syntax } = bare;
  const where = alias
    ? `an argument of the alias ${code(owner.name.text)}`
    : `the contents of ${owner.name.text === "Ref" ? "a `Ref`" : code(owner.name.text)}`;
  const data = pathTo(inspection.item.statement, syntax).find((node) => node.kind === "data");
  const advice = data ? `; ${adviseOnField(data, excess)}` : "";
  return {
    note: `on ${where}, a qualifier that is left out means \`∅\`, and not "anything"${advice}`,
    related: [{ span: inspection.item.absolute(syntax), message: "this has no qualifier, so it may reach nothing" }],
  };
}

/** A field can name nothing that is made after its type, but for the type's parameters. */
function adviseOnField({ name, parameters }: DataDeclaration, excess: Excess): string {
  const names = parameters.flatMap((each) => each.name?.text ?? []);
  const forbidden = routeOf(excess).at(-1);
  if (forbidden?.role === "type" && names.includes(forbidden.name)) return `write ${code(`^${forbidden.name}`)} there`;
  const head = `data ${name.text}[${[...names, "home"].join(", ")}]`;
  return `declare ${code(head)}, write \`^home\` there, and give \`heap\` for \`home\` after \`let heap = arena()\``;
}

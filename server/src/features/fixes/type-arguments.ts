/** Fixes that write the type arguments of a call, or take them out. */
import type { Demand, Detail, Excess } from "../../checker/core/problem";
import { originOf } from "../../explain/demands";
import { narrowArgumentBehind, outlineOf } from "../../explain/instantiations";
import { code } from "../../explain/wording";
import type { Variable } from "../../types/model";
import { printTypeArgument } from "../../types/print";
import { EMPTY } from "../../types/qualifier";
import { typeArgumentEdit } from "../rewriting/annotate";
import { replacement } from "../rewriting/edits";
import type { Candidates, Fix, Situation } from "./candidate";
import { Shape, withQualifier } from "./shapes";
import { Usage } from "./usage";

/** Writes what is known. For the rest it tries what the later uses suggest, and then `Unit`, the bound and `Int`. */
export function writeTypeArguments(situation: Situation, detail: Detail & { kind: "typeArguments" }): Candidates[] {
  const { inspection, problem } = situation;
  const { call, index, proposed } = detail;
  const place = inspection.place(problem.scope);
  const fix = (filler: (parameter: Variable) => string): Fix => {
    const written = proposed.map(({ argument, parameter }) =>
      argument.type.flawed ? filler(parameter) : printTypeArgument(argument, parameter, place),
    );
    const text = `[${written.join(", ")}]`;
    return {
      title: `Write the type arguments: ${code(text)}`,
      edits: [typeArgumentEdit(inspection, call, index, text)],
    };
  };
  const used = shapesInUse(situation, detail);
  const asUsed = ({ name }: Variable): string => {
    const shape = used.get(name) ?? new Shape();
    return withQualifier(
      shape.write(place, () => "Unit", false),
      shape.writeReach(place),
    );
  };
  return [
    [
      fix(asUsed),
      fix(() => "Unit"),
      fix((parameter) => printTypeArgument({ type: parameter.type, qualifier: EMPTY }, parameter, place)),
      fix(() => "Int"),
    ],
  ];
}

/** The shape that the program's uses give to each type parameter of the callee, by name. */
function shapesInUse(
  { document, inspection }: Situation,
  { call }: Detail & { kind: "typeArguments" },
): Map<string, Shape> {
  const callee = inspection.typeOf(call.callee);
  const instances = new Map(outlineOf(inspection, call).typeParameters.map((parameter) => [parameter, new Shape()]));
  if (callee) Shape.of(callee, instances).unify(new Usage(document, inspection, true).ofExpression(call.callee));
  return new Map([...instances].map(([{ name }, shape]) => [name, shape]));
}

/** Writes the type arguments of an earlier call, where they were inferred too narrowly for this use. */
export function widenInferredArgument({ inspection }: Situation, excess: Excess, demand: Demand): Fix[] {
  const narrow = narrowArgumentBehind(inspection, demand, excess);
  if (!narrow?.widened) return [];
  const edit = typeArgumentEdit(narrow.inspection, narrow.fact.call, narrow.fact.index, narrow.widened);
  return [{ title: `Write wider type arguments: ${code(narrow.widened)}`, edits: [edit] }];
}

/** A type argument that is inferred can take a fresh value, and one that is written cannot. */
export function omitTypeArguments({ inspection }: Situation, demand: Demand): Fix[] {
  const origin = originOf(demand);
  const earlier = origin.kind === "parameter" ? origin.call.arguments.slice(0, origin.index) : [];
  const lists = new Set(earlier.filter(({ kind }) => kind === "type").map(({ list }) => list));
  const edits = [...lists].map((list) => replacement(inspection.item.absolute(list), ""));
  return edits.length > 0 ? [{ title: "Leave the type arguments to be inferred", edits }] : [];
}

/** What the checker proposed in one item, in the terms in which it is to be written. */
import type { Inspection } from "../../analysis/inspection";
import type { FactOf } from "../../checker/core/facts";
import { localBindings, variableOf, type Scope } from "../../checker/core/scope";
import type { Call, Definition, Expression } from "../../syntax/tree";
import { lastExpression, signatureOf } from "../../syntax/walk";
import type { Qualified, Variable } from "../../types/model";
import { EMPTY, qualifierOf } from "../../types/qualifier";
import { ownQualifier, TOP } from "../../types/type";
import { instantiationsIn, isIndentedBlock } from "../rewriting/annotate";

export type Proposal = {
  /** What has to be printed, and the scope in which it will stand. */
  readonly types: readonly Qualified[];
  readonly scope: Scope | undefined;
  /** The variables that the program has to bind around `node`. Only an enclosure has any. */
  readonly binds?: readonly Variable[];
} & (
  | { readonly sort: "arguments"; readonly node: Call; readonly index: number; readonly parameters: Variable[] }
  | { readonly sort: "instance"; readonly node: Expression; readonly parameters: Variable[] }
  | { readonly sort: "ascription"; readonly node: Expression; readonly showsQualifier: boolean }
  | { readonly sort: "enclosure"; readonly node: Expression; readonly binds: readonly Variable[] }
  | { readonly sort: "result"; readonly node: Definition }
);

/** Of those for one node, the innermost comes first. */
export function proposalsIn(inspection: Inspection): Proposal[] {
  const instantiations = instantiationsIn(inspection).map((fact) => instantiation(inspection, fact));
  const ascriptions = (sort: FactOf<"proposed">["sort"]): Proposal[] =>
    inspection
      .all("proposed")
      .filter((fact) => fact.sort === sort && !fact.type.type.flawed)
      .map(ascription);
  const results = new Map(inspection.all("freshResult").map((fact) => [fact.definition, fact]));
  const [joins, starts] = [ascriptions("join"), [...ascriptions("start"), ...ascriptions("argument")]];
  const mentioned = new Set(
    [...instantiations, ...joins, ...starts].flatMap(({ types }) => types.flatMap(variablesOf)),
  );
  const enclosures = (ofInstances: boolean): Proposal[] =>
    inspection.all("enclosed").flatMap(({ expression, variables, scope }): Proposal[] => {
      const binds = variables.filter((variable) => variable.implicit === "value" || mentioned.has(variable));
      const isInstance = expression.kind === "call" && expression.arguments.length === 0;
      if (binds.length === 0 || isInstance !== ofInstances) return [];
      const site = isInstance ? wrappable(inspection, expression.callee, scope) : { node: expression, scope };
      return [{ sort: "enclosure", ...site, types: [], binds }];
    });
  return [
    ...instantiations.filter(({ sort }) => sort === "arguments"),
    ...enclosures(false),
    ...joins,
    ...instantiations.filter(({ sort }) => sort === "instance"),
    ...enclosures(true),
    ...starts,
    ...[...results.values()].flatMap((fact) => freshResult(inspection, fact) ?? []),
  ];
}

export function variablesOf({ type, qualifier }: Qualified): Variable[] {
  return [...type.free.keys(), ...qualifier.variables];
}

function instantiation(inspection: Inspection, { call, index, inferred, scope }: FactOf<"instantiated">): Proposal {
  const types = inferred.map(({ argument }) => argument);
  const parameters = inferred.map(({ parameter }) => parameter);
  return call.arguments.length > 0
    ? { sort: "arguments", node: call, index, scope, types, parameters }
    : { sort: "instance", ...wrappable(inspection, call.callee, scope), types, parameters };
}

/** Brackets cannot go around an indented block, so they go around its value. */
function wrappable(
  inspection: Inspection,
  node: Expression,
  scope: Scope | undefined,
): { node: Expression; scope: Scope | undefined } {
  const last = node.kind === "block" && isIndentedBlock(inspection, node) ? lastExpression(node) : undefined;
  return last ? wrappable(inspection, last, inspection.typed(last)?.scope) : { node, scope };
}

/** A join leaves its qualifier to inference, unless its type would bring a default, as `List[A]` does. */
function ascription({ sort, expression, type: value, scope }: FactOf<"proposed">): Proposal {
  const showsQualifier = sort !== "join" || ownQualifier(value.type) !== undefined;
  const types = [showsQualifier ? value : { type: value.type, qualifier: EMPTY }];
  return { sort: "ascription", node: expression, scope, types, showsQualifier };
}

/** The default, and ◆. A later parameter list has no name for its self-reference, which covers the binders before it. */
function freshResult(inspection: Inspection, { definition, scope }: FactOf<"freshResult">): Proposal | undefined {
  const syntax = definition.value.kind === "lambda" ? signatureOf(definition.value).result?.type : undefined;
  const written = inspection.all("written").findLast((fact) => fact.syntax === syntax);
  if (!written) return undefined;
  const inside = localBindings(written.scope);
  const binders = inside
    .slice(0, inside.length - localBindings(scope).length)
    .flatMap((each) => variableOf(each) ?? []);
  const { variables } = written.type.qualifier;
  const named = variables.some(({ role }) => role === "self")
    ? [...new Set(binders.toReversed())].filter(({ role, type }) => role !== "parameter" || !type.plain)
    : variables;
  const types = [{ type: TOP, qualifier: qualifierOf(named, true) }];
  return { sort: "result", node: definition, scope: written.scope, types };
}

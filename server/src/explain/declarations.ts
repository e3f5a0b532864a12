/** Finds the declarations and the written types that are behind a name or a demand. */
import type { Inspection } from "../analysis/inspection";
import { currentSite } from "../analysis/item";
import type { Demand } from "../checker/core/problem";
import type { Call, Expression, Name, Node, Parameter, TypeSyntax } from "../syntax/tree";
import { descendantsOf, signatureOf, valuePart } from "../syntax/walk";
import type { Constructor } from "../types/model";
import { fieldGiven, originOf } from "./demands";

const MOST_ALIASES = 20;

/** A written type, in this item or in another. */
export interface Annotation {
  readonly inspection: Inspection;
  readonly syntax: TypeSyntax;
}

export interface Declaration {
  readonly inspection: Inspection;
  readonly node: Node;
  readonly parameter: Parameter | undefined;
}

function parameterOf(node: Node): Parameter | undefined {
  return node.kind === "lambda" || node.kind === "arrowType" ? node.parameter : undefined;
}

/** The item that has `name`, if it is in the same file. */
function inspectionOf(from: Inspection, name: Name | undefined): Inspection | undefined {
  return name && !name.home.inPrelude && name.home.file === from.item.home.file
    ? from.document.inspectSite(name)
    : undefined;
}

function annotationsOfField(from: Inspection, field: { constructor: Constructor; position: number }): Annotation[] {
  const site = currentSite(field.constructor.site);
  const inspection = inspectionOf(from, site);
  const syntax = (inspection ? descendantsOf(inspection.item.statement) : [])
    .flatMap((node) => (node.kind === "data" ? node.constructors : []))
    .find(({ name }) => name === site)?.fields[field.position]?.type;
  return inspection && syntax ? [{ inspection, syntax }] : [];
}

/** The declaration at `site`, with its item, if it is in the same file. */
export function declarationAt(from: Inspection, site: Name | undefined): Declaration | undefined {
  const name = site && currentSite(site);
  const inspection = inspectionOf(from, name);
  const declares = (node: Node): boolean =>
    parameterOf(node)?.name === name ||
    ((node.kind === "definition" || node.kind === "externValue") && node.name === name);
  const node = inspection && descendantsOf(inspection.item.statement).find(declares);
  return inspection && node && { inspection, node, parameter: parameterOf(node) };
}

/** The written types that make up the type of what is declared at `site`. */
export function annotationsAt(from: Inspection, site: Name | undefined): Annotation[] {
  const declaration = declarationAt(from, site);
  if (!declaration) return [];
  const { inspection, node, parameter } = declaration;
  const value = node.kind === "definition" ? node.value : undefined;
  const written = parameter
    ? [parameter.type]
    : node.kind === "externValue"
      ? [node.type]
      : value?.kind === "lambda"
        ? signatureOf(value).lambdas.map((lambda) => lambda.parameter.type)
        : [value?.kind === "ascription" ? value.type : undefined];
  return written.flatMap((syntax) => (syntax ? [{ inspection, syntax }] : []));
}

export function siteOfName(inspection: Inspection, expression: Expression): Name | undefined {
  const value = valuePart(expression);
  return value.kind === "name" ? inspection.occurrences().get(value.name)?.binding?.site : undefined;
}

/** Where the variable that `target` names is declared, or the one that it is another name for. */
export function siteBehind(inspection: Inspection, target: Expression): Name | undefined {
  let site = siteOfName(inspection, target);
  for (let hops = 0; hops < MOST_ALIASES; hops++) {
    const declaration = declarationAt(inspection, site);
    const value = declaration?.node.kind === "definition" ? declaration.node.value : undefined;
    if (!declaration || value?.kind !== "name") break;
    site = siteOfName(declaration.inspection, value);
  }
  return site;
}

/** The type arguments that `call` writes before its argument number `index`. */
export function typeArgumentsBefore(call: Call, index: number): TypeSyntax[] {
  return call.arguments.slice(0, index).flatMap(({ kind, value }) => (kind === "type" ? [value] : []));
}

/** The written types that `demand` may come from, the nearest first. */
export function annotationsBehind(inspection: Inspection, demand: Demand): Annotation[] {
  const origin = originOf(demand);
  switch (origin.kind) {
    case "annotation":
      return [{ inspection, syntax: origin.type }];
    case "assignment": {
      const target = valuePart(origin.target);
      const owner = target.kind === "field" ? inspection.typeOf(target.operand)?.type : undefined;
      const [constructor] = owner?.kind === "data" ? owner.declaration.constructors : [];
      if (!constructor || target.kind !== "field") return annotationsAt(inspection, siteBehind(inspection, target));
      const position = constructor.fields.findIndex(({ label }) => label?.text === target.name.text);
      return annotationsOfField(inspection, { constructor, position });
    }
    case "parameter": {
      const field = fieldGiven(inspection, origin);
      const own = field
        ? annotationsOfField(inspection, field)
        : annotationsAt(inspection, origin.arrow.parameter.site);
      return [
        ...typeArgumentsBefore(origin.call, origin.index).map((syntax) => ({ inspection, syntax })),
        ...(own.length > 0 ? own : annotationsAt(inspection, siteOfName(inspection, origin.call.callee))),
      ];
    }
    default:
      return [];
  }
}

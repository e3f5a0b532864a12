/** Finds, for each link of a route such as `rob → spare → vault`, the place in the program that makes it. */
import type { Inspection } from "../analysis/inspection";
import { absoluteSpanOf, currentSite } from "../analysis/item";
import type { FactOf } from "../checker/core/facts";
import type { Culprit } from "../checker/core/problem";
import { variableOf } from "../checker/core/scope";
import type { Expression, Node, Span } from "../syntax/tree";
import { branchBodies, contains, descendantsOf, isTypeSyntax, lastExpression, valuePart } from "../syntax/walk";
import type { Variable } from "../types/model";
import { mentions } from "../types/qualifier";
import { isBuiltIn } from "./demands";
import type { Related } from "./diagnostic";
import { code, type Wording } from "./wording";

/** A longer route is shown by its two ends. */
const LONGEST_ROUTE = 40;

/** The route to `target` in a saturation, which maps each variable to the one that it was reached through. */
export function routeTo(reached: ReadonlyMap<Variable, Variable | undefined>, target: Variable): Variable[] {
  const route: Variable[] = [];
  for (let link: Variable | undefined = target; link; link = reached.get(link)) route.push(link);
  return route.toReversed();
}

export function siteOf(variable: Variable, message: string): Related[] {
  return variable.site && !currentSite(variable.site).home.inPrelude
    ? [{ span: absoluteSpanOf(variable.site), message }]
    : [];
}

export interface TracedRoute {
  /** The route on one line. */
  readonly text: string;
  /** Whether the line says more than the name at its end. */
  readonly informative: boolean;
  readonly related: Related[];
}

/** How `from`, called `subject`, reaches the first variable of `route`, and how each variable reaches the next. */
export function traceRoute(wording: Wording, from: Culprit, subject: string, route: readonly Variable[]): TracedRoute {
  const [first] = route;
  if (!first) return { text: subject, informative: false, related: [] };
  const { inspection } = wording;
  const isTheName = from.kind === "name" && from.name.text === first.name;
  const related = isTheName ? [] : linksTo(inspection, from, first, subject);
  const isShown = (index: number): boolean => index < LONGEST_ROUTE / 2 || index >= route.length - LONGEST_ROUTE / 2;
  const names = route.flatMap((variable, index) => {
    if (!isShown(index)) return isShown(index - 1) ? [`(${route.length - LONGEST_ROUTE} more)`] : [];
    const previous = route[index - 1];
    if (previous) related.push(...linkBetween(wording, previous, variable));
    return [wording.plainName(variable)];
  });
  const observation = observationIn(inspection, from, first);
  const detour =
    observation &&
    observation.means !== "use" &&
    observation.means !== "annotation" &&
    wording.quotation(observation.span);
  const steps = [
    ...(isTheName && (route.length > 1 || subject === code(first.name)) ? [] : [subject]),
    ...(detour && code(detour) !== subject ? [detour] : []),
    ...names,
  ];
  return { text: steps.join(" → ").replaceAll("`", ""), informative: route.length > 1 || !!detour, related };
}

function linkBetween(wording: Wording, holder: Variable, held: Variable): Related[] {
  const name = holder.implicit ? "this list" : code(holder.name);
  const home = holder.site && wording.inspection.document.inspectSite(holder.site);
  const definition = holder.site && home?.definitionOf(currentSite(holder.site));
  const links = home && definition ? linksTo(home, definition.value, held, name) : [];
  if (links.length > 0) return links;
  if (held.implicit) return siteOf(holder, `${name} may reach ${wording.name(held)}`);
  if (held.role === "type" && holder.type.free.has(held))
    return siteOf(holder, `${name} has ${code(held.name)} in its type, so it may reach what ${code(held.name)} does`);
  return siteOf(holder, held.name ? `${name} may reach ${code(held.name)}` : `${name} takes any argument`);
}

/** The part of `node` through which its value reaches `variable`. A condition, say, is not such a part. */
function narrow(inspection: Inspection, node: Node, variable: Variable): Node {
  const carriers: Expression[] =
    node.kind === "group"
      ? [node.inner]
      : node.kind === "ascription"
        ? [node.value]
        : node.kind === "block"
          ? [lastExpression(node) ?? []].flat()
          : node.kind === "if"
            ? branchBodies(node)
            : node.kind === "cons"
              ? [...node.heads, node.tail]
              : [];
  const carrier = carriers.find((part) => {
    const type = inspection.typeOf(part);
    return type && mentions(type.qualifier, variable);
  });
  return carrier ? narrow(inspection, carrier, variable) : node;
}

function observationIn(inspection: Inspection, node: Node, variable: Variable): FactOf<"observed"> | undefined {
  const part = narrow(inspection, node, variable);
  const inside = inspection.observationsOf(variable).filter((fact) => contains(part, fact.span));
  const use = inside.find((fact) => fact.means === "use");
  return use ?? inside.find((fact) => fact.means !== "annotation") ?? inside[0];
}

function linksTo(inspection: Inspection, node: Node, variable: Variable, subject: string): Related[] {
  const observation = observationIn(inspection, node, variable);
  if (!observation || inspection.item.home.inPrelude || subject === code(variable.name)) return [];
  const name = variable.name ? code(variable.name) : variable.implicit ? "a fresh value" : "it";
  const span = inspection.item.absolute(observation.span);
  const part = narrow(inspection, node, variable);
  switch (observation.means) {
    case "annotation":
      return isTypeSyntax(node) ? [] : [{ span, message: `${subject} may reach ${name}, by a type that applies here` }];
    case "contents":
      return [
        { span, message: `${subject} reads a reference that holds ${name}` },
        ...sourceOf(inspection, observation, variable),
      ];
    case "component":
      return [
        { span, message: `${subject} takes a component that reaches ${name}` },
        ...sourceOf(inspection, observation, variable),
      ];
    case "result":
      return [
        { span, message: `${subject} gets ${name} from the result of this call` },
        ...sourceOf(inspection, observation, variable),
      ];
    case "use": {
      if (part.kind === "call" && isBuiltIn(inspection, part))
        return [
          {
            span,
            message: `${subject} ${inspection.source(part.callee) === "Pair" ? "holds" : "takes a component of"} ${name}`,
          },
        ];
      if (part.kind === "call")
        return [{ span, message: `${subject} reaches ${name}, through the result of this call` }];
      return [{ span, message: `${subject} ${verbFor(node, part)} ${name}` }];
    }
  }
}

function verbFor(whole: Node, part: Node): string {
  const value = isTypeSyntax(whole) ? whole : valuePart(whole as Expression);
  if (part.kind === "lambda") return "captures";
  if (part.kind !== "name") return "reaches";
  return value === part ? "is another name for" : value.kind === "cons" ? "holds" : "may be";
}

/** Where the reference, pair or function that is used at `observation` came to hold `variable`. */
function sourceOf(inspection: Inspection, { span }: { span: Span }, variable: Variable): Related[] {
  for (const fact of inspection.occurrences().values()) {
    const holder = fact.use === "value" && contains(span, fact.name) ? variableOf(fact.binding) : undefined;
    if (!holder?.site || !holder.type.free.has(variable)) continue;
    const home = inspection.document.inspectSite(holder.site);
    const definition = home?.definitionOf(currentSite(holder.site));
    const mention =
      definition &&
      descendantsOf(definition.value)
        .flatMap(namesIn)
        .find((name) => variableOf(home?.occurrences().get(name)?.binding) === variable);
    const message = `${code(holder.name)} ${holder.type.kind === "function" ? "can return" : "holds"} ${variable.name ? code(variable.name) : "it"}`;
    return mention ? [{ span: absoluteSpanOf(mention), message }] : siteOf(holder, message);
  }
  return [];
}

function namesIn(node: Node): readonly (Expression & { kind: "name" })["name"][] {
  return node.kind === "name" ? [node.name] : node.kind === "qualifier" ? node.names : [];
}

/** Finds, for each link of a route such as `rob → spare → vault`, the place in the program that makes it. */
import type { Inspection } from "../analysis/inspection";
import { absoluteSpanOf, currentSite } from "../analysis/item";
import type { FactOf } from "../checker/core/facts";
import type { Culprit } from "../checker/core/problem";
import { saturate } from "../checker/core/qualifiers";
import { variableOf } from "../checker/core/scope";
import type { Expression, Match, Name, Node, Span } from "../syntax/tree";
import { branchBodies, contains, descendantsOf, isTypeSyntax, lastExpression, pathTo, valuePart } from "../syntax/walk";
import type { Variable } from "../types/model";
import { mentions, reaching } from "../types/qualifier";
import { isBuiltIn } from "./demands";
import type { Related } from "./diagnostic";
import { nameIn, partBoundTo, partReadBy, variableIn, type Part } from "./parts";
import { code, fieldWords, type Wording } from "./wording";

/** A longer route is shown by its two ends. */
const LONGEST_ROUTE = 40;

/** The route to `target` in a saturation, which maps each variable to the one that it was reached through. */
export function routeTo(reached: ReadonlyMap<Variable, Variable | undefined>, target: Variable): Variable[] {
  const route: Variable[] = [];
  for (let link: Variable | undefined = target; link; link = reached.get(link)) route.push(link);
  return route.toReversed();
}

export function relatedAt(site: Name | undefined, message: string): Related[] {
  return site && !currentSite(site).home.inPrelude ? [{ span: absoluteSpanOf(site), message }] : [];
}

export function siteOf(variable: Variable, message: string): Related[] {
  return relatedAt(variable.site, message);
}

export interface TracedRoute {
  /** The route on one line. */
  readonly text: string;
  /** Whether the line says more than the name at its end. */
  readonly informative: boolean;
  readonly related: Related[];
}

/** How `from`, called `subject`, reaches the first variable of `route`, and how each variable reaches the next. */
export function traceRoute(wording: Wording, from: Culprit, subject: string, links: readonly Variable[]): TracedRoute {
  // What a nested pattern takes apart has no name, and is shown as a step on the way to the names inside it.
  const route = links.filter(({ field, implicit }, index) => !field || !implicit || index === links.length - 1);
  const [first] = route;
  if (!first) return { text: subject, informative: false, related: [] };
  const { inspection } = wording;
  const isTheName =
    from.kind === "name"
      ? from.name.text === first.name
      : from.kind === "field" && variableIn(inspection, from) === first;
  const related = isTheName ? [] : linksTo(wording, inspection, from, first, subject);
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
    !isCallSoFar(from, observation.span) &&
    wording.quotation(observation.span);
  const steps = [
    ...(isTheName && (route.length > 1 || subject === code(wording.plainName(first))) ? [] : [subject]),
    ...(detour && code(detour) !== subject ? [detour] : []),
    ...names,
  ];
  return { text: steps.join(" → ").replaceAll("`", ""), informative: route.length > 1 || !!detour, related };
}

/** Whether `span` is `call` up to one of its arguments, as `f(a` is of `f(a, b)`. */
function isCallSoFar(call: Culprit, span: Span): boolean {
  return (
    call.kind === "call" && span.start === call.start && call.arguments.some(({ value }) => value.end === span.end)
  );
}

function linkBetween(wording: Wording, holder: Variable, held: Variable): Related[] {
  const part = partBoundTo(wording.inspection, holder);
  if (part) return linkThrough(wording, part, holder, held);
  const name = holder.implicit ? "this list" : code(holder.name);
  const home = holder.site && wording.inspection.document.inspectSite(holder.site);
  const definition = holder.site && home?.definitionOf(currentSite(holder.site));
  const links = home && definition ? linksTo(wording, home, definition.value, held, name) : [];
  if (links.length > 0) return links;
  if (held.implicit) return siteOf(holder, `${name} may reach ${wording.name(held)}`);
  if (held.role === "type" && holder.type.free.has(held))
    return siteOf(holder, `${name} has ${code(held.name)} in its type, so it may reach what ${code(held.name)} does`);
  return siteOf(holder, held.name ? `${name} may reach ${code(held.name)}` : `${name} takes any argument`);
}

/** How `holder`, which a pattern binds to `part`, reaches `held`. */
function linkThrough(wording: Wording, part: Part, holder: Variable, held: Variable): Related[] {
  const { inspection, whole, steps } = part;
  const made = literalAt(whole, part);
  const subject = made === whole ? wording.quote(valuePart(whole), "this value", inspection) : "this field";
  const isDirect = held.implicit === "value" || variableIn(inspection, whole) === held;
  const further = isDirect ? [] : linksTo(wording, inspection, made, held, subject);
  if (holder.implicit) return further;
  const sources = isDirect || further.length > 0 ? further : sourceOf(inspection, { span: whole }, held);
  const is = `${code(holder.name)} is ${steps.length > 0 ? "" : "another name for "}${wording.part(part)}`;
  return [
    ...siteOf(holder, isDirect || sources.length > 0 ? is : `${is}, and may reach ${wording.name(held)}`),
    ...sources,
  ];
}

/** The part of `node` through which its value reaches `variable`. A condition, say, is not such a part. */
function narrow(inspection: Inspection, node: Node, variable: Variable): Node {
  const carrier = carriersOf(node).find((part) => {
    const type = inspection.typeOf(part);
    return type && mentions(type.qualifier, variable);
  });
  return carrier ? narrow(inspection, carrier, variable) : node;
}

function carriersOf(node: Node): Expression[] {
  switch (node.kind) {
    case "group":
      return [node.inner];
    case "ascription":
      return [node.value];
    case "block":
      return [lastExpression(node) ?? []].flat();
    case "if":
      return branchBodies(node);
    case "match":
      return node.arms.map((arm) => arm.body);
    case "cons":
      return [...node.heads, node.tail];
    default:
      return [];
  }
}

function observationIn(inspection: Inspection, node: Node, variable: Variable): FactOf<"observed"> | undefined {
  const part = narrow(inspection, node, variable);
  const inside = inspection.observationsOf(variable).filter((fact) => contains(part, fact.span));
  const use = inside.find((fact) => fact.means === "use");
  return use ?? inside.find((fact) => fact.means !== "annotation") ?? inside[0];
}

function linksTo(wording: Wording, inspection: Inspection, node: Node, variable: Variable, subject: string): Related[] {
  const observation = observationIn(inspection, node, variable);
  if (!observation || inspection.item.home.inPrelude || subject === code(variable.name)) return [];
  const name = variable.name ? code(variable.name) : variable.implicit ? "a fresh value" : "it";
  const span = inspection.item.absolute(observation.span);
  const part = narrow(inspection, node, variable);
  const throughArm = part.kind === "match" && linksThroughArm(wording, inspection, part, variable, subject);
  if (throughArm) return throughArm;
  const read = readAround(inspection, part, observation);
  if (read) {
    const isWhole = read.steps.at(-1)?.by === part;
    const isOwner = variableIn(inspection, read.whole) === variable;
    if (isWhole || observation.means === "component")
      return [
        {
          span: inspection.item.absolute(read.steps.at(-1)?.by ?? observation.span),
          message: `${subject} ${isWhole ? "is" : "uses"} ${wording.part(read)}${isOwner ? "" : `, which reaches ${name}`}`,
        },
        ...(isOwner ? [] : sourceOf(inspection, observation, variable, read)),
      ];
  }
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
      const field = fieldAround(inspection, part, observation.span);
      if (field) return [{ span, message: `${subject} holds ${name} in ${field}` }];
      if (part.kind === "call" && isBuiltIn(inspection, part))
        return [
          {
            span,
            message: `${subject} ${inspection.source(part.callee) === "Pair" ? "holds" : "takes a component of"} ${name}`,
          },
        ];
      if (part.kind === "call")
        return [{ span, message: `${subject} reaches ${name}, through the result of this call` }];
      return [{ span, message: `${subject} ${verbFor(inspection, node, part)} ${name}` }];
    }
  }
}

/** A `match` reaches its subject if an arm gives what reaches a name of its pattern. */
function linksThroughArm(
  wording: Wording,
  inspection: Inspection,
  match: Match,
  variable: Variable,
  subject: string,
): Related[] | undefined {
  for (const { body } of match.arms) {
    for (const bound of inspection.typeOf(body)?.qualifier.variables ?? []) {
      const part = saturate(reaching(bound)).has(variable) ? partBoundTo(inspection, bound) : undefined;
      if (part?.whole !== match.subject) continue;
      const message = `${subject} reaches ${wording.name(bound)} by this arm`;
      return [
        { span: inspection.item.absolute(valuePart(body)), message },
        ...linkThrough(wording, part, bound, variable),
      ];
    }
  }
  return undefined;
}

/** The path of fields that `observation` is, or is the start of. */
function readAround(inspection: Inspection, root: Node, { span }: { span: Span }): Part | undefined {
  const access = pathTo(root, span).find((node) => node.kind === "field" && node.start === span.start);
  const read = partReadBy(inspection, access);
  const isOnPath = read && [read.whole, ...read.steps.map(({ by }) => by)].some((each) => each.end === span.end);
  return isOnPath ? read : undefined;
}

/** The field that `span` is in, if `node` makes a record or calls a constructor. */
function fieldAround(inspection: Inspection, node: Node, span: Span): string | undefined {
  if (node.kind === "record") {
    const field = node.fields.find(({ value }) => contains(value, span));
    return field && `the field ${code(field.name.text)}`;
  }
  const constructor = node.kind === "call" ? variableIn(inspection, node.callee)?.constructs : undefined;
  if (node.kind !== "call" || !constructor) return undefined;
  const index = node.arguments.filter(({ kind }) => kind === "value").findIndex(({ value }) => contains(value, span));
  return index < 0 ? undefined : fieldWords(constructor, index);
}

/** The expression that a record literal has at the end of the path that `read` takes, as far as that can be followed. */
function literalAt(made: Expression, read: Part | undefined): Expression {
  let value = made;
  for (const step of read?.steps ?? []) {
    const record = valuePart(value);
    const field =
      record.kind === "record" && step.kind === "record" && record.fields.find(({ name }) => name.text === step.label);
    if (!field) break;
    value = field.value;
  }
  return value;
}

function verbFor(inspection: Inspection, whole: Node, part: Node): string {
  const value = isTypeSyntax(whole) ? whole : valuePart(whole as Expression);
  if (part.kind === "lambda") return "captures";
  if (part.kind !== "name" && !(part.kind === "field" && nameIn(inspection, part))) return "reaches";
  return value === part ? "is another name for" : value.kind === "cons" ? "holds" : "may be";
}

/** Where the reference, pair or function that is used at `observation` came to hold `variable`. */
function sourceOf(inspection: Inspection, { span }: { span: Span }, variable: Variable, read?: Part): Related[] {
  for (const fact of inspection.occurrences().values()) {
    const holder = fact.use === "value" && contains(span, fact.name) ? variableOf(fact.binding) : undefined;
    if (!holder?.site || !holder.type.free.has(variable)) continue;
    const home = inspection.document.inspectSite(holder.site);
    const definition = home?.definitionOf(currentSite(holder.site));
    const mention =
      definition &&
      descendantsOf(literalAt(definition.value, read))
        .flatMap(namesIn)
        .find((name) => variableOf(home?.occurrences().get(name)?.binding) === variable);
    const message = `${code(holder.name)} ${holder.type.kind === "function" ? "can return" : "holds"} ${variable.name ? code(variable.name) : "it"}`;
    return mention ? [{ span: absoluteSpanOf(mention), message }] : siteOf(holder, message);
  }
  return [];
}

function namesIn(node: Node): readonly Name[] {
  return node.kind === "name" || node.kind === "field" ? [node.name] : node.kind === "qualifier" ? node.names : [];
}

/** Questions about the shape of a tree, which need no types. */
import type { Ascription, Block, Conditional, Expression, Lambda, Node, Parameter, Span } from "./tree";

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "definition":
      return [node.value];
    case "typeAlias":
      return [...node.parameters.flatMap(annotationOf), node.type];
    case "externValue":
      return [node.type];
    case "externType":
      return node.parameters.flatMap(annotationOf);
    case "destructuring":
      return [node.pattern, node.value];
    case "data": {
      const fields = node.constructors.flatMap((constructor) => constructor.fields);
      return [...node.parameters.flatMap(annotationOf), ...fields.map((field) => field.type)];
    }
    case "mutual":
      return node.members;
    case "broken":
      return node.guess ? [node.guess] : [];
    case "group":
      return [node.inner];
    case "ascription":
      return node.position === "inline" ? [node.value, node.type] : [node.type, node.value];
    case "block":
      return node.statements;
    case "lambda":
      return [...annotationOf(node.parameter), node.body];
    case "if": {
      const parts = node.branches.flatMap((branch) => [branch.condition, branch.body]);
      return node.otherwise ? [...parts, node.otherwise] : parts;
    }
    case "while":
      return [node.condition, node.body];
    case "call":
      return [node.callee, ...node.arguments.map((argument) => argument.value)];
    case "fold":
      return [node.list, node.initial, node.body];
    case "prefix":
      return [node.operand];
    case "assignment":
      return [node.target, node.value];
    case "operation":
      return node.operands;
    case "cons":
    case "consPattern":
      return [...node.heads, node.tail];
    case "record":
      return node.fields.map((field) => field.value);
    case "field":
      return [node.operand];
    case "match":
      return [
        node.subject,
        ...node.arms.flatMap(({ pattern, guard, body }) => (guard ? [pattern, guard, body] : [pattern, body])),
      ];
    case "recordPattern":
      return node.fields.map((field) => field.pattern);
    case "constructorPattern":
    case "namedType":
      return node.arguments;
    case "recordType":
      return node.fields.map((field) => field.type);
    case "sides":
      return [node.write, node.read];
    case "arrowType":
      return [...annotationOf(node.parameter), node.result];
    case "qualifiedType":
      return [node.type, node.qualifier];
    default:
      return [];
  }
}

function annotationOf(parameter: Parameter): Node[] {
  return parameter.type ? [parameter.type] : [];
}

/** `root` and everything inside it, in the order of the text. */
export function descendantsOf(root: Node): Node[] {
  const found: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
  return found;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function lengthOf(span: Span): number {
  return span.end - span.start;
}

/** The nodes that contain `span`, from `root` inwards. */
export function pathTo(root: Node, span: Span): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = root; node; node = childrenOf(node).find((child) => contains(child, span))) {
    path.push(node);
  }
  return path;
}

const kinds = (...all: Node["kind"][]): ReadonlySet<string> => new Set(all);

const DECLARATIONS = kinds(
  "definition",
  "destructuring",
  "typeAlias",
  "externValue",
  "externType",
  "data",
  "mutual",
  "import",
  "broken",
);
const TYPES = kinds("namedType", "recordType", "sides", "arrowType", "qualifiedType", "qualifier");
const PATTERNS = kinds(
  "namePattern",
  "literalPattern",
  "nilPattern",
  "consPattern",
  "constructorPattern",
  "recordPattern",
);

export function isExpression(node: Node): node is Expression {
  return !DECLARATIONS.has(node.kind) && !TYPES.has(node.kind) && !PATTERNS.has(node.kind);
}

export function isTypeSyntax({ kind }: Node): boolean {
  return TYPES.has(kind);
}

export function isPattern({ kind }: Node): boolean {
  return PATTERNS.has(kind);
}

export function isTypeParameter(parameter: Parameter): boolean {
  return parameter.sort === "type" || parameter.sort === "qualifier";
}

export function withoutGroups(expression: Expression): Expression {
  return expression.kind === "group" ? withoutGroups(expression.inner) : expression;
}

export function lastExpression(block: Block): Expression | undefined {
  const last = block.statements.at(-1);
  return last && isExpression(last) ? last : undefined;
}

export function branchBodies(conditional: Conditional): Expression[] {
  const bodies = conditional.branches.map((branch) => branch.body);
  return conditional.otherwise ? [...bodies, conditional.otherwise] : bodies;
}

/** The smallest part of `expression` that gives it its value: where an error about that value belongs. */
export function valuePart(expression: Expression): Expression {
  if (expression.kind === "group") return valuePart(expression.inner);
  if (expression.kind === "ascription" && expression.position !== "inline") return valuePart(expression.value);
  const last = expression.kind === "block" ? lastExpression(expression) : undefined;
  return last ? valuePart(last) : expression;
}

/** A function as it was written: all its parameters, its result annotation and its body. */
export interface Signature {
  readonly lambdas: readonly Lambda[];
  readonly result: Ascription | undefined;
  readonly body: Expression;
}

export function signatureOf(outermost: Lambda): Signature {
  const lambdas = [outermost];
  let body = outermost.body;
  for (; body.kind === "lambda" && body.curried; body = body.body) lambdas.push(body);
  const result = body.kind === "ascription" && body.position === "result" ? body : undefined;
  return { lambdas, result, body: result?.value ?? body };
}

/** How many values a function takes as it is written; none, if `value` is no function. */
export function arityOf(value: Expression): number {
  return value.kind === "lambda"
    ? signatureOf(value).lambdas.filter(({ parameter }) => !isTypeParameter(parameter)).length
    : 0;
}

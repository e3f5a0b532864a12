/** Builds the trees of statements and expressions. */
import { buildAnnotation, buildParameters, buildType } from "./build-types";
import { isBlockToken } from "./layout";
import type { Shape } from "./matcher";
import { childAt, childNamed, Malformed, required, type Reader } from "./reader";
import { EXPECTED_FOLD } from "./syntax-errors";
import type {
  Argument,
  BaseName,
  Block,
  Expression,
  Lambda,
  Name,
  Operator,
  Parameter,
  Prefix,
  Span,
  Statement,
} from "./tree";
import { callsItself } from "./walk";

export function buildStatement(reader: Reader, shape: Shape): Statement {
  const { start, end } = reader.span(shape);
  const declared = (): Name => reader.name(childAt(shape, 0));
  switch (shape.rule) {
    case "letBinding":
      return {
        kind: "definition",
        keyword: "let",
        name: declared(),
        value: buildBody(reader, shape, "let"),
        recursive: false,
        start,
        end,
      };
    case "defBinding": {
      const name = declared();
      const value = buildFunction(reader, shape, name);
      return { kind: "definition", keyword: "def", name, value, recursive: callsItself(value), start, end };
    }
    case "typeAlias": {
      const list = childNamed(shape, "typeParameters");
      const parameters = list ? buildParameters(reader, list) : [];
      return {
        kind: "typeAlias",
        name: declared(),
        parameters,
        type: buildType(reader, childAt(shape, -1)),
        start,
        end,
      };
    }
    case "externValue":
      return { kind: "externValue", name: declared(), type: required(buildAnnotation(reader, shape)), start, end };
    case "externType":
      return { kind: "externType", name: declared(), start, end };
    default:
      return buildExpression(reader, shape);
  }
}

const LITERAL_TYPES: Readonly<Record<string, BaseName>> = {
  integer: "Int",
  string: "String",
  true: "Bool",
  false: "Bool",
};

function buildExpression(reader: Reader, shape: Shape): Expression {
  const start = reader.start(shape);
  const end = reader.end(shape);
  if (shape.rule === "name") return { kind: "name", name: reader.name(shape), start, end };
  if (shape.rule !== "literal") return reader.nested(1, () => buildCompound(reader, shape, start, end));
  const { kind, text } = reader.token(shape.from);
  if (kind === "nil") return { kind, start, end };
  return { kind: "literal", type: LITERAL_TYPES[kind] ?? "Unit", text: text || kind, start, end };
}

function buildCompound(reader: Reader, shape: Shape, start: number, end: number): Expression {
  const part = (index: number): Expression => buildExpression(reader, childAt(shape, index));
  switch (shape.rule) {
    case "expression": {
      const operands = shape.children.filter((child) => child.rule !== "operator");
      const operators = shape.children.filter((child) => child.rule === "operator");
      return groupByPrecedence(
        reader,
        operands.map((operand) => buildExpression(reader, operand)),
        operators.map((operator) => reader.token(operator.from).kind),
      );
    }
    case "operand":
      return buildOperand(reader, shape);
    case "group":
      return { kind: "group", inner: part(0), start, end };
    case "ascribed":
      return {
        kind: "ascription",
        position: "inline",
        value: part(0),
        type: required(buildAnnotation(reader, shape)),
        start,
        end,
      };
    case "block":
      return buildBlock(reader, childAt(shape, 0), { start, end });
    case "function":
      return buildFunction(reader, shape, reader.optionalName(shape));
    case "conditional": {
      const count = shape.children.length;
      const branches = Array.from({ length: count >> 1 }, (_, index) => ({
        condition: part(2 * index),
        body: part(2 * index + 1),
      }));
      if (count % 2 === 1 || count === 2)
        return { kind: "if", branches, otherwise: count === 2 ? undefined : part(-1), start, end };
      // Only the last `if` of the chain lacks an `else`.
      const lastIf = reader.token(childAt(shape, -2).from - 1).start - reader.parser.origin;
      const otherwise: Expression = {
        kind: "if",
        branches: branches.splice(-1),
        otherwise: undefined,
        start: lastIf,
        end,
      };
      return { kind: "if", branches, otherwise, start, end };
    }
    case "loop":
      return { kind: "while", condition: part(0), body: part(1), start, end };
    default:
      return { kind: "missing", start, end };
  }
}

function buildBlock(reader: Reader, statements: Shape, { start, end }: Span): Block {
  const token = reader.token(statements.from);
  return { kind: "block", statements: isBlockToken(token) ? reader.parser.parseBlock(token) : [], start, end };
}

/** The last child of `shape`, ascribed the annotation that stands before it. */
function buildBody(reader: Reader, shape: Shape, position: "let" | "result"): Expression {
  const type = buildAnnotation(reader, shape);
  const value = buildExpression(reader, childAt(shape, -1));
  return type ? { kind: "ascription", position, value, type, start: type.start, end: value.end } : value;
}

function buildFunction(reader: Reader, shape: Shape, firstName: Name | undefined): Lambda {
  const { start, end } = reader.span(shape);
  const lists = shape.children.filter((child) => child.rule === "valueParameters" || child.rule === "typeParameters");
  const [firstList] = lists;
  if (!firstList) {
    const name = reader.name(childAt(shape, 0));
    const parameter: Parameter = { sort: "value", name, type: undefined, start: name.start, end: name.end };
    const body = buildBody(reader, shape, "result");
    return { kind: "lambda", self: undefined, parameter, body, curried: false, header: parameter, start, end };
  }
  const self = childAt(shape, 0).rule === "name" ? firstName : undefined;
  const header = { start: reader.start(firstList), end: reader.end(lists.at(-1) ?? firstList) };
  const [first, ...others] = lists.flatMap((list) => buildParameters(reader, list));
  const body = others.reduceRight<Expression>(
    (inner, parameter) => ({
      kind: "lambda",
      self: undefined,
      parameter,
      body: inner,
      curried: true,
      header,
      start: parameter.start,
      end,
    }),
    reader.nested(others.length, () => buildBody(reader, shape, "result")),
  );
  return { kind: "lambda", self, parameter: required(first), body, curried: false, header, start, end };
}

function buildOperand(reader: Reader, shape: Shape): Expression {
  const { children } = shape;
  const prefixCount = children.findIndex((child) => child.rule !== "prefix");
  const levels = prefixCount + children.filter((child) => child.rule === "fold").length;
  const postfix = reader.nested(levels, () =>
    buildPostfix(reader, childAt(shape, prefixCount), children.slice(prefixCount + 1)),
  );
  return children.slice(0, prefixCount).reduceRight<Expression>((operand, prefix) => {
    const operator = reader.token(prefix.from).kind as Prefix["operator"];
    return { kind: "prefix", operator, operand, start: reader.start(prefix), end: operand.end };
  }, postfix);
}

function buildPostfix(reader: Reader, primary: Shape, suffixes: readonly Shape[]): Expression {
  let expression = buildExpression(reader, primary);
  const { start } = expression;
  let callee = expression;
  let run: Argument[] = [];
  for (const suffix of suffixes) {
    if (suffix.rule === "fold") {
      expression = callee = buildFold(reader, expression, suffix);
      run = [];
    } else {
      for (const argument of buildArguments(reader, suffix)) run.push(argument);
      expression = { kind: "call", callee, arguments: run, start, end: reader.end(suffix) };
    }
  }
  return expression;
}

function buildArguments(reader: Reader, shape: Shape): Argument[] {
  const list = reader.span(shape);
  if (shape.rule === "typeArguments")
    return shape.children.map((child) => ({ kind: "type", value: buildType(reader, child), list }));
  if (shape.children.length === 0)
    return [{ kind: "value", value: { kind: "literal", type: "Unit", text: "(", ...list }, list }];
  return shape.children.map((child) => ({ kind: "value", value: buildExpression(reader, child), list }));
}

function buildFold(reader: Reader, list: Expression, shape: Shape): Expression {
  const method = reader.token(childAt(shape, 0).from);
  if (method.text !== "fold") throw new Malformed(method, EXPECTED_FOLD);
  const element = reader.name(childAt(shape, 2));
  const accumulator = reader.name(childAt(shape, 3));
  const initial = buildExpression(reader, childAt(shape, 1));
  const end = reader.end(shape);
  const brace = reader.token(childAt(shape, 2).from - 1).start - reader.parser.origin;
  const body = buildBlock(reader, childAt(shape, 4), { start: brace, end });
  return { kind: "fold", list, initial, element, accumulator, body, start: list.start, end };
}

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [":=", "||", "&&", "== != < <= > >=", "::", "+ - ++", "* / %"].flatMap((level, rank) =>
    level.split(" ").map((operator) => [operator, rank] as const),
  ),
);

/** Splits a flat chain at its loosest operators, and each part likewise. */
function groupByPrecedence(reader: Reader, operands: readonly Expression[], operators: readonly string[]): Expression {
  if (operators.length === 0) return required(operands[0]);
  const loosest = operators.reduce((rank, operator) => Math.min(rank, required(PRECEDENCE.get(operator))), Infinity);
  const parts: Expression[] = [];
  const joints: string[] = [];
  let from = 0;
  for (let index = 0; index <= operators.length; index++) {
    const operator = operators[index];
    if (operator !== undefined && PRECEDENCE.get(operator) !== loosest) continue;
    parts.push(groupByPrecedence(reader, operands.slice(from, index + 1), operators.slice(from, index)));
    if (operator !== undefined) joints.push(operator);
    from = index + 1;
  }
  const { start } = required(parts[0]);
  const { end } = required(parts.at(-1));
  if (joints[0] === "::") return { kind: "cons", heads: parts.slice(0, -1), tail: required(parts.at(-1)), start, end };
  if (joints[0] !== ":=") return { kind: "operation", operands: parts, operators: joints as Operator[], start, end };
  return reader.nested(joints.length, () =>
    parts.reduceRight((value, target) => ({ kind: "assignment", target, value, start: target.start, end })),
  );
}

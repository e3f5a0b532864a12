/** Builds the trees of expressions. */
import { buildLiteral, buildWholePattern } from "./build-patterns";
import { buildAnnotation, buildParameters, buildType } from "./build-types";
import { FOLD_SPELLING } from "./habits/words";
import { isBlockToken } from "./phrase";
import type { Shape } from "./shapes";
import { childAt, childNamed, Malformed, required, type EntryForm, type Reader } from "./reader";
import type {
  Argument,
  Arm,
  Block,
  Expression,
  FieldValue,
  Lambda,
  Name,
  Operator,
  Parameter,
  Prefix,
  Span,
} from "./tree";

export function buildExpression(reader: Reader, shape: Shape): Expression {
  if (shape.rule === "literal") return buildLiteral(reader, shape);
  if (shape.rule === "name") {
    const name = reader.name(shape);
    return { kind: "name", name, start: name.start, end: name.end };
  }
  reader.descend(1);
  const expression =
    shape.rule === "operand"
      ? buildOperand(reader, shape)
      : shape.rule === "expression"
        ? groupByPrecedence(reader, shape.children, 0, shape.children.length - 1)
        : buildCompound(reader, shape);
  reader.ascend(1);
  return expression;
}

function buildCompound(reader: Reader, shape: Shape): Expression {
  const { start, end } = reader.span(shape);
  const part = (index: number): Expression => buildExpression(reader, childAt(shape, index));
  switch (shape.rule) {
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
    case "record":
      return { kind: "record", ...reader.fields(childAt(shape, 0), FIELD_VALUE), start, end };
    case "match": {
      const subject = part(0);
      const { entries: arms, broken } = reader.entries(childAt(shape, 1), ARM);
      return { kind: "match", subject, arms, broken, start, end };
    }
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

const FIELD_VALUE: EntryForm<FieldValue> = {
  rule: "fieldValue",
  build: (reader, shape) => ({
    name: reader.name(childAt(shape, 0)),
    value: buildExpression(reader, childAt(shape, -1)),
    punned: shape.children.length === 1,
  }),
  salvage: (guess) => guess && { name: guess.name, value: asGuess(guess.value), punned: false },
};

const ARM: EntryForm<Arm> = {
  rule: "arm",
  build(reader, shape) {
    const guard = childNamed(shape, "guard");
    return {
      pattern: buildWholePattern(reader, childAt(shape, 0)),
      guard: guard && buildExpression(reader, childAt(guard, 0)),
      body: buildExpression(reader, childAt(shape, -1)),
      ...reader.span(shape),
    };
  },
  salvage(guess, span) {
    const missing = { kind: "missing", ...span } as const;
    if (!guess) return { pattern: missing, guard: undefined, body: { ...missing, start: span.end }, ...span };
    return { pattern: guess.pattern, guard: guess.guard && asGuess(guess.guard), body: asGuess(guess.body), ...span };
  },
};

/** A block of one broken statement, so that nothing is reported about `guess`. */
function asGuess(guess: Expression): Block {
  const { start, end } = guess;
  return { kind: "block", statements: [{ kind: "broken", guess, start, end }], start, end };
}

function buildBlock(reader: Reader, statements: Shape, { start, end }: Span): Block {
  const token = reader.token(statements.from);
  return { kind: "block", statements: isBlockToken(token) ? reader.parser.parseBlock(token) : [], start, end };
}

/** The last child of `shape`, ascribed the annotation that stands before it. */
export function buildBody(reader: Reader, shape: Shape, position: "let" | "result"): Expression {
  const type = buildAnnotation(reader, shape);
  const value = buildExpression(reader, childAt(shape, -1));
  return type ? { kind: "ascription", position, value, type, start: type.start, end: value.end } : value;
}

export function buildFunction(reader: Reader, shape: Shape, firstName: Name | undefined): Lambda {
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
  const parameters: Parameter[] = [];
  for (const list of lists) for (const parameter of buildParameters(reader, list)) parameters.push(parameter);
  reader.descend(parameters.length - 1);
  let body = buildBody(reader, shape, "result");
  reader.ascend(parameters.length - 1);
  for (let index = parameters.length - 1; index > 0; index--) {
    const parameter = required(parameters[index]);
    body = { kind: "lambda", self: undefined, parameter, body, curried: true, header, start: parameter.start, end };
  }
  return { kind: "lambda", self, parameter: required(parameters[0]), body, curried: false, header, start, end };
}

function buildOperand(reader: Reader, { children }: Shape): Expression {
  let prefixCount = 0;
  while (children[prefixCount]?.rule === "prefix") prefixCount++;
  let levels = prefixCount;
  for (let index = prefixCount + 1; index < children.length; index++) {
    const rule = children[index]?.rule;
    if (rule === "fold" || rule === "field" || children[index - 1]?.rule === "field") levels++;
  }
  reader.descend(levels);
  let operand = buildPostfix(reader, children, prefixCount);
  reader.ascend(levels);
  for (let index = prefixCount - 1; index >= 0; index--) {
    const prefix = required(children[index]);
    const operator = reader.token(prefix.from).kind as Prefix["operator"];
    operand = { kind: "prefix", operator, operand, start: reader.start(prefix), end: operand.end };
  }
  return operand;
}

/** The part at `primary`, with the suffixes after it. */
function buildPostfix(reader: Reader, parts: readonly Shape[], primary: number): Expression {
  let expression = buildExpression(reader, required(parts[primary]));
  const { start } = expression;
  for (let index = primary + 1; index < parts.length;) {
    const suffix = required(parts[index++]);
    if (suffix.rule === "fold") expression = buildFold(reader, expression, suffix);
    else if (suffix.rule === "field") {
      const name = reader.name(childAt(suffix, 0));
      expression = { kind: "field", operand: expression, name, start, end: name.end };
    } else {
      const run = buildArguments(reader, suffix);
      for (let next = parts[index]; next && next.rule !== "fold" && next.rule !== "field"; next = parts[++index])
        for (const argument of buildArguments(reader, next)) run.push(argument);
      expression = { kind: "call", callee: expression, arguments: run, start, end: required(run.at(-1)).list.end };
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
  const starts = childAt(shape, 1);
  if (method.text !== "fold")
    throw new Malformed(method, `only \`fold\` takes braces after its brackets; ${FOLD_SPELLING}`);
  if (starts.children.length !== 1) throw new Malformed(reader.token(starts.from), FOLD_SPELLING);
  const element = reader.name(childAt(shape, 2));
  const accumulator = reader.name(childAt(shape, 3));
  const initial = buildExpression(reader, childAt(starts, 0));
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

/** In `chain`, operands and operators take turns. Splits it, from `first` to `last`, at its loosest operators, and each part likewise. */
function groupByPrecedence(reader: Reader, chain: readonly Shape[], first: number, last: number): Expression {
  if (first === last) return buildExpression(reader, required(chain[first]));
  let loosest = Infinity;
  for (let index = first + 1; index < last; index += 2)
    loosest = Math.min(loosest, required(PRECEDENCE.get(reader.token(required(chain[index]).from).kind)));
  const parts: Expression[] = [];
  const joints: string[] = [];
  let from = first;
  for (let index = first + 1; index < last; index += 2) {
    const operator = reader.token(required(chain[index]).from).kind;
    if (PRECEDENCE.get(operator) !== loosest) continue;
    parts.push(groupByPrecedence(reader, chain, from, index - 1));
    joints.push(operator);
    from = index + 1;
  }
  parts.push(groupByPrecedence(reader, chain, from, last));
  const { start } = required(parts[0]);
  const { end } = required(parts.at(-1));
  if (joints[0] === "::") return { kind: "cons", heads: parts.slice(0, -1), tail: required(parts.at(-1)), start, end };
  if (joints[0] !== ":=") return { kind: "operation", operands: parts, operators: joints as Operator[], start, end };
  return reader.nested(joints.length, () =>
    parts.reduceRight((value, target) => ({ kind: "assignment", target, value, start: target.start, end })),
  );
}

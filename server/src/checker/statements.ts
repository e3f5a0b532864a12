/** Declarations, and blocks of them (ti-let). */
import type { Block, Definition, Expression, Statement } from "../syntax/tree";
import { isExpression, lastExpression, signatureOf, valuePart, withoutGroups } from "../syntax/walk";
import type { Qualified } from "../types/model";
import { EMPTY, FRESH } from "../types/qualifier";
import { isArrow, qualified, UNIT_VALUE, UNKNOWN_VALUE } from "../types/type";
import { readAlias, readOutermost } from "./core/annotations";
import { eliminate } from "./core/avoidance";
import type { Checker } from "./core/context";
import { inferRecursive } from "./extensions/recursion";
import { variableOf, type Binding } from "./core/scope";

export interface Checked {
  readonly binding: Binding | undefined;
  /** The type of a `let`, a `def` or an expression. */
  readonly value: Qualified | undefined;
}

/** Checks a statement, and binds the name that it declares. */
export function checkStatement(checker: Checker, statement: Statement): Checked {
  switch (statement.kind) {
    case "definition":
      return declareValue(checker, statement, typeOfDefinition(checker, statement));
    case "externValue": {
      const { type, qualifier } = readOutermost(checker, statement.type);
      const value = type.flawed ? UNKNOWN_VALUE : qualified(type, qualifier ?? (isArrow(type) ? EMPTY : FRESH));
      return { binding: declareValue(checker, statement, value).binding, value: undefined };
    }
    case "typeAlias": {
      const alias = readAlias(checker, statement.name, statement.parameters, statement.type);
      return { binding: checker.bind("type", statement.name, alias), value: undefined };
    }
    case "externType":
      return {
        binding: checker.bind("type", statement.name, { kind: "extern", name: statement.name.text }),
        value: undefined,
      };
    case "broken":
      return { binding: checkGuess(checker, statement.guess), value: undefined };
    default:
      return { binding: undefined, value: checker.infer(statement) };
  }
}

function declareValue(checker: Checker, { name }: Pick<Definition, "name">, value: Qualified): Checked {
  return { binding: checker.bind("value", name, checker.introduce("binding", name, value)), value };
}

/** A binding that fails keeps its annotation, and otherwise gets the type that causes no further error. */
function typeOfDefinition(checker: Checker, definition: Definition, alreadyFailed = false): Qualified {
  const { value } = definition;
  const { errors } = checker;
  const found =
    definition.recursive && value.kind === "lambda" ? inferRecursive(checker, definition, value) : checker.infer(value);
  if (checker.guessing) return found;
  const failed = alreadyFailed || checker.errors > errors;
  return found.type.flawed || (failed && !statesItsType(value)) ? UNKNOWN_VALUE : found;
}

function statesItsType(value: Expression): boolean {
  const inner = withoutGroups(value);
  return inner.kind === "ascription" || (inner.kind === "lambda" && signatureOf(inner).result !== undefined);
}

/** Checks what a broken statement probably means, for the editor's sake, and reports nothing. */
function checkGuess(checker: Checker, guess: Statement | undefined): Binding | undefined {
  const reported = checker.problems.length;
  const checked =
    guess?.kind === "definition"
      ? declareValue(checker, guess, typeOfDefinition(checker, guess, true))
      : guess && checkStatement(checker, guess);
  checker.problems.length = reported;
  checker.errors++;
  return checked?.binding;
}

/**
 * ti-let, for each statement in turn. A let's own self-reference cannot be written, so it never occurs and is left out.
 * `typeLast` infers or checks the expression that gives the block its value.
 */
export function typeBlock(checker: Checker, block: Block, typeLast: (last: Expression) => Qualified): Qualified {
  checker.derivation?.applying("ti-let");
  const mark = checker.mark();
  const last = lastExpression(block);
  const bindings: Binding[] = [];
  for (const statement of block.statements) {
    if (statement === last) break;
    const { binding } = checkStatement(checker, statement);
    if (binding) bindings.push(binding);
    if (statement.kind !== "definition" && !isExpression(statement) && binding) binding.used = true;
  }

  let value = last ? typeLast(last) : block.statements.at(-1)?.kind === "broken" ? UNKNOWN_VALUE : UNIT_VALUE;
  const blamed = valuePart(block);
  for (const binding of bindings.toReversed()) {
    const variable = variableOf(binding);
    if (variable && !value.type.plain)
      value = eliminate(checker, value, [{ variable, qualifier: variable.qualifier }], blamed);
    const { site } = binding;
    if (!binding.used && !site.text.startsWith("_")) checker.say("unused", site, `\`${site.text}\` is never used`);
  }
  checker.leave(mark);
  return value;
}

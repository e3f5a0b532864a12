/** Which rule each form of statement takes, and what a declaration binds when it fails. */
import type { Broken, Definition, Expression, Statement } from "../syntax/tree";
import { signatureOf, withoutGroups } from "../syntax/walk";
import type { Qualified, Reported } from "../types/model";
import { EMPTY, FRESH } from "../types/qualifier";
import { failed, flawIn, isArrow, qualified } from "../types/type";
import { readAlias, readOutermost } from "./core/annotations";
import type { Checker, Declared } from "./core/checker";
import type { Binding } from "./core/scope";
import { inferRecursive } from "./extensions/recursion";

/** Checks a statement, and binds the name that it declares. */
export function checkStatement(checker: Checker, statement: Statement): Declared {
  switch (statement.kind) {
    case "definition":
      return declareValue(checker, statement, typeOfDefinition(checker, statement));
    case "externValue": {
      const { type, qualifier } = readOutermost(checker, statement.type);
      const flaw = flawIn(type);
      const value = flaw ? failed(flaw) : qualified(type, qualifier ?? (isArrow(type) ? EMPTY : FRESH));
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
      return { binding: checkGuess(checker, statement), value: undefined };
    default:
      return { binding: undefined, value: checker.infer(statement) };
  }
}

function declareValue(checker: Checker, { name }: Pick<Definition, "name">, value: Qualified): Declared {
  return { binding: checker.bind("value", name, checker.introduce("binding", name, value)), value };
}

/** A binding that fails keeps its annotation, and otherwise gets the type that causes no further error. */
function typeOfDefinition(checker: Checker, definition: Definition, syntaxError?: Reported): Qualified {
  const { value } = definition;
  const { errors } = checker;
  const found =
    definition.recursive && value.kind === "lambda"
      ? (inferRecursive(checker, [definition])[0] as Qualified)
      : checker.infer(value);
  const error = syntaxError ?? checker.errorSince(errors);
  return error && (found.type.flawed || !statesItsType(value)) ? failed(error) : found;
}

function statesItsType(value: Expression): boolean {
  const inner = withoutGroups(value);
  return inner.kind === "ascription" || (inner.kind === "lambda" && signatureOf(inner).result !== undefined);
}

/** Checks what a broken statement probably means, for the editor's sake, and reports nothing. */
function checkGuess(checker: Checker, broken: Broken): Binding | undefined {
  const { guess } = broken;
  return checker.quietly(broken, (syntaxError) =>
    guess?.kind === "definition"
      ? declareValue(checker, guess, typeOfDefinition(checker, guess, syntaxError))
      : guess && checkStatement(checker, guess),
  )?.binding;
}

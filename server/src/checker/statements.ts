/** Which rule each form of statement takes, and what a declaration binds when it fails. */
import type { Definition, Expression, Mutual, Name, Statement } from "../syntax/tree";
import { signatureOf, withoutGroups } from "../syntax/walk";
import type { Qualified, Reported, TypeDeclaration } from "../types/model";
import { EMPTY, FRESH } from "../types/qualifier";
import { failed, flawIn, isArrow, qualified } from "../types/type";
import { readAlias, readOutermost } from "./core/annotations";
import type { Checker, Declared } from "./core/checker";
import { Context } from "./core/context";
import { markProofless } from "./core/proofless";
import type { Binding } from "./core/scope";
import { declareDataTypes, externDataType } from "./extensions/data-types";
import { declareImport } from "./extensions/imports";
import { declarePattern } from "./extensions/matching";
import { inferRecursive } from "./extensions/recursion";

const NO_BINDINGS: readonly Binding[] = [];

/** Checks a statement, and binds the names that it declares. `syntaxError` is set if it is a guess at a broken one. */
export function checkStatement(checker: Checker, statement: Statement, syntaxError?: Reported): Declared {
  const declaring = (...bindings: Binding[]): Declared => ({ bindings, value: undefined });
  switch (statement.kind) {
    case "definition": {
      const count = checker.premises.length;
      const value = typeOfDefinition(checker, statement, syntaxError);
      const binding = bindValue(checker, statement.name, value);
      markProofless(checker, count, [statement], [binding]);
      return { bindings: [binding], value };
    }
    case "destructuring":
      return declarePattern(checker, statement);
    case "mutual":
      return { bindings: declareGroup(checker, statement), value: undefined };
    case "data":
      return { bindings: declareDataTypes(checker, [statement]), value: undefined };
    case "externValue": {
      const { type, qualifier } = readOutermost(checker, statement.type);
      const flaw = flawIn(type);
      const value = flaw ? failed(flaw) : qualified(type, qualifier ?? (isArrow(type) ? EMPTY : FRESH));
      return declaring(bindValue(checker, statement.name, value));
    }
    case "typeAlias":
      return declaring(
        checker.bind("type", statement.name, readAlias(checker, statement.name, statement.parameters, statement.type)),
      );
    case "externType": {
      const { name, parameters } = statement;
      const type: TypeDeclaration =
        parameters.length > 0 ? externDataType(checker, statement) : { kind: "extern", name: name.text, site: name };
      return declaring(checker.bind("type", name, type));
    }
    case "import":
      return { bindings: declareImport(checker, statement), value: undefined };
    case "broken": {
      // What it probably means is checked for the editor's sake, and reports nothing.
      const { guess } = statement;
      const checked = checker.quietly(statement, (proof) => guess && checkStatement(checker, guess, proof));
      return { bindings: checked?.bindings ?? NO_BINDINGS, value: undefined };
    }
    default:
      return { bindings: NO_BINDINGS, value: checker.infer(statement) };
  }
}

function bindValue(context: Context, name: Name, value: Qualified): Binding {
  return context.bind("value", name, context.introduce("binding", name, value));
}

/** A binding that fails keeps its annotation, and otherwise gets the type that causes no further error. */
function typeOfDefinition(checker: Checker, definition: Definition, syntaxError: Reported | undefined): Qualified {
  const { value } = definition;
  const { errors } = checker;
  const [recursive] = definition.recursive && value.kind === "lambda" ? inferRecursive(checker, [definition]) : [];
  const found = recursive?.value ?? checker.infer(value);
  const error = syntaxError ?? checker.errorSince(errors);
  return error && (found.type.flawed || !statesItsType(value)) ? failed(error) : found;
}

function statesItsType(value: Expression): boolean {
  const inner = withoutGroups(value);
  return inner.kind === "ascription" || (inner.kind === "lambda" && signatureOf(inner).result !== undefined);
}

/** Declarations joined by `and`. The types come first, since the functions may use them and not the other way round. */
function declareGroup(checker: Checker, { members }: Mutual): Binding[] {
  const bindings = declareDataTypes(
    checker,
    members.filter((member) => member.kind === "data"),
  );
  const definitions = members.filter(
    (member): member is Definition => member.kind === "definition" && member.value.kind === "lambda",
  );
  if (definitions.length === 0) return bindings;
  const count = checker.premises.length;
  const functions = inferRecursive(checker, definitions).map(({ value, isCalled }, index) => {
    const binding = bindValue(checker, (definitions[index] as Definition).name, value);
    binding.used = isCalled;
    return binding;
  });
  markProofless(checker, count, definitions, functions);
  return [...bindings, ...functions];
}

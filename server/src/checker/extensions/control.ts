/** `if`, `while` and the operators, which the paper's calculus does not have. */
import type { BaseName, Conditional, Expression, Loop, Operation, Operator } from "../../syntax/tree";
import { branchBodies, valuePart } from "../../syntax/walk";
import type { Qualified, Qualifier, Type } from "../../types/model";
import { BASE_TYPES, BASE_VALUES, expose, failed, UNIT_VALUE, unknownType } from "../../types/type";
import type { Checker } from "../core/checker";
import type { Demand } from "../core/problem";
import { subsume } from "../core/subsumption";
import { checkBranches, inferBranches, plainBranch, type Branch } from "./branches";

export function checkBase(checker: Checker, expression: Expression, base: BaseName, rule: string): Qualified {
  checker.checkType(expression, BASE_TYPES[base], { kind: "construct", rule });
  return BASE_VALUES[base];
}

/** Checks the conditions, and gives the branches. */
export function branchesOf(checker: Checker, conditional: Conditional): Branch[] {
  for (const { condition } of conditional.branches)
    checkBase(checker, condition, "Bool", "the condition of an `if` is a `Bool`");
  return branchBodies(conditional).map(plainBranch);
}

export function inferConditional(checker: Checker, conditional: Conditional, hint: Type | undefined): Qualified {
  checker.derivation?.applying("ti-if");
  return inferBranches(checker, branchesOf(checker, conditional), hint);
}

export function inferOneArmed(checker: Checker, conditional: Conditional): Qualified {
  checker.derivation?.applying("ti-if");
  const branches = branchesOf(checker, conditional);
  const demand: Demand = { kind: "construct", rule: "an `if` without `else` has no value but `()`" };
  const reported = checker.problems.length;
  checkBranches(checker, branches, BASE_TYPES.Unit, demand);
  const error = checker.failureOf(demand, reported);
  return error ? failed(error) : UNIT_VALUE;
}

export function checkConditional(
  checker: Checker,
  conditional: Conditional,
  expected: Type,
  demand: Demand,
): Qualifier {
  checker.derivation?.applying("tc-if");
  return checkBranches(checker, branchesOf(checker, conditional), expected, demand);
}

export function inferLoop(checker: Checker, { condition, body }: Loop): Qualified {
  checker.derivation?.applying("ti-while");
  checkBase(checker, condition, "Bool", "the condition of a `while` is a `Bool`");
  return checkBase(checker, body, "Unit", "the body of a `while` has no value but `()`");
}

interface OperatorSignature {
  /** For `==` and `!=` this is any one base type. */
  readonly operands: BaseName | undefined;
  readonly result: BaseName;
  readonly demand: Demand;
}

function signatures(
  operators: string,
  operands: BaseName | undefined,
  result: BaseName,
): [string, OperatorSignature][] {
  const demandOf = (operator: string): Demand => ({
    kind: "construct",
    rule: `\`${operator}\` takes two values of type \`${operands}\`${operator === "+" ? "; `++` joins strings" : ""}`,
  });
  return operators.split(" ").map((operator) => [operator, { operands, result, demand: demandOf(operator) }]);
}

export const OPERATORS = Object.fromEntries([
  ...signatures("== !=", undefined, "Bool"),
  ...signatures("&& ||", "Bool", "Bool"),
  ...signatures("< <= > >=", "Int", "Bool"),
  ...signatures("++", "String", "String"),
  ...signatures("+ - * / %", "Int", "Int"),
]) as Readonly<Record<Operator, OperatorSignature>>;

export function inferOperation(checker: Checker, operation: Operation): Qualified {
  checker.derivation?.applying("ti-op");
  const { operands, operators, start } = operation;
  let left = operands[0] as Expression;
  let soFar: Qualified | undefined;
  for (let index = 0; index < operators.length; index++) {
    const operator = operators[index] as Operator;
    const right = operands[index + 1] as Expression;
    const signature = OPERATORS[operator];
    const { errors } = checker;
    let operatorIsWrong = false;
    if (signature.operands) {
      const wanted = BASE_TYPES[signature.operands];
      const { demand } = signature;
      if (soFar) subsume(checker, left, soFar, wanted, demand);
      else checker.checkType(left, wanted, demand);
      operatorIsWrong = checkRightOperand(
        checker,
        right,
        wanted,
        demand,
        checker.errors > errors && lastProblemIsAt(checker, left),
      );
    } else {
      checkEquality(checker, operator, left, soFar ?? checker.infer(left), right);
    }
    const error = operatorIsWrong && checker.errorSince(errors);
    soFar = error ? failed(error) : BASE_VALUES[signature.result];
    left = { kind: "missing", start, end: right.end };
    if (right !== operands.at(-1))
      checker.facts?.push({ kind: "typed", span: left, node: undefined, type: soFar, scope: checker.scope });
  }
  return soFar ?? UNIT_VALUE;
}

function lastProblemIsAt(checker: Checker, operand: Expression): boolean {
  return checker.problems.at(-1)?.span === valuePart(operand);
}

/** In `"a" + "b"` the one mistake is the operator, so a right operand of the left's wrong type is let be. Says if that is so. */
function checkRightOperand(
  checker: Checker,
  right: Expression,
  wanted: Type,
  demand: Demand,
  leftFailed: boolean,
): boolean {
  const detail = leftFailed ? checker.problems.at(-1)?.detail : undefined;
  const leftType = detail?.kind === "subtype" && detail.found.type.kind === "base" ? detail.found.type : undefined;
  if (!leftType) {
    checker.checkType(right, wanted, demand);
    return false;
  }
  const found = checker.infer(right, wanted);
  const agrees = found.type.kind === "base" && found.type.name === leftType.name;
  if (!agrees) subsume(checker, right, found, wanted, demand);
  return agrees;
}

function checkEquality(
  checker: Checker,
  operator: Operator,
  left: Expression,
  found: Qualified,
  right: Expression,
): void {
  // `Nothing` has no value to compare, so then the right side alone must be of a type that can be.
  if (expose(found.type).kind === "nothing") return void comparable(checker, operator, right, checker.infer(right));
  checker.checkType(right, comparable(checker, operator, left, found), {
    kind: "sibling",
    what: "operand",
    model: left,
  });
}

function comparable(checker: Checker, operator: Operator, operand: Expression, found: Qualified): Type {
  const type = expose(found.type);
  if (type.kind === "base" || type.kind === "nothing" || type.kind === "unknown") return type;
  const value = valuePart(operand);
  const wanted = "an `Int`, a `Bool`, a `String` or `()`";
  const because = `\`${operator}\` compares only these`;
  return unknownType(checker.report("type-mismatch", value, { kind: "shape", value, found, wanted, because }));
}

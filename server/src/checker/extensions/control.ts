/** `if`, `while` and the operators, which the paper's calculus does not have. */
import type { BaseName, Conditional, Expression, Loop, Operation, Operator } from "../../syntax/tree";
import { branchBodies, valuePart } from "../../syntax/walk";
import type { Qualified, Qualifier, Type } from "../../types/model";
import { unionOf } from "../../types/qualifier";
import { BASE_TYPES, BASE_VALUES, expose, failed, qualified, UNIT_VALUE, unknownType } from "../../types/type";
import type { Checker } from "../core/checker";
import type { Demand } from "../core/problem";
import { subsume } from "../core/subsumption";
import { defiesInference, needsType } from "./expected";

export function checkBase(checker: Checker, expression: Expression, base: BaseName, rule: string): Qualified {
  checker.checkType(expression, BASE_TYPES[base], { kind: "construct", rule });
  return BASE_VALUES[base];
}

export function checkConditions(checker: Checker, conditional: Conditional): void {
  for (const { condition } of conditional.branches)
    checkBase(checker, condition, "Bool", "the condition of an `if` is a `Bool`");
}

export function inferConditional(checker: Checker, conditional: Conditional, hint: Type | undefined): Qualified {
  checker.derivation?.applying("ti-if");
  checkConditions(checker, conditional);
  const bodies = branchBodies(conditional);
  if (!conditional.otherwise) {
    const body = bodies[0] as Expression;
    const demand: Demand = { kind: "construct", rule: "an `if` without `else` has no value but `()`" };
    const reported = checker.problems.length;
    checker.checkType(body, BASE_TYPES.Unit, demand);
    const error = checker.failureOf(demand, reported);
    return error ? failed(error) : UNIT_VALUE;
  }
  const model = chooseModel(checker, bodies);
  const { type, qualifier } = checker.infer(model, hint);
  const demand: Demand = { kind: "sibling", what: "branch", model };
  return qualified(
    type,
    unionOf(bodies.map((body) => (body === model ? qualifier : checker.checkType(body, type, demand)))),
  );
}

/** The branch whose type the others are checked against: the first, unless it needs a type that another can give. */
function chooseModel(checker: Checker, bodies: readonly Expression[]): Expression {
  const [first, second] = bodies as [Expression, Expression];
  const model = bodies.length === 2 && needsType(checker, first) && !needsType(checker, second) ? second : first;
  return defiesInference(checker, model) ? (bodies.find((body) => !defiesInference(checker, body)) ?? model) : model;
}

export function checkConditional(
  checker: Checker,
  conditional: Conditional,
  expected: Type,
  demand: Demand,
): Qualifier {
  checker.derivation?.applying("tc-if");
  checkConditions(checker, conditional);
  return unionOf(branchBodies(conditional).map((body) => checker.checkType(body, expected, demand)));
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
  let type = expose(found.type);
  if (type.kind !== "base" && type.kind !== "unknown") {
    const value = valuePart(left);
    const wanted = "an `Int`, a `Bool`, a `String` or `()`";
    const because = `\`${operator}\` compares only these`;
    type = unknownType(checker.report("type-mismatch", value, { kind: "shape", value, found, wanted, because }));
  }
  checker.checkType(right, type, { kind: "sibling", what: "operand", model: left });
}

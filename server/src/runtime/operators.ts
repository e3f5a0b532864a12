/** What the binary operators compute. */
import type { Operator } from "../syntax/tree";
import { asInt, asString, RunFailure, type Site, type Value } from "./values";

export function operate(operator: Exclude<Operator, "&&" | "||">, left: Value, right: Value, site: Site): Value {
  if (operator === "==" || operator === "!=") {
    if (typeof left === "object" || typeof left !== typeof right) {
      throw new RunFailure("stuck", `\`${operator}\` compares only two values of one base type`, site);
    }
    return (left === right) === (operator === "==");
  }
  try {
    return operator === "++"
      ? asString(left, site) + asString(right, site)
      : calculate(operator, asInt(left, site), asInt(right, site), site);
  } catch (error) {
    throw error instanceof RangeError
      ? new RunFailure("error", "this result is too large to hold in memory", site)
      : error;
  }
}

function calculate(
  operator: Exclude<Operator, "&&" | "||" | "==" | "!=" | "++">,
  left: bigint,
  right: bigint,
  site: Site,
): Value {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    case ">":
      return left > right;
    case ">=":
      return left >= right;
    case "/":
    case "%":
      if (right === 0n) throw new RunFailure("error", "division by zero", site);
      return operator === "/" ? left / right : left % right;
  }
}

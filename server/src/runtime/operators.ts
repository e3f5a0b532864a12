/** What the binary operators compute. */
import type { Operator } from "../syntax/tree";
import { asInt, asString } from "./expect";
import type { Compute } from "./steps";
import { RunFailure, type Site } from "./failure";
import { intOf, type Int, type Value } from "./values";

type Binary = (left: Compute, right: Compute, site: Site) => Compute;

/** Each operator has a closure of its own, into which the JavaScript engine can inline the arithmetic. */
export const OPERATORS: Readonly<Record<Exclude<Operator, "&&" | "||">, Binary>> = {
  "+": (left, right, site) => (frame) => add(left(frame), right(frame), site),
  "-": (left, right, site) => (frame) => subtract(left(frame), right(frame), site),
  "*": (left, right, site) => (frame) => multiply(left(frame), right(frame), site),
  "/": (left, right, site) => (frame) => divide(left(frame), right(frame), site),
  "%": (left, right, site) => (frame) => remainder(left(frame), right(frame), site),
  "<": (left, right, site) => (frame) => asInt(left(frame), site) < asInt(right(frame), site),
  "<=": (left, right, site) => (frame) => asInt(left(frame), site) <= asInt(right(frame), site),
  ">": (left, right, site) => (frame) => asInt(left(frame), site) > asInt(right(frame), site),
  ">=": (left, right, site) => (frame) => asInt(left(frame), site) >= asInt(right(frame), site),
  "==": (left, right, site) => (frame) => equal(left(frame), right(frame), "==", site),
  "!=": (left, right, site) => (frame) => !equal(left(frame), right(frame), "!=", site),
  "++": (left, right, site) => (frame) => append(left(frame), right(frame), site),
};

export function add(left: Value, right: Value, site: Site): Int {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left + right)) return left + right;
  return inBigInts(left, right, site, (a, b) => a + b);
}

export function subtract(left: Value, right: Value, site: Site): Int {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left - right)) return left - right;
  return inBigInts(left, right, site, (a, b) => a - b);
}

// In the next three, adding 0 turns JavaScript's -0 into 0.
function multiply(left: Value, right: Value, site: Site): Int {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left * right))
    return left * right + 0;
  return inBigInts(left, right, site, (a, b) => a * b);
}

function divide(left: Value, right: Value, site: Site): Int {
  if (right === 0) throw new RunFailure("error", "division by zero", site);
  if (typeof left === "number" && typeof right === "number") return Math.trunc(left / right) + 0;
  return inBigInts(left, right, site, (a, b) => a / b);
}

function remainder(left: Value, right: Value, site: Site): Int {
  if (right === 0) throw new RunFailure("error", "division by zero", site);
  if (typeof left === "number" && typeof right === "number") return (left % right) + 0;
  return inBigInts(left, right, site, (a, b) => a % b);
}

function inBigInts(left: Value, right: Value, site: Site, compute: (left: bigint, right: bigint) => bigint): Int {
  return withinMemory(site, () => intOf(compute(BigInt(asInt(left, site)), BigInt(asInt(right, site)))));
}

function append(left: Value, right: Value, site: Site): string {
  return withinMemory(site, () => asString(left, site) + asString(right, site));
}

const baseTypeOf = (value: Value): string => (typeof value === "bigint" ? "number" : typeof value);

export function haveOneBaseType(left: Value, right: Value): boolean {
  if (typeof left === "number" && typeof right === "number") return true;
  return typeof left !== "object" && baseTypeOf(left) === baseTypeOf(right);
}

export function equal(left: Value, right: Value, operator: string, site: Site): boolean {
  if (haveOneBaseType(left, right)) return left === right;
  throw new RunFailure("stuck", `\`${operator}\` compares only two values of one base type`, site);
}

export function withinMemory<Result>(site: Site, compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    throw error instanceof RangeError
      ? new RunFailure("error", "this result is too large to hold in memory", site)
      : error;
  }
}

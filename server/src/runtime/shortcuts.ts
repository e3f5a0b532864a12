/** Code for the commonest steps, which reads a variable or a constant in place and so saves a call for each. */
import type { Operator } from "../syntax/tree";
import { asCell, asInt } from "./expect";
import { add, equal, subtract } from "./operators";
import { valueIfConstant, type Compute, type Step } from "./steps";
import type { Site } from "./failure";
import { Cell } from "./values";

type WithNumber = (slot: number, right: number, site: Site) => Compute;

const WITH_NUMBER: Readonly<Partial<Record<Operator, WithNumber>>> = {
  "+": (slot, right, site) => (frame) => add(frame[slot], right, site),
  "-": (slot, right, site) => (frame) => subtract(frame[slot], right, site),
  "<": (slot, right, site) => (frame) => asInt(frame[slot], site) < right,
  "<=": (slot, right, site) => (frame) => asInt(frame[slot], site) <= right,
  ">": (slot, right, site) => (frame) => asInt(frame[slot], site) > right,
  ">=": (slot, right, site) => (frame) => asInt(frame[slot], site) >= right,
  "==": (slot, right, site) => (frame) => equal(frame[slot], right, "==", site),
};

/** For `n - 1` and its like. */
export function operationShortcut(operator: Operator, { slot }: Step, right: Step, site: Site): Compute | undefined {
  const number = valueIfConstant(right);
  return slot !== undefined && typeof number === "number" ? WITH_NUMBER[operator]?.(slot, number, site) : undefined;
}

/** For `!name`, where no monitor has to hear of it. */
export function readShortcut(reference: Step, site: Site): Compute | undefined {
  const [{ slot }, cell] = [reference, valueIfConstant(reference)];
  if (cell instanceof Cell) return () => cell.contents;
  return slot === undefined ? undefined : (frame) => asCell(frame[slot], site).contents;
}

/** For `name := contents`, likewise. */
export function writeShortcut(reference: Step, contents: Compute, site: Site): Compute | undefined {
  const [{ slot }, cell] = [reference, valueIfConstant(reference)];
  if (cell instanceof Cell) return (frame) => void (cell.contents = contents(frame));
  return slot === undefined ? undefined : (frame) => void (asCell(frame[slot], site).contents = contents(frame));
}

/** Compiled code is a tree of JavaScript closures, one for each step. */
import type { Closure, Code, Frame, Value } from "./values";

/** The slot of a frame that holds the function itself. */
export const SELF = 0;

/** What a step gives when it has left the rest of its work with the machine. No value is `null`. */
export const SUSPENDED = null;
export type Outcome = Value | typeof SUSPENDED;

export type Run = Code["run"];
/** The code of a step that never suspends. */
export type Compute = (frame: Frame) => Value;

export interface Step {
  readonly run: Run;
  /** A `constant` or a `variable` does nothing, and can be read at any time. A `computation` never suspends. */
  readonly kind: "constant" | "variable" | "computation" | "suspending";
  /** How many JavaScript calls deep `run` goes, apart from the functions that it calls. */
  readonly height: number;
  /** Where a local variable is. */
  readonly slot?: number;
}

export const constant = (value: Value): Step => ({ run: () => value, kind: "constant", height: 1 });
export const UNIT = constant(undefined);

export const local = (slot: number): Step => ({ run: (frame) => frame[slot], kind: "variable", height: 1, slot });

/** A closure copies what it captures, which is safe because bindings never change. */
export function captured(index: number): Step {
  return { run: (frame) => (frame[SELF] as Closure).captured[index], kind: "variable", height: 1 };
}

export const valueIfConstant = ({ kind, run }: Step): Value => (kind === "constant" ? (run([]) as Value) : undefined);
export const isInert = ({ kind }: Step): boolean => kind === "constant" || kind === "variable";
export const suspends = ({ kind }: Step): boolean => kind === "suspending";

export function computeAll(operands: readonly Compute[], frame: Frame): Value[] {
  return operands.map((operand) => operand(frame));
}

export function newFrame(closure: Closure): Frame {
  const { blank } = closure.code;
  // Most frames are small, and engines make a literal several times as fast as a copy.
  if (blank.length <= 4) return [closure, undefined, undefined, undefined];
  if (blank.length <= 10) return [closure, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  const frame = blank.slice();
  frame[SELF] = closure;
  return frame;
}

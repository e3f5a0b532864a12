/** The values of a running program, and the ways in which a run can fail. */
import type { Home, Span } from "../syntax/tree";
import type { Code } from "./steps";

/** A place in the program. */
export interface Site extends Span {
  readonly home: Home;
}

export type Value =
  | undefined
  | Int
  | boolean
  | string
  | Cell
  | PairValue
  | ListValue
  | Closure
  | Native
  | PartialCall
  | Handle
  | Capability
  | Arena;

/** An integer of any size. One that a `number` holds exactly is always a `number`, so `===` compares them. */
export type Int = number | bigint;

export function intOf(big: bigint): Int {
  return big <= Number.MAX_SAFE_INTEGER && big >= Number.MIN_SAFE_INTEGER ? Number(big) : big;
}

export interface Access {
  readonly time: number;
  readonly site: Site;
  readonly verb: "reads" | "writes";
}

/** Something whose identity matters. The monitor keeps its notes here. */
export abstract class Resource {
  abstract readonly noun: string;
  born = 0;
  lastAccess: Access | undefined = undefined;

  constructor(readonly origin: Site) {}
}

export class Cell extends Resource {
  readonly noun = "cell";
  contents: Value = undefined;
}

export interface OpenFile {
  append(text: string): void;
  read(): string;
  close(): void;
}

export class Handle extends Resource {
  readonly noun = "file handle";
  file: OpenFile | undefined = undefined;
}

export class Capability extends Resource {
  readonly noun = "`CanThrow`";
  expired = false;
}

/** An arena only names a group of values for the checker. */
export class Arena {
  readonly noun = "arena";
}

export class PairValue {
  constructor(
    readonly first: Value,
    readonly second: Value,
  ) {}
}

/** The empty list has no tail. */
export class ListValue {
  static readonly NIL = new ListValue(undefined, undefined);

  constructor(
    readonly head: Value,
    readonly tail: ListValue | undefined,
  ) {}

  *[Symbol.iterator](): Iterator<Value> {
    for (let { head, tail } = this as ListValue; tail; { head, tail } = tail) yield head;
  }
}

export class Closure {
  constructor(
    readonly code: Code,
    readonly captured: readonly Value[],
  ) {}

  get arity(): number {
    return this.code.arity;
  }
}

/** A prelude function at work. It yields a function and an argument to have the machine call them. */
export type Task = Generator<readonly [callee: Value, argument: Value], Value, Value>;

export class Native {
  constructor(
    readonly arity: number,
    /** Gives a task if `callsBack` is set, and otherwise the result. */
    readonly compute: (site: Site, ...values: Value[]) => Value | Task | void,
    readonly callsBack = false,
  ) {}
}

/** A function that has some of its arguments, and waits for the rest. */
export class PartialCall {
  constructor(
    readonly callee: Closure | Native,
    readonly given: readonly Value[],
  ) {}
}

/** How many more arguments `value` takes before it does anything. */
export function arityOf(value: Value): number {
  if (value instanceof PartialCall) return value.callee.arity - value.given.length;
  return value instanceof Closure || value instanceof Native ? value.arity : 0;
}

/** `stuck`, `race` and `expired` are what the checker promises to prevent. */
export type FailureKind = "error" | "stuck" | "race" | "expired";

export class RunFailure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly site: Site,
    readonly related: readonly { readonly site: Site; readonly message: string }[] = [],
  ) {
    super(message);
  }
}

const LONGEST_LIST_SHOWN = 100;

export function showValue(value: Value, depth = 6): string {
  if (value === undefined) return "()";
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object") return String(value);
  if (value instanceof Closure || value instanceof Native || value instanceof PartialCall) return "<function>";
  if (value instanceof Arena) return "<arena>";
  if (value instanceof Handle) return "<file>";
  if (value instanceof Capability) return "<can throw>";
  if (depth === 0) return "…";
  if (value instanceof PairValue)
    return `Pair(${showValue(value.first, depth - 1)}, ${showValue(value.second, depth - 1)})`;
  const operand = (inner: Value): string =>
    inner instanceof ListValue && inner.tail ? `(${showValue(inner, depth - 1)})` : showValue(inner, depth - 1);
  if (value instanceof Cell) return `ref ${operand(value.contents)}`;
  const elements = [...value];
  return [
    ...elements.slice(0, LONGEST_LIST_SHOWN).map(operand),
    elements.length > LONGEST_LIST_SHOWN ? "…" : "nil",
  ].join(" :: ");
}

/** Only a program that the checker rejects can fail in this way. */
export function mismatch(value: Value, wanted: string, site: Site): RunFailure {
  return new RunFailure("stuck", `expected ${wanted}, found \`${showValue(value, 2).slice(0, 60)}\``, site);
}

function refuse(value: Value, wanted: string, site: Site): never {
  throw mismatch(value, wanted, site);
}

export const asInt = (value: Value, site: Site): Int =>
  typeof value === "number" || typeof value === "bigint" ? value : refuse(value, "an `Int`", site);
export const asBool = (value: Value, site: Site): boolean =>
  typeof value === "boolean" ? value : refuse(value, "a `Bool`", site);
export const asString = (value: Value, site: Site): string =>
  typeof value === "string" ? value : refuse(value, "a `String`", site);
export const asCell = (value: Value, site: Site): Cell =>
  value instanceof Cell ? value : refuse(value, "a reference", site);
export const asPair = (value: Value, site: Site): PairValue =>
  value instanceof PairValue ? value : refuse(value, "a pair", site);
export const asList = (value: Value, site: Site): ListValue =>
  value instanceof ListValue ? value : refuse(value, "a list", site);
export const asHandle = (value: Value, site: Site): Handle =>
  value instanceof Handle ? value : refuse(value, "a `File`", site);
export const asCapability = (value: Value, site: Site): Capability =>
  value instanceof Capability ? value : refuse(value, "a `CanThrow`", site);

/** The values of a running program, and the ways in which a run can fail. */
import type { Home, Span } from "../syntax/tree";
import type { Code } from "./instructions";

/** A place in the program. */
export interface Site extends Span {
  readonly home: Home;
}

export type Value =
  undefined | bigint | boolean | string | Cell | PairValue | ListValue | Closure | Native | Handle | Capability;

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
}

/** A prelude function at work. It yields a function and an argument to have the machine call them. */
export type Task = Generator<readonly [callee: Value, argument: Value], Value, Value>;

export class Native {
  constructor(
    readonly arity: number,
    readonly start: (site: Site, ...values: Value[]) => Task,
    readonly given: readonly Value[] = [],
  ) {}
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
  if (value instanceof Closure || value instanceof Native) return "<function>";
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

/** `value`, if `isWanted` accepts it. Only a program that the checker rejects can fail here. */
export function expect<Wanted extends Value>(
  value: Value,
  isWanted: (value: Value) => value is Wanted,
  wanted: string,
  site: Site,
): Wanted {
  if (isWanted(value)) return value;
  throw new RunFailure("stuck", `expected ${wanted}, found \`${showValue(value, 2).slice(0, 60)}\``, site);
}

export const asInt = (value: Value, site: Site): bigint =>
  expect(value, (each) => typeof each === "bigint", "an `Int`", site);
export const asBool = (value: Value, site: Site): boolean =>
  expect(value, (each) => typeof each === "boolean", "a `Bool`", site);
export const asString = (value: Value, site: Site): string =>
  expect(value, (each) => typeof each === "string", "a `String`", site);
export const asCell = (value: Value, site: Site): Cell =>
  expect(value, (each) => each instanceof Cell, "a reference", site);
export const asPair = (value: Value, site: Site): PairValue =>
  expect(value, (each) => each instanceof PairValue, "a pair", site);
export const asList = (value: Value, site: Site): ListValue =>
  expect(value, (each) => each instanceof ListValue, "a list", site);

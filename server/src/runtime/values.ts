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
  | SharedCell
  | ArrayView
  | RecordValue
  | DataValue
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
  /** The last access that was not a read through a view from `share`, and one that was. */
  lastAccess: Access | undefined = undefined;
  sharedRead: Access | undefined = undefined;

  constructor(readonly origin: Site) {}
}

export class Cell extends Resource {
  readonly noun = "cell";
  contents: Value = undefined;
}

/** A view of a cell, from `share`. */
export class SharedCell {
  constructor(readonly cell: Cell) {}
}

class Element extends Resource {
  readonly noun = "array element";
}

/** What all the views of one array look at. */
export class Elements {
  born = 0;
  private readonly watched: Element[] = [];

  constructor(
    private readonly origin: Site,
    readonly values: Value[],
  ) {}

  /** The element at `place`, as the monitor sees it. */
  at(place: number): Resource {
    const element = (this.watched[place] ??= new Element(this.origin));
    element.born = this.born;
    return element;
  }
}

export class ArrayView {
  constructor(
    readonly elements: Elements,
    readonly start: number,
    readonly length: number,
    /** Whether this comes from `share`, or is a part of a view that does. */
    readonly shared: boolean,
  ) {}

  *[Symbol.iterator](): Iterator<Value> {
    for (let index = 0; index < this.length; index++) yield this.elements.values[this.start + index];
  }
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

  static from(elements: readonly Value[]): ListValue {
    return elements.reduceRight<ListValue>((tail, head) => new ListValue(head, tail), ListValue.NIL);
  }

  *[Symbol.iterator](): Iterator<Value> {
    for (let { head, tail } = this as ListValue; tail; { head, tail } = tail) yield head;
  }
}

/** The index of each named field. All values of one record literal or constructor share these. */
export type Labels = ReadonlyMap<string, number>;

export function labelsOf(names: readonly (string | undefined)[]): Labels {
  return new Map(names.flatMap((name, index) => (name === undefined ? [] : [[name, index]])));
}

export class RecordValue {
  constructor(
    readonly labels: Labels,
    readonly fields: readonly Value[],
  ) {}
}

/** A constructor. Those of one data type have the same `type` object. */
export interface Variant {
  readonly name: string;
  readonly type: { readonly name: string };
  readonly arity: number;
  readonly labels: Labels;
}

export class DataValue {
  constructor(
    readonly variant: Variant,
    readonly fields: readonly Value[],
  ) {}
}

export class Closure {
  constructor(
    readonly code: Code,
    /** The functions of an `and` group capture each other, so theirs are set once all are made. */
    public captured: readonly Value[],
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

/** What is past these bounds shows as `…`. A value may be huge, or reach itself through cells and arrays. */
const SHOWN = { elements: 100, depth: 100, mutableDepth: 6, parts: 5_000 };

export function showValue(whole: Value): string {
  let parts = 0;

  function show(value: Value, depth: number, mutableDepth: number): string {
    parts++;
    if (value === undefined) return "()";
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value !== "object") return String(value);
    if (value instanceof Closure || value instanceof Native || value instanceof PartialCall) return "<function>";
    if (value instanceof Arena) return "<arena>";
    if (value instanceof Handle) return "<file>";
    if (value instanceof Capability) return "<can throw>";
    if (value instanceof DataValue && value.fields.length === 0) return value.variant.name;
    if (value === ListValue.NIL) return "nil";
    if (depth === SHOWN.depth || mutableDepth === SHOWN.mutableDepth || parts > SHOWN.parts) return "…";
    const isMutable = value instanceof Cell || value instanceof SharedCell || value instanceof ArrayView;
    const part = (inner: Value): string => show(inner, depth + 1, mutableDepth + (isMutable ? 1 : 0));
    const operand = (inner: Value): string =>
      inner instanceof ListValue && inner.tail ? `(${part(inner)})` : part(inner);
    if (value instanceof PairValue) return `Pair(${part(value.first)}, ${part(value.second)})`;
    if (value instanceof DataValue) return `${value.variant.name}(${value.fields.map(part).join(", ")})`;
    if (value instanceof RecordValue)
      return `{ ${[...value.labels].map(([label, index]) => `${label}: ${part(value.fields[index])}`).join(", ")} }`;
    if (value instanceof ArrayView) return `<array [${showFirst(value, part).join(", ")}]>`;
    if (value instanceof ListValue) return showFirst(value, operand, "nil").join(" :: ");
    return `ref ${operand((value instanceof Cell ? value : value.cell).contents)}`;
  }

  function showFirst(elements: Iterable<Value>, showOne: (element: Value) => string, ...end: string[]): string[] {
    const shown: string[] = [];
    for (const element of elements) {
      if (shown.length === SHOWN.elements || parts > SHOWN.parts) return [...shown, "…"];
      shown.push(showOne(element));
    }
    return [...shown, ...end];
  }

  return show(whole, 0, 0);
}

/** The start of a value, for a message. */
export function quoted(value: Value): string {
  return `\`${showValue(value).replace(/^(.{60}).+$/su, "$1…")}\``;
}

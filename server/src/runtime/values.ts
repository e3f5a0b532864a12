/** The values of a running program. */
import type { Site } from "./failure";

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

/** The variables of one call: the function itself, its arguments, and then its locals. */
export type Frame = Value[];

export interface Code {
  /** Gives `null` if it has left the rest of its work with the machine. */
  readonly run: (frame: Frame) => Value | null;
  /** A frame of the right size. */
  readonly blank: Readonly<Frame>;
  /** How many arguments the body waits for. A type abstraction that delays its body has none. */
  readonly arity: number;
  readonly takesTypes: boolean;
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

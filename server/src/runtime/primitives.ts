/** What the forms for references, pairs, lists and records compute. */
import type { Prefix } from "../syntax/tree";
import { asCell, asList, asPair, mismatch } from "./expect";
import type { Monitor } from "./monitor";
import { subtract } from "./operators";
import { computeAll, type Compute } from "./steps";
import type { Site } from "./failure";
import {
  Cell,
  ListValue,
  Native,
  PairValue,
  DataValue,
  labelsOf,
  RecordValue,
  SharedCell,
  type Labels,
  type Value,
} from "./values";

type Unary = (operand: Compute, site: Site, monitor: Monitor | undefined) => Compute;

export const PREFIXES: Readonly<Record<Prefix["operator"], Unary>> = {
  "-": (operand, site) => (frame) => subtract(0, operand(frame), site),
  ref: (contents, site, monitor) => (frame) => {
    const cell = new Cell(site);
    cell.contents = contents(frame);
    monitor?.created(cell);
    return cell;
  },
  "!": (reference, site, monitor) => (frame) => {
    const view = reference(frame);
    const cell = asCell(view, site);
    if (monitor && view instanceof SharedCell) monitor.readShared(cell, site);
    else monitor?.touch(cell, "reads", site);
    return cell.contents;
  },
};

export function assign(reference: Compute, contents: Compute, site: Site, monitor: Monitor | undefined): Compute {
  return (frame) => {
    const cell = asCell(reference(frame), site);
    const value = contents(frame);
    monitor?.touch(cell, "writes", site);
    cell.contents = value;
    return undefined;
  };
}

/** These look like functions, but must be called with all their arguments. */
export const PAIR_FORMS: ReadonlyMap<string, Native> = new Map([
  ["Pair", new Native(2, (_, first, second) => new PairValue(first, second))],
  ["fst", new Native(1, (site, pair) => asPair(pair, site).first)],
  ["snd", new Native(1, (site, pair) => asPair(pair, site).second)],
]);

export function cons(head: Compute, tail: Compute, site: Site): Compute {
  return (frame) => new ListValue(head(frame), asList(tail(frame), site));
}

export function reverse(list: Compute, site: Site): Compute {
  return (frame) => {
    let reversed = ListValue.NIL;
    for (let rest = asList(list(frame), site); rest.tail; rest = rest.tail)
      reversed = new ListValue(rest.head, reversed);
    return reversed;
  };
}

/** Moves the head of the list in the slot `list` to the slot `element`, and says whether there was one. */
export function takeNext(list: number, element: number): Compute {
  return (frame) => {
    const { head, tail } = frame[list] as ListValue;
    frame[element] = head;
    frame[list] = tail;
    return tail !== undefined;
  };
}

export function record(names: readonly string[], fields: readonly Compute[]): Compute {
  const labels = labelsOf(names);
  return (frame) => new RecordValue(labels, computeAll(fields, frame));
}

const NO_LABELS: Labels = new Map();

/** Reads a field of a record or a data value. One place mostly sees values of one shape, so it remembers the last. */
export function fieldReader(label: string, site: Site): (whole: Value) => Value {
  let last = { labels: NO_LABELS, index: 0 };
  const lacking = (whole: Value): Error => mismatch(whole, `a value with the field \`${label}\``, site);
  return (whole) => {
    if (!(whole instanceof RecordValue || whole instanceof DataValue)) throw lacking(whole);
    const { labels } = whole instanceof RecordValue ? whole : whole.variant;
    if (labels !== last.labels) {
      const index = labels.get(label);
      if (index === undefined) throw lacking(whole);
      last = { labels, index };
    }
    return whole.fields[last.index];
  };
}

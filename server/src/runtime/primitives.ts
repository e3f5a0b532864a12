/** What the forms for references, pairs and lists compute. */
import type { Prefix } from "../syntax/tree";
import type { Monitor } from "./monitor";
import { subtract } from "./operators";
import type { Compute } from "./steps";
import { asCell, asList, asPair, Cell, ListValue, Native, PairValue, type Site } from "./values";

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
    const cell = asCell(reference(frame), site);
    monitor?.touch(cell, "reads", site);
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

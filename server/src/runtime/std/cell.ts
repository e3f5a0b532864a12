/** What `std/cell` does. */
import { apart } from "../data";
import { asCell } from "../expect";
import type { Site } from "../failure";
import { Native, SharedCell, type Value } from "../values";

function share(site: Site, cell: Value): Value {
  const view = new SharedCell(asCell(cell, site));
  return apart(view, view);
}

export const cellNatives = (): Map<string, Native> => new Map([["share", new Native(1, share)]]);

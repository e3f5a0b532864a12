/** What `std/array` does. */
import { formatCount } from "../../limits";
import { apart } from "../data";
import { asArray, asInt, asList } from "../expect";
import type { Monitor } from "../monitor";
import { RunFailure, type Site } from "../failure";
import { ArrayView, Elements, Native, type Value } from "../values";

/** JavaScript engines keep a longer array as a slow table, or fail. */
const LONGEST = 30_000_000;

export function arrayNatives(monitor: Monitor | undefined): Map<string, Native> {
  function create(site: Site, values: Value[]): ArrayView {
    const elements = new Elements(site, values);
    monitor?.created(elements);
    return new ArrayView(elements, 0, values.length, false);
  }

  function make(site: Site, sizeValue: Value, each: Value): ArrayView {
    const size = asInt(sizeValue, site);
    if (typeof size !== "number" || size < 0 || size > LONGEST)
      throw new RunFailure(
        "error",
        `an array's size must be from 0 to ${formatCount(LONGEST)}, but this is ${size}`,
        site,
      );
    // oxlint-disable-next-line no-new-array -- `Array.from` takes many times as long.
    return create(site, new Array<Value>(size).fill(each));
  }

  function get(site: Site, array: Value, index: Value): Value {
    const view = asArray(array, site);
    const place = placeOf(view, index, site);
    if (view.shared) monitor?.readShared(view.elements.at(place), site);
    else monitor?.touch(view.elements.at(place), "reads", site);
    return view.elements.values[place];
  }

  function set(site: Site, array: Value, index: Value, value: Value): void {
    const view = asArray(array, site);
    const place = placeOf(view, index, site);
    monitor?.touch(view.elements.at(place), "writes", site);
    view.elements.values[place] = value;
  }

  function swap(site: Site, array: Value, one: Value, other: Value): void {
    const [first, second] = [get(site, array, one), get(site, array, other)];
    set(site, array, one, second);
    set(site, array, other, first);
  }

  return new Map([
    ["make", new Native(2, make)],
    ["fromList", new Native(1, (site, items) => create(site, [...asList(items, site)]))],
    ["length", new Native(1, (site, array) => asArray(array, site).length)],
    ["get", new Native(2, get)],
    ["set", new Native(3, set)],
    ["swap", new Native(3, swap)],
    ["split", new Native(2, split)],
    ["share", new Native(1, share)],
  ]);
}

function placeOf({ start, length }: ArrayView, indexValue: Value, site: Site): number {
  const index = asInt(indexValue, site);
  if (typeof index === "number" && index >= 0 && index < length) return start + index;
  throw new RunFailure("error", `the index ${index} is out of range for an array of length ${length}`, site);
}

function split(site: Site, whole: Value, atValue: Value): Value {
  const { elements, start, length, shared } = asArray(whole, site);
  const at = asInt(atValue, site);
  if (typeof at !== "number" || at < 0 || at > length)
    throw new RunFailure("error", `cannot split an array of length ${length} at ${at}`, site);
  return apart(new ArrayView(elements, start, at, shared), new ArrayView(elements, start + at, length - at, shared));
}

function share(site: Site, whole: Value): Value {
  const { elements, start, length } = asArray(whole, site);
  const view = new ArrayView(elements, start, length, true);
  return apart(view, view);
}

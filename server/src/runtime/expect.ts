/** Takes values as what a step needs them to be. */
import { RunFailure, type Site } from "./failure";
import { quoted } from "./show";
import { ArrayView, Capability, Cell, Handle, ListValue, PairValue, SharedCell, type Int, type Value } from "./values";

/** Only a program that the checker rejects can fail in this way. */
export function mismatch(value: Value, wanted: string, site: Site, remark = ""): RunFailure {
  return new RunFailure("stuck", `expected ${wanted}, found ${quoted(value)}${remark}`, site);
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
  value instanceof Cell ? value : value instanceof SharedCell ? value.cell : refuse(value, "a reference", site);
export const asPair = (value: Value, site: Site): PairValue =>
  value instanceof PairValue ? value : refuse(value, "a pair", site);
export const asList = (value: Value, site: Site): ListValue =>
  value instanceof ListValue ? value : refuse(value, "a list", site);
export const asHandle = (value: Value, site: Site): Handle =>
  value instanceof Handle ? value : refuse(value, "a `File`", site);
export const asCapability = (value: Value, site: Site): Capability =>
  value instanceof Capability ? value : refuse(value, "a `CanThrow`", site);
export const asArray = (value: Value, site: Site): ArrayView =>
  value instanceof ArrayView ? value : refuse(value, "an array", site);

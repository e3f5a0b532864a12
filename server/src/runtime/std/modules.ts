/** The natives behind the `extern`s of each standard module. */
import type { Host } from "../host";
import type { Monitor } from "../monitor";
import type { Native } from "../values";
import { arrayNatives } from "./array";
import { cellNatives } from "./cell";
import { ioNatives } from "./io";
import { stringNatives } from "./string";

export function standardNatives(
  module: string,
  host: Host,
  monitor: Monitor | undefined,
): Map<string, Native> | undefined {
  switch (module) {
    case "std/array":
      return arrayNatives(monitor);
    case "std/cell":
      return cellNatives();
    case "std/io":
      return ioNatives(host);
    case "std/string":
      return stringNatives();
    default:
      return undefined;
  }
}

/** The text of each standard module, by the path that imports it. The build puts them into the bundle. */
import ARRAY from "./array.rt";
import CELL from "./cell.rt";
import IO from "./io.rt";
import LIST from "./list.rt";
import STRING from "./string.rt";

export const STANDARD_TEXTS: ReadonlyMap<string, string> = new Map([
  ["std/array", ARRAY],
  ["std/cell", CELL],
  ["std/io", IO],
  ["std/list", LIST],
  ["std/string", STRING],
]);

/** The text of each standard module, by the path that imports it. The build puts them into the bundle. */
import ARRAY from "./array.rt";
import CELL from "./cell.rt";
import INT from "./int.rt";
import IO from "./io.rt";
import LIST from "./list.rt";
import MAP from "./map.rt";
import OPTION from "./option.rt";
import RESULT from "./result.rt";
import STRING from "./string.rt";

export const STANDARD_TEXTS: ReadonlyMap<string, string> = new Map([
  ["std/array", ARRAY],
  ["std/cell", CELL],
  ["std/int", INT],
  ["std/io", IO],
  ["std/list", LIST],
  ["std/map", MAP],
  ["std/option", OPTION],
  ["std/result", RESULT],
  ["std/string", STRING],
]);

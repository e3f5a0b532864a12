/** The paths in imports: how one is spelt, and how it changes when a file is moved. */
import type { Item } from "../../analysis/item";
import { STANDARD_PREFIX } from "../../analysis/standard-modules";
import { scanAll } from "../../syntax/scanner";
import { isName } from "../../syntax/tokens";
import type { Import } from "../../syntax/tree";
import { replacement, type Edit } from "../rewriting/edits";

/** The name that an import of `path` binds if it gives none, where a file's name can serve. */
export function prefixFor(path: string): string | undefined {
  const name = path.slice(path.lastIndexOf("/") + 1).replace(/\.rt$/, "");
  const [token] = scanAll(name).tokens;
  return isName(token) && token?.start === 0 && token.end === name.length && name !== "_" ? token.text : undefined;
}

/** The path by which the file `from` imports the file `to`. Both are absolute, with `/` between their parts. */
export function pathBetween(from: string, to: string): string {
  const [folders, names] = [from.split("/").slice(0, -1), to.split("/")];
  let shared = 0;
  while (shared < Math.min(folders.length, names.length - 1) && folders[shared] === names[shared]) shared++;
  const path = ("../".repeat(folders.length - shared) || "./") + names.slice(shared).join("/");
  return /\.rt\.rt$/i.test(path) ? path : path.replace(/\.rt$/, "");
}

/** Makes an import lead to `path`, in the style that it has. The module keeps its name, so that no use of it changes. */
export function redirect(item: Item, path: string): Edit {
  const { path: old, pathSpan, prefix, alias } = item.importStatement as Import;
  const bare = path.replace(/^\.\//, "");
  const start = /^\.\.?\//.test(old) || bare.startsWith(STANDARD_PREFIX) || bare.includes(":") ? path : bare;
  const styled = /\.rt$/i.test(old) && !/\.rt$/i.test(start) ? `${start}.rt` : start;
  const naming = prefix && !alias && prefixFor(styled) !== prefix.text ? ` as ${prefix.text}` : "";
  return replacement(item.absolute(pathSpan), JSON.stringify(styled) + naming);
}

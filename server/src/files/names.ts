/** Which names a search for sources takes, and which it passes over. */

/** macOS keeps the attributes of `x.rt` in `._x.rt`, and Emacs locks it with `.#x.rt`. */
export function isSourceName(name: string): boolean {
  return /\.rt$/i.test(name) && !/^\.[_#]/.test(name);
}

export function isSkippedFolder(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

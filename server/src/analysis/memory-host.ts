/** A host whose files are named by paths with `/`, and have no other identity. */
import type { SourceHost } from "./project";

export function memoryHost(read: (path: string) => string | undefined): SourceHost {
  const texts = new Map<string, string>();
  return {
    locate(importer, relative) {
      const path = normalPath(`${importer.path.replace(/[^/\\]*$/, "")}${relative}`);
      const text = read(path);
      if (typeof text !== "string") return { reason: "no such file" };
      texts.set(path, text);
      return { id: path, path };
    },
    read: ({ id }) => texts.get(id) as string,
  };
}

/** Without `.`, empty parts, or a `..` that can be taken back. */
export function normalPath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return (path.startsWith("/") ? "/" : "") + parts.join("/");
}

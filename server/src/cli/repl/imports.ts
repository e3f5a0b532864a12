/** The files that a session imports. One that has run keeps its text, as bindings rest on it; any other is read anew. */
import { realpathSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { documentOf, type Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import { programOf } from "../../analysis/program";
import { fileNameIn, type Located, type SourceHost } from "../../analysis/project";
import { applyEdits } from "../../features/rewriting/edits";
import { DISK_HOST } from "../../files/disk-host";
import { analyse, newProject } from "../terminal";

/** An import that has been accepted must lead to the same file ever after, whatever happens on the disk. */
function steadyHost(): SourceHost {
  const found = new Map<string, Located>();
  return {
    read: DISK_HOST.read,
    locate(importer, path) {
      const key = JSON.stringify([importer.id, path]);
      const located = found.get(key) ?? DISK_HOST.locate(importer, path);
      if ("id" in located) found.set(key, located);
      return located;
    },
  };
}

export class SessionImports {
  private readonly project = newProject(steadyHost());
  private readonly haveRun = new Set<Document>();
  /** The session's own text. It imports from the working folder. */
  readonly document = this.project.open({ id: "\0<repl>", path: "<repl>" }, "");

  refresh(): void {
    this.project.refresh();
  }

  /** What the session imports and has not run yet, each after those that it imports. */
  waiting(): Document[] {
    return programOf(this.document, this.haveRun).slice(0, -1);
  }

  noteRun(module: Document): void {
    this.haveRun.add(module);
    if (module.file?.isStandard === false) this.project.open(module.file, module.text);
  }

  /** The paths of the files that `items` import, directly or not, and that have been edited since they ran. */
  outdatedAmong(items: readonly Item[]): string[] {
    const modules = items.flatMap(({ imported }) =>
      typeof imported === "object" ? programOf(documentOf(imported.file)) : [],
    );
    return [...new Set(modules)].flatMap(({ file, text }) =>
      file && !file.isStandard && DISK_HOST.read(file) !== text ? [file.path] : [],
    );
  }
}

/** The text of the file at `path`, with its imports spelt from the working folder, since it joins the session's text. */
export function withImportsFromHere(path: string, text: string): string {
  const edits = analyse(text)
    .parsedItems()
    .flatMap((item) => {
      const statement = item.importStatement;
      if (!statement || !fileNameIn(statement.path)) return [];
      const folder = relative(".", dirname(realpathSync.native(path)));
      const moved = `./${join(folder, statement.path).replaceAll(sep, "/")}`;
      return folder === "" ? [] : [{ ...item.absolute(statement.pathSpan), text: JSON.stringify(moved) }];
    });
  return applyEdits(text, edits);
}

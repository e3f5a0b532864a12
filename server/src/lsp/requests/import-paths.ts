/** The requests about where imports lead: their paths are links, and follow a file that is renamed. */
import type * as lsp from "vscode-languageserver";
import { STANDARD_MODULES, type Document } from "../../analysis/document";
import type { Item } from "../../analysis/item";
import { programOf } from "../../analysis/program";
import { fileNameIn } from "../../analysis/project";
import { moduleIn } from "../../checker/core/scope";
import { spotAt } from "../../features/cursor";
import { redirect } from "../../features/imports/paths";
import { keepLayout } from "../../features/layout/keep-layout";
import { pointAt, rangeOf } from "../../features/positions";
import type { Edit } from "../../features/rewriting/edits";
import type { Files } from "../../sandbox/messages";
import type { Import, SourceFile } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { toTextEdit } from "../convert";
import type { FileCache } from "../workspace/file-cache";
import { importPathBetween, normalUri, uriBeside } from "../file-systems/file-system";
import type { Requests } from "./requests";
import type { Workspace } from "../workspace/workspace";

export function serveImportPaths(requests: Requests): void {
  const { session, workspace } = requests;
  const { connection } = session;

  connection.onDocumentLinks(
    requests.ofDocument(({ document, open }) =>
      document.importItems().flatMap((item) => {
        const file = fileImportedBy(workspace, document, item);
        const { start, end } = item.absolute((item.importStatement as Import).pathSpan);
        const range = rangeOf(open.lines, { start: start + 1, end: end - 1 });
        return file ? [{ range, target: workspace.sheets.uriOf(file) }] : [];
      }),
    ),
  );

  // A run saves these first, or takes them along if it has no disk.
  connection.onRequest(
    "rt/importedFiles",
    requests.ofDocument(({ document, open }): Files =>
      programOf(document).flatMap(({ file, text }) => {
        const path =
          file?.isStandard === false &&
          file !== document.file &&
          importPathBetween(normalUri(open.uri), normalUri(workspace.sheets.uriOf(file)));
        return path ? [[fileNameIn(path) as string, text]] : [];
      }),
    ),
  );

  connection.workspace.onWillRenameFiles(
    session.guard(async ({ files }, token) => {
      const documents = await session.forRequest(workspace.allDocuments(), token);
      const moves = new Moves(workspace.analyses.cache, files);
      const changes = documents.flatMap((document) => {
        const edits = redirectionsIn(workspace, document, moves);
        if (edits.length === 0) return [];
        const { uri, lines } = workspace.sheets.of(document.file as SourceFile);
        return [[uri, edits.map((edit) => toTextEdit(lines, edit))] as const];
      });
      return changes.length > 0 ? { changes: Object.fromEntries(changes) } : null;
    }),
  );
}

/** The file that the path, or the name of a module, at `offset` stands for. */
export function linkAt(workspace: Workspace, document: Document, offset: number): SourceFile | undefined {
  const item = document.itemAt(offset);
  if (item?.importStatement && contains(item.absolute(item.importStatement.pathSpan), pointAt(offset)))
    return fileImportedBy(workspace, document, item);
  return moduleIn(spotAt(document, offset, true)?.occurrence?.binding)?.file;
}

/** An import that fails for a cycle still leads somewhere. */
function fileImportedBy({ analyses }: Workspace, document: Document, item: Item): SourceFile | undefined {
  const { path } = item.importStatement as Import;
  return (STANDARD_MODULES.get(path) ?? analyses.project.importedAt(document, path))?.file;
}

function redirectionsIn(workspace: Workspace, document: Document, moves: Moves): readonly Edit[] {
  const importer = workspace.analyses.cache.realUri((document.file as SourceFile).path);
  const edits = document.importItems().flatMap((item) => {
    const relative = fileNameIn((item.importStatement as Import).path);
    const target = relative && fileImportedBy(workspace, document, item) && moves.entryAt(importer, relative);
    if (!relative || !target) return [];
    const [from, to] = [moves.after(importer), moves.after(target)];
    const path = /\.rt$/i.test(to) && moves.entryAt(from, relative) !== to && importPathBetween(from, to);
    return path ? [redirect(item, path)] : [];
  });
  const kept = edits.length > 0 ? keepLayout(document, edits) : undefined;
  return kept && "edits" in kept ? kept.edits : edits;
}

/** Files and folders that are about to be renamed. Each is known by its real folder and its own name, as it may be a link. */
class Moves {
  private readonly destinations: ReadonlyMap<string, string>;

  constructor(
    private readonly cache: FileCache,
    renames: readonly lsp.FileRename[],
  ) {
    this.destinations = new Map(renames.map(({ oldUri, newUri }) => [this.entry(oldUri), this.entry(newUri)]));
  }

  entryAt(importer: string, relative: string): string | undefined {
    const uri = uriBeside(importer, relative);
    return uri && this.entry(uri);
  }

  after(uri: string): string {
    for (let end = uri.length; end > 0; end = uri.lastIndexOf("/", end - 1)) {
      const destination = this.destinations.get(uri.slice(0, end));
      if (destination) return destination + uri.slice(end);
    }
    return uri;
  }

  private entry(given: string): string {
    const uri = normalUri(given);
    const folder = uriBeside(uri, ".");
    return folder ? this.cache.realUri(folder).replace(/\/$/, "") + uri.slice(uri.lastIndexOf("/")) : uri;
  }
}

/** The requests that follow a name, within a file and from one to another. */
import * as lsp from "vscode-languageserver";
import { prelude, type Document } from "../../analysis/document";
import { linesOf, rangeOf } from "../../features/positions";
import {
  crossesFiles,
  definitionAt,
  documentsUsing,
  itemsThatMayUse,
  referencesAt,
  referencesTo,
  siteAt,
} from "../../features/reading/references";
import { spotAt } from "../../features/cursor";
import { renameAcross, renameTarget, type Refusal } from "../../features/rewriting/rename";
import type { Name } from "../../syntax/tree";
import { toTextEdit } from "../convert";
import { linkAt } from "./import-paths";
import type { Requests, Subject } from "./requests";
import type { Sheet } from "../workspace/sheets";
import type { Steps } from "../steps";

function unlessRefused<T extends object>(outcome: T | Refusal): T {
  if ("reason" in outcome) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, outcome.reason);
  return outcome;
}

/** Does the long part of a search for the name at `offset` in steps. The search then finds the items inspected. */
function* inspectUses(document: Document, offset: number): Steps<void> {
  const site = siteAt(spotAt(document, offset, true));
  for (const { start } of site ? itemsThatMayUse(document, site) : []) {
    const item = document.itemAt(start);
    if (item) document.inspect(item);
    yield;
  }
}

export function serveNavigation(requests: Requests): void {
  const { session, workspace } = requests;
  const { connection } = session;

  /** The other files that may use the name at `offset`, checked. */
  function* othersFor({ document }: Subject, offset: number): Steps<Document[]> {
    const site = siteAt(spotAt(document, offset, true));
    if (!site || !crossesFiles(document, site)) return [];
    return yield* workspace.allDocuments(site.home.file?.isStandard ? site.text : undefined);
  }
  const sheetOf = ({ document, open }: Subject, other: Document): Sheet =>
    other === document || !other.file ? open.sheet : workspace.sheets.of(other.file);

  connection.onDefinition(
    requests.atPosition(({ document, open }, offset) => {
      const linked = linkAt(workspace, document, offset);
      if (linked) return open.sheet.locate({ start: 0, end: 0, file: linked });
      const target = definitionAt(document, offset);
      if (!target?.inPrelude) return target && open.sheet.locate(target.span);
      return { uri: session.preludeUri, range: rangeOf(linesOf(prelude().text), target.span) };
    }),
  );

  function* references(subject: Subject, offset: number, withDeclaration: boolean): Steps<lsp.Location[]> {
    const { document } = subject;
    const others = yield* othersFor(subject, offset);
    yield* inspectUses(document, offset);
    // Another request may try out an edit meanwhile, which gives the names in that file new trees.
    const state = (): number => workspace.analyses.checking.changes + workspace.analyses.project.revision;
    const began = state();
    const site = siteAt(spotAt(document, offset, true));
    const locations: lsp.Location[][] = [];
    for (const user of others.length > 0 ? documentsUsing(document, site as Name, others) : [document]) {
      const { uri, lines } = sheetOf(subject, user);
      locations.push(
        (site ? referencesTo(user, site) : referencesAt(user, offset))
          .filter(({ isDeclaration }) => !isDeclaration || withDeclaration)
          .map(({ span }) => ({ uri, range: rangeOf(lines, span) })),
      );
      yield;
      if (state() !== began) return yield* references(subject, offset, withDeclaration);
    }
    return locations.flat();
  }
  connection.onReferences(
    requests.atPosition(
      (subject, offset, { context }) =>
        subject.open.forRequest(references(subject, offset, context?.includeDeclaration), subject.token),
      true,
    ),
  );

  connection.onDocumentHighlight(
    requests.atPosition(async ({ document, open, token }, offset) => {
      await open.forRequest(inspectUses(document, offset), token);
      return referencesAt(document, offset).map(({ span, isDeclaration }) => ({
        range: rangeOf(open.lines, span),
        kind: isDeclaration ? lsp.DocumentHighlightKind.Write : lsp.DocumentHighlightKind.Read,
      }));
    }, true),
  );

  connection.onPrepareRename(
    requests.atPosition(({ document, open }, offset) =>
      rangeOf(open.lines, unlessRefused(renameTarget(document, offset)).span),
    ),
  );
  connection.onRenameRequest(
    requests.atPosition(async (subject, offset, { newName }) => {
      const { document, open, token } = subject;
      if (open.isReadOnly) unlessRefused({ reason: "This file is a part of rt, and is read-only." });
      unlessRefused(renameTarget(document, offset));
      const others = await open.forRequest(othersFor(subject, offset), token);
      const changes = [...unlessRefused(renameAcross(document, offset, newName, others))].map(([edited, edits]) => {
        const { uri, lines } = sheetOf(subject, edited);
        return [uri, edits.map((edit) => toTextEdit(lines, edit))] as const;
      });
      return { changes: Object.fromEntries(changes) };
    }, true),
  );
}

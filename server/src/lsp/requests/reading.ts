/** The requests that only look at a document. */
import * as lsp from "vscode-languageserver";
import { derivationAt } from "../../features/views/derivation";
import { inlayHints } from "../../features/reading/hints";
import { hover } from "../../features/reading/hover";
import { rangeOf } from "../../features/positions";
import { reachabilityAt } from "../../features/views/reachability";
import type { PlaceInView } from "../../features/views/view-models";
import { toHover, toTextEdit } from "../convert";
import type { Requests } from "./requests";
import type { Settings } from "../settings";

export function serveReading(requests: Requests, settings: Settings): void {
  const { session } = requests;
  const { connection } = session;

  connection.onHover(
    requests.atPosition(({ document, open }, offset) => {
      const found = hover(document, offset);
      return found && toHover(session, open.lines, found);
    }),
  );

  connection.languages.inlayHint.on(
    requests.inRange(({ document, open }, span) =>
      inlayHints(document, span, settings.hints).map(({ offset, label, tooltip, edit }) => ({
        position: open.lines.positionAt(offset),
        label,
        kind: lsp.InlayHintKind.Type,
        ...(tooltip ? { tooltip } : {}),
        ...(edit ? { textEdits: [toTextEdit(open.lines, edit)] } : {}),
      })),
    ),
  );

  connection.onRequest(
    "rt/reachability",
    requests.atPosition(({ document, open }, offset) =>
      reachabilityAt(document, offset, (span): PlaceInView => {
        const { uri, range } = open.sheet.locate(span);
        return uri === open.uri ? range : { ...range, uri };
      }),
    ),
  );
  connection.onRequest(
    "rt/derivation",
    requests.inRange(({ document, open }, selection) =>
      derivationAt(document, selection, (span) => rangeOf(open.lines, span)),
    ),
  );
}
